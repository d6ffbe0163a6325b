#include "field/far_pattern.h"

#include <algorithm>
#include <numbers>

#include "math/arithmetic.h"
#include "scene/body_geometry.h"
#include "scene/plane_wave.h"
#include "scene/profile.h"
#include "solver/exterior/harmonics.h"
#include "solver/exterior/sector_modes.h"
#include "solver/problem/incident_waves.h"

namespace farwave {
namespace {

using std::numbers::pi;

// ∫ u·e^(2πift) dt of the incident wave at the scene's centre, in the user's units.
std::complex<double> incidentSpectrum(const Plan& plan, const Incident& wave, double frequency) {
  // Below this share of its strongest, a frequency is lost in the errors of the others.
  constexpr double faintest = 0.02;
  const Vec2 lags = wave.changingLags();
  const double rate = frequency * plan.units.duration();
  const int steps = ceilToInt(
      std::min(1e7, 64 + 32 * (lags[1] - lags[0]) * std::max(rate, wave.burst.frequency)));
  std::complex<double> sum = 0;
  double size = 0;
  for (int step = 1; step < steps; ++step) {
    const double lag = std::lerp(lags[0], lags[1], 1.0 * step / steps);
    sum += wave.valueAfter(lag) * std::polar(1.0, 2 * pi * rate * (lag - wave.front));
    size += std::abs(wave.valueAfter(lag));
  }
  if (!(std::abs(sum) > faintest * size)) {
    throw Refusal({Code::FrequencyNotHeld,
                   {},
                   {frequency, plan.scene.waveSpeed / plan.excitation.shortestWave}});
  }
  return sum * ((lags[1] - lags[0]) / steps * plan.units.duration());
}

double wholeAngle(Space space) { return space == Space::Plane ? 2 * pi : 4 * pi; }

// Of the whole circle or sphere, for one of so many even angles all round from the axis. On a
// sphere that is the rule of Clenshaw and Curtis (1960).
double shareOfDirection(Space space, std::size_t index, std::size_t count) {
  double sum = 1;
  for (std::size_t k = 1; 4 * k <= count && space != Space::Plane; ++k) {
    sum -= (4 * k == count ? 1 : 2) * std::cos(4 * pi * k * index / count) / (4.0 * k * k - 1);
  }
  return sum / count;
}

// Fejér's latitudes, of which a ground leaves half.
DirectionRule ruleOnSphere(const Plan& plan, int quadrant) {
  DirectionRule rule;
  for (int j = 0; j < (groundOf(plan.scene) != nullptr ? 1 : 2) * quadrant; ++j) {
    const double polar = pi / 2 * (j + 0.5) / quadrant;
    for (int i = 0; i < 2 * quadrant; ++i) {
      rule.directions.push_back(plan.units.directionFromScene(
          Units{}.eventAtInfinity({pi * i / quadrant, pi / 2 - polar}, 0).unit()));
    }
    rule.weights.resize(rule.directions.size(), fejerWeight(polar, quadrant) * pi / quadrant);
  }
  return rule;
}

// By the optical theorem, from the far field straight ahead.
double extinctionOf(Space space, double waveNumber, std::complex<double> ahead) {
  return space == Space::Plane
             ? -std::sqrt(8 * pi / waveNumber) * (std::polar(1.0, pi / 4) * ahead).real()
             : 4 * pi / waveNumber * ahead.imag();
}

}  // namespace

DirectionRule ruleFor(const Plan& plan, double frequency) {
  const double waveNumber = 2 * pi * frequency / plan.units.waveSpeed;
  const Space space = plan.units.space;
  const int count = 4 * ceilToInt(1.2 * waveNumber * plan.units.radius + 8);
  if (space == Space::Full) return ruleOnSphere(plan, count / 4);
  DirectionRule rule;
  for (int i = 0; i < count && plan.sectors.empty(); ++i) {
    rule.directions.push_back({2 * pi * i / count});
    rule.weights.push_back(wholeAngle(space) * shareOfDirection(space, i, count));
  }
  for (const Sector& sector : plan.sectors) {
    for (int i = 0; i < count / 2; ++i) {
      rule.directions.push_back({sector.begin + sector.span * (i + 0.5) / (count / 2.0)});
      rule.weights.push_back(weightOfDirection(space, sector, i, count / 2));
    }
  }
  return rule;
}

std::vector<Incident> soleIncidentOf(const Plan& plan) {
  std::vector<Incident> waves = IncidentWaves(plan).waves();
  const bool radiates = std::ranges::any_of(
      plan.scene.obstacles, [](const Obstacle& obstacle) { return !obstacle.value.empty(); });
  if (waves.empty() || plan.scene.sources.size() != 1 || radiates || waves[0].amplitude == 0)
    throw InputError("a cross-section needs a scene whose only source is one plane wave");
  if (waves[0].edge) throw Refusal({Code::CrossSectionInfinite});
  return waves;
}

// What leaves in the end is the wave's image, if it has one, so the optical theorem looks that way.
ScatteringPattern::ScatteringPattern(const Plan& plan, double frequency)
    : plan_(plan),
      frequency_(frequency),
      waves_(soleIncidentOf(plan)),
      rule_(ruleFor(plan, frequency)) {
  const Incident& wave = waves_.front();
  incident_ = wave.burst.isEndless() ? wave.phasorAt(-wave.heading * 1e-12)
                                     : incidentSpectrum(plan, wave, frequency);
  // Both sides count of a wall that the wave runs along.
  for (const Vec3 heading :
       {Vec3(waves_.back().heading, waves_.back().climb), -Vec3(wave.heading, wave.climb)}) {
    const auto [angle, elevation] = plan.units.directionFromScene(heading);
    for (const double aside : {-grazingAngle, grazingAngle})
      rule_.directions.push_back({angle + (plan.sectors.empty() ? 0 : aside), elevation});
  }
}

std::array<double, 3> ScatteringPattern::sectionsOf(std::vector<std::complex<double>> far) const {
  const Incident& wave = waves_.front();
  for (std::complex<double>& value : far)
    value =
        (wave.burst.isEndless() ? std::complex(0.0, 1.0) * std::conj(value) : value) / incident_;
  double scattering = 0;
  for (std::size_t i = 0; i < rule_.weights.size(); ++i)
    scattering += rule_.weights[i] * std::norm(far[i]);
  const std::span ends = std::span(far).last(4);
  const std::complex<double> ahead =
      (ends[0] + ends[1]) / 2.0 * (waves_.back().amplitude / wave.amplitude);
  // The theorem takes a small part of the wave ahead, so it serves only for what is absorbed.
  const bool absorbs =
      std::ranges::any_of(plan_.scene.media, isLossy) ||
      std::ranges::count(plan_.scene.obstacles, Boundary::Impedance, &Obstacle::boundary) > 0;
  const Space space = plan_.units.space;
  const double waveNumber = 2 * pi * frequency_ / plan_.units.waveSpeed;
  return {scattering, std::max(scattering, absorbs ? extinctionOf(space, waveNumber, ahead) : 0),
          wholeAngle(space) * std::max(std::norm(ends[2]), std::norm(ends[3]))};
}

}  // namespace farwave
