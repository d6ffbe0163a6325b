#include <fmt/format.h>

#include <array>
#include <glm/trigonometric.hpp>
#include <memory>
#include <optional>

#include "cli/option_values.h"
#include "cli/solve_arguments.h"
#include "export/npy_writer.h"
#include "field/cross_section.h"
#include "field/far_spectrum.h"
#include "field/steady.h"
#include "io/csv_writer.h"
#include "io/input_error.h"
#include "io/text.h"
#include "platform/atomic_file.h"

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

// Three columns, whose rows fill an array of the given shape. A result that falls short has its
// errors as a fourth.
struct Table {
  using Row = std::array<double, 4>;

  std::string header;
  std::vector<std::size_t> shape;
  Accuracy accuracy;
  std::vector<Row> rows = {};

  [[nodiscard]] std::size_t width() const { return !accuracy.shortfall ? 3 : 4; }
  void add(double first, double second, double third, std::span<const double> errors) {
    rows.push_back({first, second, third, errors.empty() ? NAN : errors[rows.size()]});
  }
};

Table signalTable(const FarField& field, const std::vector<double>& degrees) {
  const Samples& samples = field.samples;
  Table table{
      "angle,retarded_time,far_field", {field.times.size(), degrees.size()}, samples.accuracy};
  table.rows.reserve(samples.values.size());
  for (const double time : field.times) {
    for (const double angle : degrees)
      table.add(angle, time, samples.values[table.rows.size()], samples.errors);
  }
  return table;
}

Table patternTable(const Phasors& phasors, const std::vector<double>& degrees) {
  Table table{"angle,amplitude,phase", {degrees.size()}, phasors.accuracy};
  for (const std::complex<double> value : phasors.values) {
    table.add(degrees[table.rows.size()], std::abs(value), glm::degrees(std::arg(value)),
              phasors.errors);
  }
  return table;
}

void writeCsv(const Table& table, CsvWriter::Sink sink) {
  CsvWriter writer(table.header + (table.width() > 3 ? ",error" : ""), std::move(sink));
  for (const Table::Row& row : table.rows) writer.writeRow(std::span(row).first(table.width()));
  writer.flush();
}

void write(const Table& table, const std::filesystem::path& out) {
  if (out.empty()) {
    writeCsv(table, printResult);
  } else if (extensionOf(out) == ".npy") {
    std::vector<std::size_t> shape = table.shape;
    shape.push_back(table.width());
    NpyWriter<double> array(out, shape);
    for (const Table::Row& row : table.rows) array.append(std::span(row).first(table.width()));
    array.commit();
  } else {
    AtomicFile file(out);
    writeCsv(table, [&file](std::string_view block) { file.write(block); });
    file.commit();
  }
  endIfShort(table.accuracy);
}

Phasors spectrumOver(const Plan& plan, std::span<const double> angles,
                     const FarFieldArguments& arguments, const SolveControl& control) {
  const double frequency = *arguments.frequency;
  if (!arguments.times) {
    std::vector<SpectrumPoint> points;
    for (const double angle : angles) points.push_back({angle, frequency});
    return farSpectrum(plan, points, control);
  }
  const FarField field = farField(plan, angles, arguments.times->values(), control);
  checkSampling(field, frequency);
  checkBand(plan, field, frequency);
  return {frequency, farFieldAtFrequency(field, frequency), field.samples.warnings,
          field.samples.accuracy};
}

void writeCrossSections(const Plan& plan, const FarFieldArguments& arguments) {
  const CrossSections sections = withProgress("Solving", [&](const SolveControl& control) {
    return crossSections(plan, arguments.frequency, control).value();
  });
  printWarnings(sections.warnings);
  const Accuracy& accuracy = sections.accuracy;
  const bool met = !accuracy.shortfall;
  const std::string text =
      fmt::format("frequency,scattering,extinction,backscattering{}\n{},{},{},{}{}\n",
                  met ? "" : ",error", sections.frequency, sections.scattering, sections.extinction,
                  sections.backscattering, met ? "" : fmt::format(",{}", accuracy.error));
  arguments.out.empty() ? printResult(text) : writeFileAtomically(arguments.out, text);
  endIfShort(accuracy);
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
  if (endless) {
    plan.options.steadyFrequency = arguments.frequency;
    printWarning(
        "an endless tone has no integral over all time, so this is its settled pattern, as with "
        "--steady");
  }
  if (options.steady || arguments.frequency) {
    const Phasors phasors = withProgress("Solving", [&](const SolveControl& control) {
      return options.steady || endless ? steadyFarField(plan, angles, control)
                                       : spectrumOver(plan, angles, arguments, control);
    });
    printWarnings(phasors.warnings);
    return write(patternTable(phasors, degrees), arguments.out);
  }

  const FarField field = withProgress("Solving", [&](const SolveControl& control) {
    return arguments.times ? farField(plan, angles, arguments.times->values(), control)
                           : farField(plan, angles, control);
  });
  printWarnings(field.samples.warnings);
  write(signalTable(field, degrees), arguments.out);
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
