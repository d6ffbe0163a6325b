#include <fmt/core.h>

#include <array>
#include <glm/trigonometric.hpp>
#include <memory>
#include <optional>

#include "cli/option_values.h"
#include "cli/solve_arguments.h"
#include "field/far_field.h"
#include "io/atomic_file.h"
#include "io/csv_writer.h"
#include "io/input_error.h"
#include "io/npy_writer.h"
#include "io/text.h"

namespace farwave {
namespace {

constexpr int mostAngles = 3'601;
constexpr int mostSamples = 10'000'000;

struct FarFieldArguments {
  SolveArguments solve;
  Range angles{0, 359, 360};  // degrees
  std::optional<Range> times;
  std::optional<double> frequency;
  std::filesystem::path out;
};

// Three columns, whose rows fill an array of the given shape.
struct Table {
  using Row = std::array<double, 3>;

  std::string_view header;
  std::vector<std::size_t> shape;
  std::vector<Row> rows = {};
};

Table signalTable(const FarField& field, const std::vector<double>& degrees) {
  Table table{"angle,retarded_time,far_field", {field.times.size(), degrees.size(), 3}};
  table.rows.reserve(field.samples.values.size());
  for (const double time : field.times) {
    for (const double angle : degrees) {
      table.rows.push_back({angle, time, field.samples.values[table.rows.size()]});
    }
  }
  return table;
}

Table patternTable(const FarField& field, const std::vector<double>& degrees, double frequency) {
  Table table{"angle,amplitude,phase", {degrees.size(), 3}};
  for (const std::complex<double> value : farFieldAtFrequency(field, frequency)) {
    table.rows.push_back(
        {degrees[table.rows.size()], std::abs(value), glm::degrees(std::arg(value))});
  }
  return table;
}

void writeCsv(const Table& table, CsvWriter::Sink sink) {
  CsvWriter writer(table.header, std::move(sink));
  for (const Table::Row& row : table.rows) writer.writeRow(row);
  writer.flush();
}

void write(const Table& table, const std::filesystem::path& out) {
  if (out.empty()) {
    writeCsv(table, printResult);
  } else if (extensionOf(out) == ".npy") {
    NpyWriter<double> array(out, table.shape);
    for (const Table::Row& row : table.rows) array.append(row);
    array.commit();
  } else {
    AtomicFile file(out);
    writeCsv(table, [&file](std::string_view block) { file.write(block); });
    file.commit();
  }
}

// A sum over samples cannot tell a frequency from its aliases.
void checkSampling(const FarField& field, double frequency) {
  if (field.times.size() < 2) throw InputError("--frequency: --times must give several times");
  const double highest = 1 / (2 * std::abs(field.times[1] - field.times[0]));
  if (frequency <= highest) return;
  throw InputError(fmt::format(
      "--frequency: {} is above {:.3g}, the highest that the times resolve; use closer --times",
      frequency, highest));
}

void runFarField(const FarFieldArguments& arguments) {
  if (arguments.times && arguments.times->count > mostSamples / arguments.angles.count) {
    throw InputError(fmt::format(
        "--times: with {} angles that is more than the limit of {} samples; ask for fewer",
        arguments.angles.count, mostSamples));
  }
  const Plan plan = loadPlan(arguments.solve);
  if (!arguments.out.empty()) checkWritable(arguments.out);
  const std::vector<double> degrees = arguments.angles.values();
  std::vector<double> angles = degrees;
  for (double& angle : angles) angle = glm::radians(angle);

  const FarField field = withProgress("Solving", [&](const SolveControl& control) {
    return arguments.times ? farField(plan, angles, arguments.times->values(), control)
                           : farField(plan, angles, control);
  });
  if (arguments.frequency) checkSampling(field, *arguments.frequency);
  printWarnings(field.samples.warnings);
  write(arguments.frequency ? patternTable(field, degrees, *arguments.frequency)
                            : signalTable(field, degrees),
        arguments.out);
}

}  // namespace

Subcommand farFieldCommand() {
  const auto shared = std::make_shared<FarFieldArguments>();
  FarFieldArguments& arguments = *shared;
  std::vector<Option> options{
      {"--angles", "FIRST:LAST:COUNT", "Degrees counter-clockwise from +x (default: 0:359:360)",
       [&](auto text) { arguments.angles = readRange(text, mostAngles); }},
      {"--times", "FIRST:LAST:COUNT", "Retarded times t - r/c (default: while the waves pass)",
       [&](auto text) { arguments.times = readRange(text, mostSamples); }},
      {"--frequency", "F", "Give amplitude and phase against angle at this frequency",
       [&](auto text) { arguments.frequency = readPositive(text); }},
      {"--out", "FILE", "A .csv or .npy file (default: CSV on standard output)",
       [&](auto text) {
         arguments.out = readPath(text);
         readName(extensionOf(arguments.out), {".csv", ".npy"});
       }},
  };
  return {"farfield", "Write the wave at infinity: the limit of sqrt(r) u",
          withSolveOptions(arguments.solve, std::move(options)), [shared] { runFarField(*shared); },
          "farwave farfield scene.json --out far.npy\n"
          "farwave farfield scene.json --frequency 6 --angles=-90:90:181"};
}

}  // namespace farwave
