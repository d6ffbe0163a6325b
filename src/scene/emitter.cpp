#include "scene/emitter.h"

#include <algorithm>
#include <numbers>
#include <set>

#include "math/arithmetic.h"
#include "scene/diagnostic.h"
#include "scene/geometry.h"
#include "scene/profile.h"

namespace farwave {
namespace {

using std::numbers::pi;

constexpr double leastSigma = 0.85;  // in largest cells

// Widening by Δσ² multiplies the spectrum by e^(−k²Δσ²/2). The slope undoes that to order k², and
// the gain what is left at the wave number k.
Spot resolvedSpot(Vec2 from, Vec2 to, double sigma, double cell, double waveNumber,
                  bool isBall = false) {
  const double width = std::max(sigma, leastSigma * cell);
  const double dimensions = isBall ? 3 : glm::distance(from, to) > width ? 1 : 2;
  const double added = 1 - square(sigma / width);
  const double loss = added * square(waveNumber * width) / 2;
  const double length = dimensions == 2 ? glm::distance(from, to) / std::sqrt(2 * pi) : 0;
  const double mass = dimensions != 2 ? std::pow(sigma / width, dimensions)
                                      : sigma * (sigma + length) / (width * (width + length));
  const double gain = mass * std::exp(std::min(loss, 1.0)) / (1 + loss);
  return {from, to, width, gain * (1 + added * dimensions / 2), -gain * added};
}

// The integral of its F makes a wave of its amplitude at the user's unit of distance.
ForcingTerm termOfPoint(const Tone& tone, const Scene& scene, const Units& units,
                        double amplitude) {
  const Vec2 rest = centerAt(tone, infinity);
  const double speed = speedAt(scene, rest) / units.waveSpeed;
  ForcingTerm term;
  term.spot.from = term.spot.to = units.sceneFromUser(rest);
  term.burst = inSceneUnits(burstOfForce(tone, units.space), units);
  const double waveNumber = 2 * pi * term.burst.frequency / speed;
  term.strength = tone.amplitude / amplitude * square(speed) /
                  spreading(units.space, units.radius) *
                  (units.space == Space::Plane ? std::sqrt(8 * pi * waveNumber) : 4 * pi);
  return term;
}

ForcingTerm driving(const Spot& spot, double amplitude, const Burst& burst) {
  return {spot, burst, amplitude * square(2 * pi * burst.frequency)};
}

// A point that moves is a speck of the same strength, which is then widened like any other.
Mover moverOf(Tone tone, ForcingTerm term, const Units& units, double cell) {
  constexpr double speck = 1e-5;
  const bool isBall = units.space == Space::Axisymmetric;
  if (tone.isPoint()) term.strength /= std::pow(2 * pi * square(speck), isBall ? 1.5 : 1);
  term.spot =
      resolvedSpot(term.spot.from, term.spot.to, tone.isPoint() ? speck : tone.sigma / units.radius,
                   cell, 2 * pi * term.burst.frequency, isBall);
  for (Waypoint& waypoint : tone.path)
    waypoint = {waypoint.time / units.duration(), units.sceneFromUser(waypoint.at)};
  return {std::move(term), std::move(tone)};
}

void addBeam(std::vector<ForcingTerm>& terms, const Beam& beam, const Scene& scene,
             const Units& units, double amplitude) {
  const BeamStrip strip(beam, scene);
  Burst burst = inSceneUnits(beam.burst, units);
  burst.phase += 360 * strip.setback / strip.wavelength;
  for (const auto part : {BeamForce::Part::InPhase, BeamForce::Part::InQuadrature}) {
    terms.push_back({.spot = {.from = units.sceneFromUser(strip.from),
                              .to = units.sceneFromUser(strip.to),
                              .sigma = strip.sigma / units.radius,
                              .beam = std::make_shared<BeamForce>(beam, strip, units, part)},
                     .burst = burst,
                     .strength = beam.amplitude / amplitude * square(strip.speed / units.waveSpeed),
                     .isRate = part == BeamForce::Part::InQuadrature});
  }
}

}  // namespace

Burst burstOfForce(const Tone& tone, Space space) {
  if (!tone.burst.signal || tone.burst.signal->isForce() || !tone.isPoint() ||
      space != Space::Plane)
    return tone.burst;
  return Burst::playing(tone.burst.signal->halfDerivative(), tone.burst.delay);
}

double Spot::at(Vec2 position) const {
  if (sigma == 0) return base;
  const double z = square(distanceToSegment(position, from, to) / sigma) / 2;
  if (z > square(gaussianReach) / 2) return 0;
  return beam ? beam->at(position) : (base + slope * z) * std::exp(-z);
}

double ForcingTerm::signal(double cycle) const {
  if (!isRate) return signalOf(burst, cycle, rise);
  constexpr double step = 1e-4;
  return (signalOf(burst, cycle + step, rise) - signalOf(burst, cycle - step, rise)) /
         (4 * pi * step);
}

double ForcingTerm::overStep(double time, double step, double bend) const {
  const double before = signalAt(time - step);
  const double now = signalAt(time);
  const double after = signalAt(time + step);
  const double whole = now + bend * (before - 2 * now + after);
  return time == 0 && burst.start() < 0 ? whole / 2 + (after - before) / 12 : whole;
}

Vec2 Mover::at(double time) const { return centerAt(route, time); }

InitialCondition::InitialCondition(const FieldSource& field, std::size_t index, const Units& units,
                                   double amplitude)
    : spot_{units.sceneFromUser(field.center), units.sceneFromUser(field.center),
            field.radius / units.radius / gaussianReach},
      peak_{1 / amplitude, units.duration() / amplitude},
      formulas_({Formula(field.displacement), Formula(field.velocity), units, index}) {}

InitialCondition::Values InitialCondition::at(Vec2 position) {
  if (!formulas_) {
    const double shape = spot_.at(position);
    return {peak_.displacement * shape, peak_.velocity * shape};
  }
  if (glm::distance(position, spot_.from) > spot_.reach()) return {};
  const Vec2 x = formulas_->units.userFromScene(position);
  const auto evaluate = [&](Formula& formula, const char* key) {
    double value = formula(x);
    // A removable singularity, as in sin(r)/r, may fall exactly on a sample.
    if (!std::isfinite(value)) {
      value = formula(x + Vec2(0.8, 0.6) * (1e-6 * formulas_->units.radius));
    }
    if (!std::isfinite(value)) {
      throw Refusal(
          {Code::FieldNotFinite, {{ItemRef::List::Sources, formulas_->index, key}}, {x.x, x.y}});
    }
    return value;
  };
  return {peak_.displacement * evaluate(formulas_->displacement, "displacement"),
          peak_.velocity * evaluate(formulas_->velocity, "velocity")};
}

Emitters::Emitters(const Scene& scene, const Units& units, double cell, double amplitude,
                   double movingCell) {
  const std::vector<Source>& sources = scene.sources;
  const auto spotOf = [&](Vec2 from, Vec2 to, double sigma, double waveNumber) {
    return resolvedSpot(units.sceneFromUser(from), units.sceneFromUser(to), sigma / units.radius,
                        cell, waveNumber);
  };
  const auto drive = [&](Vec2 from, Vec2 to, double sigma, double strength, const Burst& burst) {
    return driving(spotOf(from, to, sigma, 2 * pi * burst.frequency * units.duration()),
                   strength / amplitude, inSceneUnits(burst, units));
  };
  const auto addTone = [&](const Tone& tone) {
    const Vec2 rest = centerAt(tone, infinity);
    const ForcingTerm term = tone.isPoint()
                                 ? termOfPoint(tone, scene, units, amplitude)
                                 : drive(rest, rest, tone.sigma, tone.amplitude, tone.burst);
    tone.path.size() < 2 ? forcingTerms.push_back(term)
                         : movers.push_back(moverOf(tone, term, units, movingCell));
  };
  for (std::size_t index = 0; index < scene.obstacles.size(); ++index) {
    if (const Obstacle& obstacle = scene.obstacles[index]; obstacle.isDriven())
      surfaces.push_back({index, {{}, inSceneUnits(obstacle.burst, units), 1}});
  }
  for (std::size_t index = 0; index < sources.size(); ++index) {
    if (const auto* pulse = std::get_if<Pulse>(&sources[index])) {
      initialConditions.emplace_back(
          spotOf(pulse->center, pulse->center, pulse->sigma, 0),
          InitialCondition::Values{pulse->amplitude / amplitude,
                                   pulse->velocity / amplitude * units.duration()},
          true);
    } else if (const auto* tone = std::get_if<Tone>(&sources[index])) {
      addTone(*tone);
    } else if (const auto* wave = std::get_if<PlaneWave>(&sources[index])) {
      if (scattersPlaneWaves(scene))
        std::ranges::move(incidentsOf(*wave, sectorsOf(scene), units, amplitude),
                          std::back_inserter(incidents));
    } else if (const auto* beam = std::get_if<Beam>(&sources[index])) {
      addBeam(forcingTerms, *beam, scene, units, amplitude);
    } else if (const auto* field = std::get_if<FieldSource>(&sources[index])) {
      initialConditions.emplace_back(*field, index, units, amplitude);
    } else if (const auto& line = std::get<LineSource>(sources[index]); line.burst.frequency > 0) {
      forcingTerms.push_back(drive(line.from, line.to, line.sigma, line.amplitude, line.burst));
    } else {
      initialConditions.emplace_back(spotOf(line.from, line.to, line.sigma, 0),
                                     InitialCondition::Values{line.amplitude / amplitude, 0});
    }
  }
}

Emitters Emitters::endlessTones(double frequency, Vec2 times) const {
  // By the middle of its start, which no rounding puts outside its episode.
  const auto counts = [&](const Burst& burst, double begin, double end) {
    return burst.isEndless() && (frequency == 0 || burst.frequency == frequency) &&
           (begin + end) / 2 >= times[0] && (begin + end) / 2 <= times[1];
  };
  Emitters tones;
  const auto add = [&](const ForcingTerm& forcingTerm) {
    if (counts(forcingTerm.burst, forcingTerm.burst.delay, forcingTerm.end()))
      tones.forcingTerms.push_back(forcingTerm);
  };
  std::ranges::for_each(forcingTerms, add);
  std::ranges::for_each(movers, add, &Mover::forcingTerm);
  for (const DrivenSurface& surface : surfaces) {
    if (counts(surface.term.burst, surface.term.begin(), surface.term.end()))
      tones.surfaces.push_back(surface);
  }
  for (const Incident& wave : incidents) {
    if (counts(wave.burst, std::max(0.0, wave.passing()[0]), wave.passing()[1]))
      tones.incidents.push_back(wave);
  }
  return tones;
}

std::vector<double> Emitters::endlessFrequencies(Vec2 times) const {
  const Emitters tones = endlessTones(0, times);
  std::set<double> frequencies;
  for (const ForcingTerm& forcingTerm : tones.forcingTerms)
    frequencies.insert(forcingTerm.burst.frequency);
  for (const DrivenSurface& surface : tones.surfaces)
    frequencies.insert(surface.term.burst.frequency);
  for (const Incident& wave : tones.incidents) frequencies.insert(wave.burst.frequency);
  return {frequencies.begin(), frequencies.end()};
}

}  // namespace farwave
