#include <fmt/format.h>

#include <glm/trigonometric.hpp>
#include <memory>

#include "cli/option_values.h"
#include "cli/point_table.h"
#include "cli/solve_arguments.h"
#include "export/wav_file.h"
#include "field/second_plan.h"
#include "field/steady.h"
#include "io/input_error.h"
#include "platform/atomic_file.h"
#include "platform/memory.h"

namespace farwave {
namespace {

struct ProbeArguments {
  SolveArguments solve;
  std::filesystem::path points;
  bool estimate = false;
  bool kelvin = false;
  std::filesystem::path wav;
  SoundOptions sound;
};

void checkProbeArguments(const ProbeArguments& arguments) {
  if (arguments.kelvin && (!arguments.wav.empty() || arguments.solve.options.steady))
    throw InputError(
        "--kelvin: gives V at points of a table, and goes with neither --wav nor --steady");
  if (!arguments.wav.empty()) {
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
  const std::vector<Vec2> places =
      arguments.points.empty()
          ? plan.scene.probes
          : PointTable(arguments.points, PointColumns::Places, plan.units.space).places();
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

void runSteadyProbe(const Plan& plan, const ProbeArguments& arguments) {
  const PointTable table(arguments.points, PointColumns::Places, plan.units.space);
  const std::vector<Vec2> places = table.places();
  const Phasors phasors = withProgress(
      "Solving", [&](const SolveControl& control) { return probeSteady(plan, places, control); });
  printWarnings(phasors.warnings);
  const std::vector<double> errors = arguments.estimate
                                         ? estimateSteadyErrors(plan, places, phasors)
                                         : errorColumn(phasors.errors, places.size());
  std::vector<double> amplitudes;
  std::vector<double> phases;
  for (const std::complex<double> value : phasors.values) {
    amplitudes.push_back(std::abs(value));
    phases.push_back(glm::degrees(std::arg(value)));
  }
  std::vector<ResultColumn> results{{"amplitude", amplitudes}, {"phase", phases}};
  if (arguments.estimate || phasors.accuracy.shortfall.has_value())
    results.push_back({"error", errors});
  table.print(results);
  endIfShort(phasors.accuracy);
}

void runProbe(const ProbeArguments& arguments) {
  checkProbeArguments(arguments);
  const Plan plan = loadPlan(arguments.solve);
  reserveHeap(plan.cost.solveBytes);
  if (!arguments.wav.empty()) return runSoundProbe(plan, arguments);
  if (plan.options.steady) return runSteadyProbe(plan, arguments);
  const PointTable table(arguments.points,
                         arguments.kelvin ? PointColumns::Kelvin : PointColumns::Events,
                         plan.units.space);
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
    errors = errorColumn(std::move(errors), points.size());
    results.push_back({"error", errors});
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
      {"--wav", "FILE", "Write the sound at the table's places, or else at the scene's probes",
       [&](auto text) { arguments.wav = readPath(text); }},
      {"--seconds", "S", "The length of the sound (default: 2)",
       [&](auto text) { arguments.sound.seconds = readSoundSeconds(text); }},
      {"--pace", "T", "The scene's time in a second of sound (default: what makes it audible)",
       [&](auto text) { arguments.sound.pace = readPositive(text); }},
  };
  for (Option& option : steadyOptions(arguments.solve)) options.push_back(std::move(option));
  return {"probe",
          "Print u at given places and times, as CSV, or write it as sound",
          withSolveOptions(arguments.solve, std::move(options)),
          [shared] { runProbe(*shared); },
          "farwave probe scene.json --points points.csv > u.csv\n"
          "farwave probe scene.json --wav probes.wav",
          [shared] {
            return CommandFiles{{{"SCENE", shared->solve.scene}, {"--points", shared->points}},
                                {{"--wav", shared->wav}}};
          }};
}

}  // namespace farwave
