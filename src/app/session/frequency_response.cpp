#include "app/session/frequency_response.h"

#include <fmt/format.h>

#include <glm/trigonometric.hpp>

#include "app/editor/snapping.h"
#include "app/editor/tuning.h"
#include "field/response.h"
#include "scene/geometry.h"
#include "scene/validate.h"

namespace farwave {
namespace {

constexpr std::size_t frequenciesInSweep = 161;

}  // namespace

Vec2 usualFrequenciesOf(const Scene& scene) {
  const Bounds box = bounds(scene);
  const double size = box.empty() ? 0 : glm::length(box.size());
  const double highest = hasEndlessTone(scene)
                             ? 1.5 * endlessFrequencies(scene).back()
                             : 2 * scene.waveSpeed / (size > 0 && std::isfinite(size) ? size : 1);
  return {withThreeDigits(highest / 10), withThreeDigits(highest)};
}

SweepRequest sweepRequestFor(const Scene& scene, const SolveOptions& options, Vec2 frequencies) {
  // Every edit starts it again, unasked, so it gets less work than a command would.
  constexpr double sweepingEffort = 0.15;
  return {tunedTo(scene, frequencies[1]),
          {.quality = options.quality,
           .cell = options.cell,
           .threads = options.threads,
           .effort = sweepingEffort * options.effort,
           .tolerance = options.tolerance},
          frequencies};
}

SweepRequest asDraft(SweepRequest request) {
  request.options.quality = Quality::Draft;
  request.options.tolerance.reset();
  return request;
}

double ProbeResponse::frequencyAt(std::size_t index) const {
  return frequencies[0] * std::pow(frequencies[1] / frequencies[0],
                                   static_cast<double>(index) / (frequenciesInSweep - 1));
}

std::vector<double> ProbeResponse::lossAgainst(const ProbeResponse& other) const {
  std::vector<double> losses(other.frequencies == frequencies ? levels.size() : 0);
  for (std::size_t i = 0; i < losses.size(); ++i) losses[i] = other.levels[i] - levels[i];
  return losses;
}

std::vector<ProbeResponse> responsesAtProbes(const SweepRequest& request,
                                             const std::stop_token& stop) {
  validateScene(request.scene);
  std::vector<ProbeResponse> responses;
  std::vector<ResponsePoint> points;
  for (const ProbePlace& place : request.probes) {
    responses.push_back({place, request.frequencies});
    for (std::size_t i = 0; i < frequenciesInSweep; ++i)
      points.push_back(
          {.place = Vec2(place.at), .frequency = responses.back().frequencyAt(i), .z = place.at.z});
  }
  const Phasors phasors = probeResponse(request.scene, request.options, points, {.stop = stop});
  if (phasors.values.empty()) return {};
  for (std::size_t i = 0; i < points.size(); ++i) {
    ProbeResponse& response = responses[i / frequenciesInSweep];
    const double meanSquare = std::norm(phasors.values[i]) / 2;
    response.levels.push_back(meanSquare > 0 ? levelOf(meanSquare, request.scene.measures) : NAN);
    response.phases.push_back(glm::degrees(std::arg(phasors.values[i])));
  }
  responses.front().warnings = phasors.accuracy.after(phasors.warnings);
  return responses;
}

Resonances resonancesOf(const SweepRequest& request, const std::stop_token& stop) {
  validateScene(request.scene, SceneCheck::Silent);
  return findResonances(request.scene, request.options, request.frequencies, {.stop = stop})
      .value_or(Resonances{});
}

std::string csvOf(const std::vector<ProbeResponse>& responses,
                  const std::vector<ProbeResponse>& kept) {
  std::string text = fmt::format("{},frequency,level,phase{}\n", headerOf(responses),
                                 kept.empty() ? "" : ",insertion_loss");
  for (std::size_t probe = 0; probe < responses.size(); ++probe) {
    const ProbeResponse& response = responses[probe];
    const std::vector<double> losses =
        probe < kept.size() ? response.lossAgainst(kept[probe]) : std::vector<double>{};
    for (std::size_t i = 0; i < response.levels.size(); ++i) {
      text += fmt::format("{},{},{},{}", response.place.columns(), response.frequencyAt(i),
                          response.levels[i], response.phases[i]);
      text += kept.empty() ? "\n" : fmt::format(",{}\n", losses.empty() ? NAN : losses[i]);
    }
  }
  return text;
}

std::string csvOf(const Resonances& resonances) {
  std::string text = "frequency,q\n";
  for (const auto& [frequency, q] : resonances.list) text += fmt::format("{},{}\n", frequency, q);
  return text;
}

}  // namespace farwave
