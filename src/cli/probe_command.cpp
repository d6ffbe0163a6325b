#include <fmt/format.h>

#include <glm/trigonometric.hpp>
#include <memory>

#include "cli/option_values.h"
#include "cli/point_table.h"
#include "cli/solve_arguments.h"
#include "cli/sweep_arguments.h"
#include "export/wav_file.h"
#include "field/response.h"
#include "field/second_plan.h"
#include "field/steady.h"
#include "io/input_error.h"
#include "platform/atomic_file.h"
#include "platform/memory.h"
#include "scene/geometry.h"
#include "scene/scene_file.h"

namespace farwave {
namespace {

struct ProbeArguments {
  SolveArguments solve;
  std::filesystem::path points;
  bool estimate = false;
  bool kelvin = false;
  bool velocity = false;
  SweepArguments sweep;
  std::filesystem::path wav;
  SoundOptions sound;
};

void checkProbeArguments(const ProbeArguments& arguments) {
  if (arguments.kelvin && (!arguments.wav.empty() || arguments.solve.options.steady))
    throw InputError(
        "--kelvin: gives V at points of a table, and goes with neither --wav nor --steady");
  if (arguments.velocity && (!arguments.solve.options.steady || arguments.sweep.width))
    throw InputError("--velocity: needs --steady, and does not go with --bands");
  if (!arguments.wav.empty()) {
    if (arguments.sweep.text || arguments.sweep.decibels || arguments.velocity)
      throw InputError("--wav: a sound goes with none of --frequencies, --decibels and --velocity");
    if (arguments.estimate)
      throw InputError("--estimate: a sound has no column for it; leave out --wav, or this");
    checkWritable(arguments.wav);
  } else if (arguments.sound.pace || arguments.sound.seconds) {
    throw InputError(fmt::format("{}: has no effect without --wav",
                                 arguments.sound.pace ? "--pace" : "--seconds"));
  } else if (arguments.points.empty()) {
    throw InputError("--points is required; see farwave probe --help");
  }
}

double readSoundSeconds(std::string_view text) {
  const double seconds = readPositive(text);
  if (seconds > longestSound)
    throw InputError(fmt::format("a sound lasts at most {} seconds", longestSound));
  return seconds;
}

void runSoundProbe(const Plan& plan, const ProbeArguments& arguments) {
  if (arguments.points.empty() && plan.scene.probes.empty())
    throw InputError("--wav: the scene has no probes; give the places to listen at with --points");
  const std::vector<Vec3> places =
      arguments.points.empty()
          ? probesOf(plan.scene)
          : PointTable(arguments.points, PointColumns::Places, plan.scene).places();
  const Sound sound = withProgress("Solving", [&](const SolveControl& control) {
    return recordSound(plan, places, arguments.sound, control);
  });
  printWarnings(sound.warnings);
  writeWav(arguments.wav, sound);
  // The file may be standard output itself.
  if (is_regular_file(arguments.wav) && !is_symlink(arguments.wav))
    printResult(fmt::format("{}; full scale is u = {:g}\n", sound.summary(), sound.fullScale));
  endIfShort(sound.accuracy);
}

// Each point has so many phasors, of which the first is that of u.
std::vector<ResultColumn> columnsOf(const Phasors& phasors, std::size_t each,
                                    const Measures* measures) {
  constexpr std::string_view titles[] = {"amplitude",    "phase",    "vx_amplitude", "vx_phase",
                                         "vy_amplitude", "vy_phase", "vz_amplitude", "vz_phase"};
  std::vector<ResultColumn> results;
  for (const std::string_view title : std::span(titles).first(2 * each))
    results.push_back({title, {}});
  if (measures != nullptr) results.push_back({"level", {}});
  for (std::size_t i = 0; i < phasors.values.size(); ++i) {
    results[2 * (i % each)].values.push_back(std::abs(phasors.values[i]));
    results[2 * (i % each) + 1].values.push_back(glm::degrees(std::arg(phasors.values[i])));
    if (measures != nullptr && i % each == 0)
      results.back().values.push_back(levelOf(std::norm(phasors.values[i]) / 2, *measures));
  }
  return results;
}

void runSteadyProbe(const Plan& plan, const ProbeArguments& arguments) {
  const PointTable table(arguments.points, PointColumns::Places, plan.scene);
  const std::vector<Vec3> places = table.places();
  const Phasors phasors = withProgress(
      "Solving", [&](const SolveControl& control) { return probeSteady(plan, places, control); });
  printWarnings(phasors.warnings);
  std::vector<ResultColumn> results =
      columnsOf(phasors, 1, arguments.sweep.decibels ? &plan.scene.measures : nullptr);
  if (arguments.estimate || phasors.accuracy.shortfall.has_value())
    results.push_back({"error", arguments.estimate ? estimateSteadyErrors(plan, places, phasors)
                                                   : errorColumn(phasors.errors, places.size())});
  table.print(results);
  endIfShort(phasors.accuracy);
}

void runBandsProbe(const Scene& scene, const PointTable& table, const ProbeArguments& arguments) {
  const std::vector<FrequencyBand> bands = arguments.sweep.bands();
  checkRowCount(bands.size(), table.points().size());
  const Samples samples = solveScene(arguments.solve, [&](const SolveControl& control) {
    return probeBands(scene, arguments.solve.options, bands, table.places(), control);
  });
  std::vector<ResultColumn> results{{"mean_square", samples.values}, {"level", samples.values}};
  for (double& value : results.back().values) value = levelOf(value, scene.measures);
  if (arguments.estimate || samples.accuracy.shortfall.has_value())
    results.push_back({"error", errorColumn(samples.errors, samples.values.size())});
  std::vector<double> names;
  std::ranges::transform(bands, std::back_inserter(names), &FrequencyBand::nominal);
  table.print(results, names);
  endIfShort(samples.accuracy);
}

void runResponseProbe(const ProbeArguments& arguments) {
  const SolveOptions& options = arguments.solve.options;
  const Scene scene = readScene(arguments.solve.scene);
  const PointTable table(arguments.points, PointColumns::Places, scene);
  if (arguments.sweep.width) return runBandsProbe(scene, table, arguments);
  const std::vector<double> frequencies = arguments.sweep.frequencies(scene, options);
  checkRowCount(frequencies.size(), table.points().size());
  std::vector<ResponsePoint> points;
  for (const double frequency : frequencies) {
    for (const ProbePoint& point : table.points())
      points.push_back({point.x, frequency, {}, point.z});
  }
  const Phasors phasors = solveScene(arguments.solve, [&](const SolveControl& control) {
    return (arguments.velocity ? probeVelocity : probeResponse)(withPickedTones(scene, options),
                                                                options, points, control);
  });
  const std::size_t each = arguments.velocity ? phasorsWithVelocity(scene) : 1;
  std::vector<ResultColumn> results =
      columnsOf(phasors, each, arguments.sweep.decibels ? &scene.measures : nullptr);
  if (arguments.estimate || phasors.accuracy.shortfall.has_value()) {
    const std::vector<double> errors = errorColumn(phasors.errors, phasors.values.size());
    results.push_back({"error", {}});
    for (std::size_t i = 0; i < errors.size(); i += each)
      results.back().values.push_back(errors[i]);
  }
  table.print(results, std::span(frequencies).first(arguments.sweep.text ? frequencies.size() : 0));
  endIfShort(phasors.accuracy);
}

void runProbe(ProbeArguments arguments) {
  arguments.sweep.check(arguments.solve.options);
  checkProbeArguments(arguments);
  if (arguments.sweep.text || arguments.velocity) return runResponseProbe(arguments);
  const Plan plan = loadPlan(arguments.solve);
  reserveHeap(plan.cost.solveBytes);
  if (!arguments.wav.empty()) return runSoundProbe(plan, arguments);
  if (plan.options.steady) return runSteadyProbe(plan, arguments);
  const PointTable table(
      arguments.points, arguments.kelvin ? PointColumns::Kelvin : PointColumns::Events, plan.scene);
  const std::vector<ProbePoint>& points = table.points();
  const auto ask = arguments.kelvin ? probeKelvin : probe;
  const Samples samples = withProgress(
      "Solving", [&](const SolveControl& control) { return ask(plan, points, control); });
  printWarnings(samples.warnings);
  std::vector<double> errors = samples.errors;
  if (arguments.estimate) {
    errors = withProgress("Estimating errors", [&](const SolveControl& control) {
      const SecondPlan second(plan, samples.accuracy.cell);
      return second.errorsOf(samples.values, ask(second.plan, points, control).values);
    });
  }

  std::vector<ResultColumn> results{{arguments.kelvin ? "V" : "u", samples.values}};
  if (arguments.estimate || samples.accuracy.shortfall.has_value()) {
    results.push_back({"error", errorColumn(std::move(errors), points.size())});
  }
  table.print(results);
  endIfShort(samples.accuracy);
}

}  // namespace

Subcommand probeCommand() {
  const auto shared = std::make_shared<ProbeArguments>();
  ProbeArguments& arguments = *shared;
  std::vector<Option> options{
      {"--points", "FILE", "A table with the columns x, y and t; - is standard input",
       [&](auto text) { arguments.points = readPath(text); }},
      {"--estimate", "", "Add the column error, from a second, finer solve",
       [&](auto) { arguments.estimate = true; }},
      {"--kelvin", "", "Read x, y and t as a point of the bounded domain, and give V there",
       [&](auto) { arguments.kelvin = true; }},
      {"--velocity", "", "With --steady, add the particle velocity",
       [&](auto) { arguments.velocity = true; }},
      {"--wav", "FILE", "Write the sound at the table's places, or else at the scene's probes",
       [&](auto text) { arguments.wav = readPath(text); }},
      {"--seconds", "S", "The length of the sound (default: 2)",
       [&](auto text) { arguments.sound.seconds = readSoundSeconds(text); }},
      {"--pace", "T", "The scene's time in a second of sound (default: what makes it audible)",
       [&](auto text) { arguments.sound.pace = readPositive(text); }},
  };
  for (Option& option : steadyOptions(arguments.solve)) options.push_back(std::move(option));
  for (Option& option : sweepOptions(arguments.sweep)) options.push_back(std::move(option));
  return {"probe",
          "Print u at given places and times, as CSV, or write it as sound",
          withSolveOptions(arguments.solve, std::move(options)),
          [shared] { runProbe(*shared); },
          "farwave probe scene.json --points points.csv > u.csv\n"
          "farwave probe scene.json --points places.csv --steady --frequencies 100:2000:200\n"
          "farwave probe scene.json --wav probes.wav",
          [shared] {
            return CommandFiles{{{"SCENE", shared->solve.scene}, {"--points", shared->points}},
                                {{"--wav", shared->wav}}};
          }};
}

}  // namespace farwave
