#include <fmt/format.h>

#include <array>
#include <glm/trigonometric.hpp>
#include <memory>
#include <optional>

#include "cli/option_values.h"
#include "cli/solve_arguments.h"
#include "field/cross_section.h"
#include "field/far_field.h"
#include "field/steady.h"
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
  bool crossSection = false;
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

Table patternTable(std::span<const std::complex<double>> values,
                   const std::vector<double>& degrees) {
  Table table{"angle,amplitude,phase", {degrees.size(), 3}};
  for (const std::complex<double> value : values) {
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

void writeCrossSections(const Plan& plan, const FarFieldArguments& arguments) {
  const CrossSections sections = withProgress("Solving", [&](const SolveControl& control) {
    return crossSections(plan, arguments.frequency, control).value();
  });
  printWarnings(sections.warnings);
  const std::string text = fmt::format(
      "frequency,scattering,extinction,backscattering\n{},{},{},{}\n", sections.frequency,
      sections.scattering, sections.extinction, sections.backscattering);
  arguments.out.empty() ? printResult(text) : writeFileAtomically(arguments.out, text);
}

void runFarField(FarFieldArguments arguments) {
  SolveOptions& options = arguments.solve.options;
  if (arguments.times && (options.steady || arguments.crossSection))
    throw InputError("--times: has no effect with --steady or --cross-section");
  if (arguments.crossSection && extensionOf(arguments.out) == ".npy")
    throw InputError("--out: a cross-section is written as .csv");
  if (options.steady) options.steadyFrequency = arguments.frequency;
  if (arguments.times && arguments.times->count > mostSamples / arguments.angles.count) {
    throw InputError(fmt::format(
        "--times: with {} angles that is more than the limit of {} samples; ask for fewer",
        arguments.angles.count, mostSamples));
  }
  Plan plan = loadPlan(arguments.solve);
  if (!arguments.out.empty()) checkWritable(arguments.out);
  if (arguments.crossSection) return writeCrossSections(plan, arguments);
  const std::vector<double> degrees = arguments.angles.values();
  std::vector<double> angles = degrees;
  for (double& angle : angles) angle = glm::radians(angle);
  const bool endless = !options.steady && arguments.frequency && !arguments.times &&
                       !endlessFrequencies(plan.scene).empty();
  if (options.steady || endless) {
    if (endless) plan.options.steadyFrequency = arguments.frequency;
    const Phasors phasors = withProgress("Solving", [&](const SolveControl& control) {
      return steadyFarField(plan, angles, control);
    });
    if (endless)
      printWarnings(
          {"an endless tone has no integral over all time, so this is its settled "
           "pattern, as with --steady"});
    printWarnings(phasors.warnings);
    return write(patternTable(phasors.values, degrees), arguments.out);
  }

  const FarField field = withProgress("Solving", [&](const SolveControl& control) {
    return arguments.times ? farField(plan, angles, arguments.times->values(), control)
                           : farField(plan, angles, control);
  });
  if (arguments.frequency) checkSampling(field, *arguments.frequency);
  printWarnings(field.samples.warnings);
  write(arguments.frequency
            ? patternTable(farFieldAtFrequency(field, *arguments.frequency), degrees)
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
      {"--steady", "", "Give the amplitude and phase that the endless tones settle into",
       [&](auto) { arguments.solve.options.steady = true; }},
      {"--cross-section", "", "Give the widths of a plane wave that the scene scatters and takes",
       [&](auto) { arguments.crossSection = true; }},
      {"--out", "FILE", "A .csv or .npy file (default: CSV on standard output)",
       [&](auto text) {
         arguments.out = readPath(text);
         readName(extensionOf(arguments.out), {".csv", ".npy"});
       }},
  };
  return {"farfield",
          "Write the wave at infinity: the limit of sqrt(r) u",
          withSolveOptions(arguments.solve, std::move(options)),
          [shared] { runFarField(*shared); },
          "farwave farfield scene.json --out far.npy\n"
          "farwave farfield scene.json --frequency 6 --angles=-90:90:181",
          [shared] {
            return CommandFiles{{{"SCENE", shared->solve.scene}}, {{"--out", shared->out}}};
          }};
}

}  // namespace farwave
