#include "solver/spatial/initial_data.h"

#include <algorithm>
#include <numbers>

#include "math/arithmetic.h"
#include "platform/stopped.h"
#include "scene/body_geometry.h"
#include "solver/spatial/cube_operator.h"
#include "solver/spatial/drive.h"
#include "solver/spatial/interpolant.h"

namespace farwave::spatial {
namespace {

// A ground does not count, since an image stands for it.
bool isHemmed(const Pulse& pulse, const Scene& scene) {
  const double reach = gaussianReach * pulse.sigma;
  const auto isNear = [&](const Body& body) {
    return !std::holds_alternative<HalfSpace>(body) &&
           std::abs(signedDistance(body, {pulse.center, pulse.z}, 2 * reach)) < reach;
  };
  return std::ranges::any_of(scene.obstacles,
                             [&](const Obstacle& own) { return isNear(*own.body); }) ||
         std::ranges::any_of(
             scene.media, [&](const Medium& own) { return own.density != 1 && isNear(*own.body); });
}

// Heat that has flowed for σ²/2 is the mean of a wave from the same start, with the weight
// e^(−t²/2σ²).
void addHeatFlow(const NodeValues& start, double sigma, const CoreLayout& layout,
                 Leapfrog& leapfrog, NodeField& sum, const std::stop_token& stop) {
  CoreFields wave = leapfrog.restingFields();
  for (const auto& [node, value] : start) wave.u[node] = static_cast<float>(value);
  const double spread = sigma / leapfrog.timeStep();
  for (int step = 0; step < gaussianReach * spread && !start.empty(); ++step) {
    throwIfStopped(stop);
    const auto weight =
        static_cast<float>((step == 0 ? 1 : 2) * std::exp(-square(step / spread) / 2) /
                           (spread * std::sqrt(2 * std::numbers::pi)));
    for (int node = 0; node < leapfrog.nodeCount(); ++node) sum[node] += weight * wave.u[node];
    leapfrog.step(wave, layout.matchingRadius);
    // From rest, the first step is half of a kick.
    for (int node = 0; step == 0 && node < leapfrog.nodeCount(); ++node)
      wave.kick(node, -wave.v[node] / 2);
  }
}

// u and Δt·u_t
Vec2 peaksOf(const Pulse& pulse, double amplitude, const CoreLayout& layout) {
  return Vec2(pulse.amplitude, pulse.velocity * layout.timeStep * layout.frame.duration()) /
         amplitude;
}

// A load that stays empty costs no heat flow.
void addHeats(std::array<NodeValues, 2>& loads, int node, Vec2 heats) {
  for (const int part : {0, 1}) {
    if (heats[part] != 0) loads[part][node] += heats[part];
  }
}

// Heat knows densities, and no speeds.
void addHemmed(std::span<const Pulse> pulses, double amplitude, const CoreLayout& layout,
               Scene scene, CoreFields& fields, const std::stop_token& stop) {
  for (Medium& medium : scene.media) medium.speed.clear();
  for (Obstacle& obstacle : scene.obstacles) {
    if (obstacle.boundary == Boundary::Impedance) obstacle.boundary = Boundary::Hard;
  }
  const Grid grid(scene, layout, stop);
  Leapfrog leapfrog(cubeOperator(grid));
  std::map<double, std::array<NodeValues, 2>> loads;
  for (const Pulse& pulse : pulses) {
    const Vec3 centre{pulse.center, pulse.z};
    const double sigma = pulse.sigma / layout.frame.length();
    if (clearanceAt(scene, centre, pulse.sigma) < -1e-3 * pulse.sigma) continue;
    const Vec2 heats = peaksOf(pulse, amplitude, layout) *
                       std::pow(2 * std::numbers::pi * square(sigma), 1.5) *
                       grid.material(mediumIndexAt(scene, centre) + 1).conductance;
    for (const auto& [place, sign] : grid.partition().imagesOf(centre)) {
      for (const auto& [node, weight] : weightsAt(grid, place))
        addHeats(loads[sigma], node, sign * weight * heats);
    }
  }
  for (const auto& [sigma, own] : loads) {
    for (const int part : {0, 1})
      addHeatFlow(leapfrog.space().accelerationOf(own[part]), sigma, layout, leapfrog,
                  part == 0 ? fields.u : fields.v, stop);
  }
}

}  // namespace

// The level before the first is found as in the plane.
CoreFields initialData(const Scene& scene, double amplitude, const CoreLayout& layout,
                       const Grid& grid, Leapfrog& leapfrog, const std::stop_token& stop) {
  CoreFields fields = leapfrog.restingFields();
  std::vector<Pulse> hemmed;
  bool hasPulses = false;
  for (const Source& source : scene.sources) {
    const auto* pulse = std::get_if<Pulse>(&source);
    if (pulse == nullptr) continue;
    hasPulses = true;
    if (isHemmed(*pulse, scene)) {
      hemmed.push_back(*pulse);
      continue;
    }
    for (const auto& [place, sign] : grid.partition().imagesOf({pulse->center, pulse->z})) {
      const Vec2 peaks = sign * peaksOf(*pulse, amplitude, layout);
      sampleGaussian(grid, place, pulse->sigma / layout.frame.length(),
                     [&](int node, double value) {
                       fields.u[node] += static_cast<float>(peaks[0] * value);
                       fields.v[node] += static_cast<float>(peaks[1] * value);
                     });
    }
  }
  if (!hasPulses) return fields;
  if (!hemmed.empty()) addHemmed(hemmed, amplitude, layout, grid.partition().scene(), fields, stop);
  CoreFields trial = leapfrog.restingFields();
  for (int node = 0; node < grid.nodeCount(); ++node)
    trial.u[node] = fields.v[node] / 6 - fields.u[node] / 2;
  leapfrog.step(trial, layout.outerRadius);
  for (int node = 0; node < grid.nodeCount(); ++node) fields.v[node] += trial.v[node];
  return fields;
}

}  // namespace farwave::spatial
