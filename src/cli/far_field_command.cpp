#include <fmt/format.h>

#include <array>
#include <glm/trigonometric.hpp>
#include <memory>
#include <optional>

#include "cli/direction_table.h"
#include "cli/option_values.h"
#include "cli/result_table.h"
#include "cli/solve_arguments.h"
#include "cli/sweep_arguments.h"
#include "field/cross_section.h"
#include "field/far_spectrum.h"
#include "field/response.h"
#include "field/steady.h"
#include "io/input_error.h"
#include "io/text.h"
#include "platform/atomic_file.h"
#include "scene/scene_file.h"

namespace farwave {
namespace {

constexpr int mostAngles = 3'601;
constexpr int mostSamples = 10'000'000;

struct FarFieldArguments {
  SolveArguments solve;
  Range angles{0, 359, 360};  // degrees
  std::optional<Range> elevations;
  std::optional<Range> times;
  std::optional<double> frequency;
  bool crossSection = false;
  bool power = false;
  SweepArguments sweep;
  std::filesystem::path out;

  [[nodiscard]] DirectionTable directionsIn(Space space) const {
    return {angles, elevations, space};
  }
};

ResultTable signalTable(const FarField& field, const DirectionTable& directions) {
  const Samples& samples = field.samples;
  ResultTable table =
      directions.table("", "retarded_time,far_field", field.times.size(), samples.accuracy);
  for (std::size_t i = 0; i < samples.values.size(); ++i)
    table.add(directions.row(i, {}, {field.times[i / directions.size()], samples.values[i]}),
              samples.errors);
  return table;
}

// With frequencies, each is the first column of a run of all the directions.
ResultTable patternTable(const Phasors& phasors, const DirectionTable& directions,
                         const Measures* measures, std::span<const double> frequencies = {}) {
  ResultTable table = directions.table(
      frequencies.empty() ? "" : "frequency,",
      measures != nullptr ? "amplitude,phase,level" : "amplitude,phase",
      frequencies.empty() ? std::nullopt : std::optional(frequencies.size()), phasors.accuracy);
  for (std::size_t i = 0; i < phasors.values.size(); ++i) {
    const std::complex<double> value = phasors.values[i];
    std::vector<double> row =
        directions.row(i, {}, {std::abs(value), glm::degrees(std::arg(value))});
    if (!frequencies.empty()) row.insert(row.begin(), frequencies[i / directions.size()]);
    if (measures != nullptr) row.push_back(levelOf(std::norm(value) / 2, *measures));
    table.add(row, phasors.errors);
  }
  return table;
}

ResultTable bandTable(const Scene& scene, const FarFieldArguments& arguments) {
  const std::vector<FrequencyBand> bands = arguments.sweep.bands();
  const DirectionTable directions = arguments.directionsIn(scene.space);
  const Samples samples = solveScene(arguments.solve, [&](const SolveControl& control) {
    return farBands(scene, arguments.solve.options, bands, directions.directions(), control);
  });
  ResultTable table =
      directions.table("frequency,", "mean_square,level", bands.size(), samples.accuracy);
  for (std::size_t i = 0; i < samples.values.size(); ++i) {
    table.add(directions.row(i, {bands[i / directions.size()].nominal()},
                             {samples.values[i], levelOf(samples.values[i], scene.measures)}),
              samples.errors);
  }
  return table;
}

// The error of a row is the largest of its figures', over that figure.
ResultTable figureTable(const Scene& scene, std::span<const double> frequencies,
                        const FarFieldArguments& arguments) {
  const SolveOptions& options = arguments.solve.options;
  const Samples samples = solveScene(arguments.solve, [&](const SolveControl& control) {
    return (arguments.power ? radiation : crossSectionResponse)(withPickedTones(scene, options),
                                                                options, frequencies, control);
  });
  const std::size_t figures = std::isnan(samples.values[1]) ? 1 : 3;
  ResultTable table(!arguments.power ? "frequency,scattering,extinction,backscattering"
                    : figures == 1   ? "frequency,power"
                                     : "frequency,power,resistance,reactance",
                    {frequencies.size()}, samples.accuracy);
  std::vector<double> errors(frequencies.size(), NAN);
  for (std::size_t i = 0; i < samples.errors.size(); ++i)
    errors[i / 3] = std::fmax(errors[i / 3], samples.errors[i] / std::abs(samples.values[i]));
  for (std::size_t i = 0; i < frequencies.size(); ++i) {
    const double* own = &samples.values[3 * i];
    table.add(std::span<const double>(std::array{frequencies[i], own[0], own[1], own[2]})
                  .first(1 + figures),
              errors);
  }
  return table;
}

ResultTable responseTable(const FarFieldArguments& arguments) {
  const Scene scene = readScene(arguments.solve.scene);
  if (arguments.sweep.width) return bandTable(scene, arguments);
  const std::vector<double> frequencies =
      arguments.sweep.frequencies(scene, arguments.solve.options);
  if (arguments.power || arguments.crossSection) return figureTable(scene, frequencies, arguments);
  const DirectionTable directions = arguments.directionsIn(scene.space);
  checkRowCount(frequencies.size(), directions.size());
  std::vector<ResponsePoint> points;
  for (const double frequency : frequencies) {
    for (const auto [angle, elevation] : directions.directions())
      points.push_back({{}, frequency, angle, 0, elevation});
  }
  const Phasors phasors = solveScene(arguments.solve, [&](const SolveControl& control) {
    return probeResponse(scene, arguments.solve.options, points, control);
  });
  return patternTable(phasors, directions, arguments.sweep.decibels ? &scene.measures : nullptr,
                      frequencies);
}

Phasors spectrumOver(const Plan& plan, std::span<const Direction> directions,
                     const FarFieldArguments& arguments, const SolveControl& control) {
  const double frequency = *arguments.frequency;
  if (!arguments.times) {
    std::vector<SpectrumPoint> points;
    for (const auto [angle, elevation] : directions)
      points.push_back({angle, frequency, elevation});
    return farSpectrum(plan, points, control);
  }
  const FarField field = farField(plan, directions, arguments.times->values(), control);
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
  ResultTable table("frequency,scattering,extinction,backscattering", {1}, sections.accuracy);
  table.add(std::array{sections.frequency, sections.scattering, sections.extinction,
                       sections.backscattering},
            {&sections.accuracy.error, 1});
  table.write(arguments.out);
}

void checkFarFieldArguments(FarFieldArguments& arguments) {
  SolveOptions& options = arguments.solve.options;
  options.steady = options.steady || arguments.power || arguments.sweep.text;
  if (options.steady) options.steadyFrequency = arguments.frequency;
  arguments.sweep.check(options);
  if (arguments.power + arguments.crossSection +
          (arguments.sweep.width || arguments.sweep.decibels) >
      1)
    throw InputError(
        "--power and --cross-section go with neither each other, nor --bands, nor --decibels");
  if (arguments.times && (options.steady || arguments.crossSection))
    throw InputError("--times: has no effect with --steady or --cross-section");
  if (arguments.crossSection && extensionOf(arguments.out) == ".npy")
    throw InputError("--out: a cross-section is written as .csv");
  const int directions =
      arguments.angles.count * (arguments.elevations ? arguments.elevations->count : 1);
  if (arguments.times && arguments.times->count > mostSamples / directions) {
    throw InputError(fmt::format(
        "--times: with {} angles that is more than the limit of {} samples; ask for fewer",
        directions, mostSamples));
  }
  if (!arguments.out.empty()) checkWritable(arguments.out);
}

void runFarField(FarFieldArguments arguments) {
  checkFarFieldArguments(arguments);
  if (arguments.sweep.text || arguments.power) return responseTable(arguments).write(arguments.out);
  const SolveOptions& options = arguments.solve.options;
  Plan plan = loadPlan(arguments.solve);
  if (arguments.crossSection) return writeCrossSections(plan, arguments);
  const DirectionTable table = arguments.directionsIn(plan.scene.space);
  const std::vector<Direction> directions = table.directions();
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
      return options.steady || endless ? steadyFarField(plan, directions, control)
                                       : spectrumOver(plan, directions, arguments, control);
    });
    printWarnings(phasors.warnings);
    return patternTable(phasors, table, arguments.sweep.decibels ? &plan.scene.measures : nullptr)
        .write(arguments.out);
  }

  const FarField field = withProgress("Solving", [&](const SolveControl& control) {
    return arguments.times ? farField(plan, directions, arguments.times->values(), control)
                           : farField(plan, directions, control);
  });
  printWarnings(field.samples.warnings);
  signalTable(field, table).write(arguments.out);
}

}  // namespace

