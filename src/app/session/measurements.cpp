#include "app/session/measurements.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "export/sound.h"
#include "field/far_field.h"
#include "field/probe.h"
#include "field/steady.h"
#include "solver/problem/section_plan.h"

namespace farwave {
namespace {

constexpr double samplesPerPeriod = 10;
constexpr double leastSamples = 200;
constexpr double mostSamplesInAll = 500'000;
// In multiples of the highest frequency that the solve allows for.
constexpr double spectrumReach = 1.5;
// Each record for a spectrum is so many times as long as the one before.
constexpr double recordGrowth = 4;
// Of a signal's peak. Cutting a resonance off at a share of its height lowers its line by as much.
constexpr double fadedRinging = 1e-3;
constexpr double noticeableRinging = 2e-2;
constexpr int patternAngles = 360;
// With no times to sample, directions are cheap.
constexpr int settledAngles = 1440;

// Evenly spaced, and close enough for the shortest wave unless `series` such lists would be too
// many.
std::vector<double> sampleTimes(const Plan& plan, double first, double duration,
                                std::size_t series) {
  const double periods = duration * plan.scene.waveSpeed / plan.excitation.shortestWave;
  const double most = mostSamplesInAll / static_cast<double>(series);
  const int count =
      static_cast<int>(std::max(leastSamples, std::min(periods * samplesPerPeriod, most)));
  std::vector<double> times;
  for (int index = 0; index <= count; ++index) times.push_back(first + duration * index / count);
  return times;
}

std::optional<double> toneFrequency(const Scene& scene) {
  for (const Burst* burst : burstsOf(scene)) {
    if (!burst->signal) return burst->frequency;
  }
  return std::nullopt;
}

std::vector<double> anglesAllRound(int count) {
  std::vector<double> angles(count);
  for (int index = 0; index < count; ++index) angles[index] = 2 * std::numbers::pi * index / count;
  return angles;
}

// Of the tone that is shown settled or, with none, of the lowest that is endless.
Pattern settledPattern(Plan plan, const std::stop_token& stop) {
  if (!plan.options.steadyFrequency)
    plan.options.steadyFrequency = settledFrequencies(plan).front();
  Plan steady = steadyPlanOf(plan);
  steady.tolerance = plan.tolerance;
  const Phasors phasors = steadyFarField(steady, anglesAllRound(settledAngles), {.stop = stop});
  Pattern pattern{.frequency = phasors.frequency,
                  .amplitudes = {},
                  .warnings = phasors.accuracy.after(phasors.warnings)};
  for (const auto value : phasors.values) pattern.amplitudes.push_back(std::abs(value));
  return pattern;
}

std::span<const double> solvedPartOf(const ProbeTrace& trace) {
  return {trace.values.begin(),
          std::ranges::find_if(trace.values, [](double u) { return std::isnan(u); })};
}

// How long a resonance rings is known only once it has been followed, so the record is made longer
// until it has faded. The picture cannot tell, since its solve may be no further than the playing.
std::vector<ProbeTrace> traceRinging(MeasureRequest request, const std::stop_token& stop) {
  const Plan& plan = *request.solve.plan;
  const double longest = mostSamplesInAll / samplesPerPeriod * plan.excitation.shortestWave /
                         plan.scene.waveSpeed /
                         static_cast<double>(std::max<std::size_t>(1, request.probes.size()));
  const auto needsLonger = [](const ProbeTrace& trace) {
    return !std::isnan(trace.values.back()) && ringingAtEnd(trace.values) > fadedRinging;
  };
  std::vector<ProbeTrace> traces;
  do {
    request.duration = std::min(request.duration * recordGrowth, longest);
    traces = traceProbes(unchecked(request), stop);
  } while (request.duration < longest && std::ranges::any_of(traces, needsLonger));
  if (unchecked(request) == request) return traces;

  // A record that runs past the work allowed would not be refined.
  for (const ProbeTrace& trace : traces) {
    const std::size_t solved = solvedPartOf(trace).size();
    if (solved < 2) return traces;
    request.duration = std::min(request.duration, trace.times[solved - 1] - trace.times.front());
  }
  return traceProbes(request, stop);
}

}  // namespace

MeasureRequest unchecked(MeasureRequest request) {
  request.solve = unchecked(request.solve);
  return request;
}

std::vector<ProbeTrace> traceProbes(const MeasureRequest& request, const std::stop_token& stop) {
  const Plan plan = wholeOf(request.solve.fullPlan());
  std::vector<ProbeTrace> traces;
  std::vector<ProbePoint> points;
  for (const ProbePlace& place : request.probes) {
    const double first = firstTimeToListen(plan, place.at);
    traces.push_back(
        {place, sampleTimes(plan, first, request.duration, request.probes.size()), {}});
    for (const double time : traces.back().times)
      points.push_back({Vec2(place.at), time, place.at.z});
  }
  if (points.empty()) return {};
  const Samples samples = probe(plan, points, {.stop = stop});
  if (samples.values.empty()) return {};

  auto value = samples.values.begin();
  for (ProbeTrace& trace : traces) {
    const auto next = value + std::ssize(trace.times);
    trace.values.assign(std::exchange(value, next), next);
    trace.warnings = samples.accuracy.after(samples.warnings);
    // A single chart gives numbers even once it has lost the scene.
    const double trustedUntil = samples.resolvedUntil + trace.times.front();
    const auto trusted = std::ranges::upper_bound(trace.times, trustedUntil) - trace.times.begin();
    std::fill(trace.values.begin() + trusted, trace.values.end(), NAN);
  }
  return traces;
}

std::vector<ProbeSpectrum> spectraAtProbes(const MeasureRequest& request,
                                           const std::stop_token& stop) {
  const Plan& plan = *request.solve.plan;
  const double highest = spectrumReach * plan.scene.waveSpeed / plan.excitation.shortestWave;
  const bool endless = hasSettledWaves(plan);
  std::vector<ProbeSpectrum> spectra;
  for (const ProbeTrace& trace :
       endless ? traceProbes(request, stop) : traceRinging(request, stop)) {
    const std::span<const double> solved = solvedPartOf(trace);
    spectra.push_back({trace.place, spectrumOf(solved, trace.times[1] - trace.times[0], highest)});
    if (solved.size() == trace.values.size()) spectra.back().warnings = trace.warnings;
    if (!endless && !solved.empty() && ringingAtEnd(solved) > noticeableRinging)
      spectra.back().cutOffAt = trace.times[solved.size() - 1];
  }
  return spectra;
}

Pattern radiationPattern(const SolveOnShow& solve, const std::stop_token& stop) {
  const Plan plan = solve.fullPlan();
  if (hasSettledWaves(plan)) return settledPattern(plan, stop);
  const std::vector<double> angles = anglesAllRound(patternAngles);
  const FarField field = farField(plan, angles, {.stop = stop});
  if (field.samples.values.empty()) return {};

  Pattern pattern{toneFrequency(plan.scene), {}};
  if (std::isfinite(field.samples.resolvedUntil)) {
    pattern.cutOffAt = field.times.back();
  } else {
    pattern.warnings = field.samples.accuracy.after({});
  }
  if (pattern.frequency) {
    for (const auto amplitude : farFieldAtFrequency(field, *pattern.frequency)) {
      pattern.amplitudes.push_back(std::abs(amplitude));
    }
    return pattern;
  }
  for (std::size_t angle = 0; angle < angles.size(); ++angle) {
    double sum = 0;
    for (std::size_t at = angle; at < field.samples.values.size(); at += angles.size()) {
      sum += field.samples.values[at] * field.samples.values[at];
    }
    pattern.amplitudes.push_back(std::sqrt(sum * (field.times[1] - field.times[0])));
  }
  return pattern;
}

std::string csvOf(const std::vector<ProbeTrace>& traces) {
  std::string text = fmt::format("{},t,u\n", headerOf(traces));
  for (const ProbeTrace& trace : traces) {
    for (std::size_t index = 0; index < trace.times.size(); ++index) {
      text +=
          fmt::format("{},{},{}\n", trace.place.columns(), trace.times[index], trace.values[index]);
    }
  }
  return text;
}

std::string csvOf(const std::vector<ProbeSpectrum>& spectra) {
  std::string text = fmt::format("{},frequency,amplitude\n", headerOf(spectra));
  for (const ProbeSpectrum& each : spectra) {
    const Spectrum& spectrum = each.spectrum;
    for (std::size_t index = 0; index < spectrum.amplitudes.size(); ++index) {
      text += fmt::format("{},{},{}\n", each.place.columns(),
                          spectrum.step * static_cast<double>(index), spectrum.amplitudes[index]);
    }
  }
  return text;
}

std::string csvOf(const Pattern& pattern) {
  std::string text = "degrees,amplitude\n";
  for (std::size_t index = 0; index < pattern.amplitudes.size(); ++index) {
    text += fmt::format(
        "{},{}\n",
        360.0 * static_cast<double>(index) / static_cast<double>(pattern.amplitudes.size()),
        pattern.amplitudes[index]);
  }
  return text;
}

}  // namespace farwave
