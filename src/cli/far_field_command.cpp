#include <fmt/format.h>

#include <array>
#include <glm/trigonometric.hpp>
#include <memory>
#include <optional>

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
  std::optional<Range> times;
  std::optional<double> frequency;
  bool crossSection = false;
  bool power = false;
  SweepArguments sweep;
  std::filesystem::path out;
};

ResultTable signalTable(const FarField& field, const std::vector<double>& degrees) {
  const Samples& samples = field.samples;
  ResultTable table("angle,retarded_time,far_field", {field.times.size(), degrees.size()},
                    samples.accuracy);
  for (std::size_t i = 0; i < samples.values.size(); ++i)
    table.add(
        std::array{degrees[i % degrees.size()], field.times[i / degrees.size()], samples.values[i]},
        samples.errors);
  return table;
}

// With frequencies, each is the first column of a run of all the angles.
ResultTable patternTable(const Phasors& phasors, const std::vector<double>& degrees,
                         const Measures* measures, std::span<const double> frequencies = {}) {
  ResultTable table(
      fmt::format("{}angle,amplitude,phase{}", frequencies.empty() ? "" : "frequency,",
                  measures != nullptr ? ",level" : ""),
      frequencies.empty() ? std::vector{degrees.size()}
                          : std::vector{frequencies.size(), degrees.size()},
      phasors.accuracy);
  for (std::size_t i = 0; i < phasors.values.size(); ++i) {
    const std::complex<double> value = phasors.values[i];
    std::vector<double> row{degrees[i % degrees.size()], std::abs(value),
                            glm::degrees(std::arg(value))};
    if (!frequencies.empty()) row.insert(row.begin(), frequencies[i / degrees.size()]);
    if (measures != nullptr) row.push_back(levelOf(std::norm(value) / 2, *measures));
    table.add(row, phasors.errors);
  }
  return table;
}

std::vector<double> radiansOf(std::vector<double> angles) {
  for (double& angle : angles) angle = glm::radians(angle);
  return angles;
}

ResultTable bandTable(const Scene& scene, const FarFieldArguments& arguments) {
  const std::vector<FrequencyBand> bands = arguments.sweep.bands();
  const std::vector<double> degrees = arguments.angles.values();
  const Samples samples = solveScene(arguments.solve, [&](const SolveControl& control) {
    return farBands(scene, arguments.solve.options, bands, radiansOf(degrees), control);
  });
  ResultTable table("frequency,angle,mean_square,level", {bands.size(), degrees.size()},
                    samples.accuracy);
  for (std::size_t i = 0; i < samples.values.size(); ++i) {
    table.add(std::array{bands[i / degrees.size()].nominal(), degrees[i % degrees.size()],
                         samples.values[i], levelOf(samples.values[i], scene.measures)},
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
  const std::vector<double> degrees = arguments.angles.values();
  checkRowCount(frequencies.size(), degrees.size());
  std::vector<ResponsePoint> points;
  for (const double frequency : frequencies) {
    for (const double angle : degrees) points.push_back({{}, frequency, glm::radians(angle)});
  }
  const Phasors phasors = solveScene(arguments.solve, [&](const SolveControl& control) {
    return probeResponse(scene, arguments.solve.options, points, control);
  });
  return patternTable(phasors, degrees, arguments.sweep.decibels ? &scene.measures : nullptr,
                      frequencies);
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
  if (arguments.times && arguments.times->count > mostSamples / arguments.angles.count) {
    throw InputError(fmt::format(
        "--times: with {} angles that is more than the limit of {} samples; ask for fewer",
        arguments.angles.count, mostSamples));
  }
  if (!arguments.out.empty()) checkWritable(arguments.out);
}

void runFarField(FarFieldArguments arguments) {
  checkFarFieldArguments(arguments);
  if (arguments.sweep.text || arguments.power) return responseTable(arguments).write(arguments.out);
  const SolveOptions& options = arguments.solve.options;
  Plan plan = loadPlan(arguments.solve);
  if (arguments.crossSection) return writeCrossSections(plan, arguments);
  const std::vector<double> degrees = arguments.angles.values();
  const std::vector<double> angles = radiansOf(degrees);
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
    return patternTable(phasors, degrees, arguments.sweep.decibels ? &plan.scene.measures : nullptr)
        .write(arguments.out);
  }

  const FarField field = withProgress("Solving", [&](const SolveControl& control) {
    return arguments.times ? farField(plan, angles, arguments.times->values(), control)
                           : farField(plan, angles, control);
  });
  printWarnings(field.samples.warnings);
  signalTable(field, degrees).write(arguments.out);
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