Subcommand farFieldCommand() {
  const auto shared = std::make_shared<FarFieldArguments>();
  FarFieldArguments& arguments = *shared;
  std::vector<Option> options{
      {"--angles", "FIRST:LAST:COUNT", "Degrees counter-clockwise from +x (default: 0:359:360)",
       [&](auto text) { arguments.angles = readRange(text, mostAngles); }},
      {"--elevations", "FIRST:LAST:COUNT", "In 3d, degrees up from the x-y plane (default: 0)",
       [&](auto text) { arguments.elevations = readRange(text, mostAngles); }},
      {"--times", "FIRST:LAST:COUNT", "Retarded times t - r/c (default: while the waves pass)",
       [&](auto text) { arguments.times = readRange(text, mostSamples); }},
      {"--frequency", "F", "Give amplitude and phase against angle at this frequency",
       [&](auto text) { arguments.frequency = readPositive(text); }},
      {"--steady", "", "Give the amplitude and phase that the endless tones settle into",
       [&](auto) { arguments.solve.options.steady = true; }},
      {"--cross-section", "", "Give the widths of a plane wave that the scene scatters and takes",
       [&](auto) { arguments.crossSection = true; }},
      {"--power", "",
       "Give the power that the endless tones radiate, and the impedance of driven walls",
       [&](auto) { arguments.power = true; }},
      {"--out", "FILE", "A .csv or .npy file (default: CSV on standard output)",
       [&](auto text) {
         arguments.out = readPath(text);
         readName(extensionOf(arguments.out), {".csv", ".npy"});
       }},
  };
  for (Option& option : sweepOptions(arguments.sweep)) options.push_back(std::move(option));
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
