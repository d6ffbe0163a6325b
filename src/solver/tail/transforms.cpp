#include "solver/tail/transforms.h"

#include <algorithm>
#include <numbers>

#include "math/arithmetic.h"
#include "math/gauss.h"
#include "platform/stopped.h"
#include "solver/core/pulses.h"
#include "solver/core/wall_values.h"
#include "solver/tail/bessel.h"

namespace farwave {
namespace {

using std::numbers::pi;

void addScaled(std::vector<Complex>& sum, Complex factor, std::span<const double> values) {
  for (std::size_t i = 0; i < values.size(); ++i) sum[i] += factor * values[i];
}

// Calls visit(time, weight) while a tone sounds and has yet to come to rest. Each panel of Gauss's
// rule lies between two kinks, and is short against a cycle and against the scene.
template <class Visit>
void forEachQuadratureTime(const Mover& mover, Visit visit) {
  const Burst& burst = mover.forcingTerm.burst;
  const double last =
      std::min(mover.route.path.back().time, burst.delay + burst.cycles / burst.frequency);
  const double first = mover.forcingTerm.begin();
  std::vector<double> kinks{first, last};
  for (const double cycle : {1.0, burst.cycles / 2, burst.cycles - 1})
    kinks.push_back(burst.delay + cycle / burst.frequency);
  for (const Waypoint& waypoint : mover.route.path) kinks.push_back(waypoint.time);
  std::erase_if(kinks, [&](double time) { return time < first || time > last; });
  std::ranges::sort(kinks);
  for (std::size_t i = 1; i < kinks.size(); ++i) {
    const double length = kinks[i] - kinks[i - 1];
    const double panels =
        std::ceil(std::max({3 * length * burst.frequency, length,
                            4 * glm::distance(mover.at(kinks[i - 1]), mover.at(kinks[i]))}));
    for (std::int64_t panel = 0; panel < static_cast<std::int64_t>(panels); ++panel) {
      static const GaussRule<10> rule;
      for (std::size_t k = 0; k < rule.nodes.size(); ++k)
        visit(kinks[i - 1] + length * (panel + rule.nodes[k]) / panels,
              length / panels * rule.weights[k]);
    }
  }
}

}  // namespace

// On each of its three parts the burst is a sum of exponentials. A signal's curve is summed by the
// trapezoidal rule.
Complex transformOfBurst(const Burst& burst, Complex s) {
  if (burst.signal) {
    const auto& [first, spacing, values] = burst.signal->curve();
    const double start = -burst.delay * burst.frequency;
    const Complex decay = std::exp(s * spacing);
    Complex sum = 0;
    for (std::size_t i = 0; i < values.size(); ++i)
      sum = sum * decay + (first + spacing * i < start ? 0.0 : values[i]);
    return sum * spacing * std::exp(s * (burst.cycles - first - spacing * (values.size() - 1.0)));
  }
  const double last = burst.isEndless() ? 1 : burst.cycles;
  // ∫ sin(rate·n + phase)·e^(−s·(n − last)) dn
  const auto sine = [&](double rate, double phase, double from, double to) {
    const auto primitive = [&](double n) {
      if (std::isinf(n)) return Complex(0);
      return -std::exp(s * (last - n)) *
             (s * std::sin(rate * n + phase) + rate * std::cos(rate * n + phase));
    };
    return (primitive(to) - primitive(from)) / (s * s + rate * rate);
  };
  const double phase = burst.phase * pi / 180;
  // The envelope is (1 − cos π(n − foot))/2.
  const auto ramp = [&](double foot, double from, double to) {
    return sine(2 * pi, phase, from, to) / 2.0 -
           (sine(3 * pi, phase - pi * foot, from, to) + sine(pi, phase + pi * foot, from, to)) /
               4.0;
  };
  if (burst.isEndless()) return ramp(0, 0, 1) + sine(2 * pi, phase, 1, burst.cycles);
  const double rise = std::min(1.0, burst.cycles / 2);
  return ramp(0, 0, rise) + sine(2 * pi, phase, rise, burst.cycles - rise) +
         ramp(burst.cycles, burst.cycles - rise, burst.cycles);
}

SourceTransforms::SourceTransforms(const Plan& plan, const ReducedScene& reduced)
    : plan_(plan),
      reduced_(reduced),
      frame_(reduced.grid().frame()),
      emitters_(plan.scene, frame_.units, 0, plan.excitation.amplitude),
      detail_(std::min(1.0, 2 * plan.cell / frame_.length())) {}

SourceTransforms::InitialData SourceTransforms::initialData(Interpolant& interpolant,
                                                            const std::stop_token& stop) {
  const Discretisation& grid = reduced_.grid();
  const std::vector<WallSample>& samples = reduced_.wallSamples();
  InitialData data{{}, std::vector<double>(samples.size())};
  const auto addLoad = [&](int node, Vec2 found) {
    for (const int which : {0, 1}) {
      if (found[which] != 0) data.loads[which][node] += found[which];
    }
  };
  const auto addOnWalls = [&](const SpotValues& values) {
    for (std::size_t i = 0; i < samples.size(); ++i)
      data.onWalls[i] += values(frame_.sceneFromGrid(samples[i].at))[0];
  };
  std::vector<InitialCondition> initialConditions =
      Emitters(plan_.scene, frame_.units, 0, plan_.excitation.amplitude).initialConditions;
  if (const std::vector<InitialCondition> hemmed =
          takeHemmedPulses(initialConditions, interpolant.grid());
      !hemmed.empty()) {
    HemmedPulses pulses(plan_, hemmed, nullptr, stop);
    const double volume = std::pow(frame_.cell, grid.walls().axis() ? 3 : 2);
    pulses.integrate([&](Vec2 position, Vec2 values) {
      const std::optional<MeshPoint> point =
          interpolant.locate(frame_.gridFromScene(position), 0.01);
      if (!point) return;
      const WeightedPoint share{
          point->within, grid.materials().at(point->element, point->within).inertia() / volume};
      for (const Term& term : interpolant.weightsFor(point->element, {&share, 1}))
        addLoad(term.id, term.weight * values * Vec2(1, frame_.length() / plan_.cell));
    });
    addOnWalls([&](Vec2 position) { return pulses.at(position, frame_.cell / 2); });
  }
  for (InitialCondition& initial : initialConditions) {
    const auto values = [&](Vec2 position) {
      const InitialCondition::Values found = initial.at(position);
      return Vec2{found.displacement, found.velocity * frame_.cell};
    };
    projectOntoNodes(initial.spot(), values, grid, interpolant, initial.hasFormulas() ? detail_ : 1,
                     addLoad);
    addOnWalls([&](Vec2 at) {
      return values({at.x, grid.walls().axis() ? std::abs(at.y) : at.y});
    });
  }
  return data;
}

// M·(s·u + u_t). On a wall with an impedance, u acts as a value −u/(cZ) for an instant.
void SourceTransforms::addInitialData(const InitialData& data, double end,
                                      std::span<const Complex> rates, Loads& loads) const {
  const std::vector<double> displacement = reduced_.projected(data.loads[0]);
  const std::vector<double> velocity = reduced_.projected(data.loads[1]);
  for (std::size_t j = 0; j < rates.size(); ++j) {
    addScaled(loads[j], std::exp(rates[j] * end) * rates[j], displacement);
    addScaled(loads[j], std::exp(rates[j] * end), velocity);
  }
  reduced_.addLossOfStart(data.loads, end, rates, loads);
  Loads values(rates.size(), std::vector<Complex>(data.onWalls.size()));
  for (std::size_t i = 0; i < data.onWalls.size(); ++i) {
    const WallSample& sample = reduced_.wallSamples()[i];
    const WallCondition& condition = reduced_.grid().walls().conditions()[sample.condition];
    for (std::size_t j = 0; j < rates.size() && condition.kind == Boundary::Impedance; ++j) {
      values[j][i] = -std::exp(rates[j] * end) * data.onWalls[i] *
                     std::sqrt(sample.squaredSlowness) * reduced_.admittanceOf(condition, rates[j]);
    }
  }
  reduced_.addWallLoads(rates, values, loads);
}

void SourceTransforms::addTone(const ForcingTerm& forcingTerm, double end,
                               std::span<const Complex> rates, Interpolant& interpolant,
                               Loads& loads) const {
  const Discretisation& grid = reduced_.grid();
  const double strength = forcingTerm.strength * frame_.cell * frame_.cell;
  std::vector<double> force(reduced_.size());
  projectOntoNodes(
      forcingTerm.spot,
      [&](Vec2 position) {
        return Vec2{strength * forcingTerm.spot.at(position), 0};
      },
      grid, interpolant, 1,
      [&](int node, Vec2 found) { reduced_.addFieldsAt(node, found[0], force); });
  for (std::size_t j = 0; j < rates.size(); ++j)
    addScaled(loads[j], transformOf(forcingTerm, end, rates[j]), force);
}

Complex SourceTransforms::transformOf(const ForcingTerm& term, double end, Complex rate) const {
  const double period = 1 / (term.burst.frequency * frame_.cell);
  const double since = std::max(0.0, end - term.end() / frame_.cell);
  return period * std::exp(rate * since) * (term.isRate ? rate * period / (2 * pi) : 1) *
         transformOfBurst(term.burst, rate * period);
}

// What a path adds to the same tone at rest. The fields are so smooth that its spot is a point.
void SourceTransforms::addMotion(const Mover& mover, double end, std::span<const Complex> rates,
                                 Interpolant& interpolant, Loads& loads,
                                 const std::stop_token& stop) const {
  const ForcingTerm& forcingTerm = mover.forcingTerm;
  const auto fieldsAt = [&](Vec2 position) {
    std::vector<double> fields(reduced_.size());
    const std::optional<MeshPoint> point = interpolant.locate(frame_.gridFromScene(position), 0);
    if (!point) return fields;
    const WeightedPoint whole{
        point->within, reduced_.grid().materials().at(point->element, point->within).inertia()};
    for (const Term& term : interpolant.weightsFor(point->element, {&whole, 1}))
      reduced_.addFieldsAt(term.id, term.weight, fields);
    return fields;
  };
  const std::vector<double> atRest = fieldsAt(forcingTerm.spot.from);
  const double sigma = forcingTerm.spot.sigma;
  // About an axis the grid weighs a volume by 1/π.
  const double size =
      2 * pi * sigma * sigma *
      (reduced_.space() == Space::Plane ? 1 : std::sqrt(2 / pi) * sigma / frame_.cell);
  forEachQuadratureTime(mover, [&](double time, double weight) {
    throwIfStopped(stop);
    std::vector<double> fields = fieldsAt(mover.at(time));
    std::ranges::transform(fields, atRest, fields.begin(), std::minus());
    const double push =
        weight / frame_.cell * forcingTerm.strength * size * forcingTerm.signalAt(time);
    for (std::size_t j = 0; j < rates.size(); ++j) {
      const Complex exponent =
          rates[j] * (end - time / frame_.cell + rates[j] * square(sigma / frame_.cell) / 2.0);
      if (exponent.real() > -40) addScaled(loads[j], push * std::exp(exponent), fields);
    }
  });
}

// By the Wronskian, each term of the wave's series loads the ring with (∂/∂r + Λ)·I_ν = 1/(R·K_ν).
void SourceTransforms::addIncident(const Incident& wave, double end, std::span<const Complex> rates,
                                   Transformed& transformed) const {
  const double radius = reduced_.extractionRadius();
  const Space space = reduced_.space();
  const RingModes& ring = reduced_.ring();
  const std::vector<double> factors = ring.ofPlaneWave(wave.heading);
  const double since =
      end + (wave.front - (wave.isTone() ? wave.changingLags()[1] : 0)) / frame_.cell;
  Burst whole = wave.burst;
  whole.delay = infinity;  // none of it is cut off by the start of the clock
  const double length = (wave.isTone() ? 1 / wave.burst.frequency : wave.sigma) / frame_.cell;
  for (std::size_t j = 0; j < rates.size(); ++j) {
    const Complex s = rates[j] * length;
    const Complex z = rates[j] * radius;
    const Complex spectrum =
        wave.amplitude * length * std::exp(rates[j] * since) *
        (wave.isTone() ? transformOfBurst(whole, s) : std::sqrt(2 * pi) * std::exp(s * s / 2.0));
    const Complex load =
        std::exp(z) * (space == Space::Plane ? std::sqrt(z) : std::sqrt(pi / 2)) / radius;
    const auto bessels = ring.besselsAt(z);
    for (int mode = 0; mode < ring.count(); ++mode) {
      const Complex share = spectrum * factors[mode];
      reduced_.addRingLoad(mode, share * load / bessels[mode].first, transformed.loads[j]);
      transformed.incidentModes[j][mode] += share * growingBessel(space, ring.orderOf(mode), z);
    }
  }
}

// By the trapezoidal rule, which is as good as exact for a smooth value that starts and ends at
// rest.
void SourceTransforms::addWallValues(std::span<const Vec2> episodes,
                                     std::span<const DrivenSurface> surfaces,
                                     std::span<const Complex> rates, Loads& loads,
                                     const std::stop_token& stop) const {
  const std::vector<WallSample>& samples = reduced_.wallSamples();
  WallValues formulas(plan_, reduced_.grid(), samples);
  if (formulas.empty() && surfaces.empty()) return;
  const double end = episodes.back()[1] / frame_.duration();
  Loads sums(rates.size(), std::vector<Complex>(samples.size()));
  for (const auto& [obstacle, term] : surfaces) {
    for (std::size_t j = 0; j < rates.size(); ++j) {
      const Complex signal = transformOf(term, end, rates[j]);
      for (const WallValues::Pattern& own : formulas.patternOf(obstacle))
        sums[j][own.sample] += signal * own.value;
    }
  }
  std::vector<double> values(samples.size());
  for (const Vec2 episode : episodes.first(formulas.empty() ? 0 : episodes.size())) {
    const double length = (episode[1] - episode[0]) / frame_.duration();
    const auto steps = static_cast<std::int64_t>(std::ceil(length / detail_));
    for (std::int64_t step = 0; step <= steps && steps > 0; ++step) {
      throwIfStopped(stop);
      const double time = episode[0] / frame_.duration() + length * step / steps;
      const double weight = length / steps / (step == 0 || step == steps ? 2 : 1);
      formulas.evaluate(time, values);
      for (std::size_t j = 0; j < rates.size(); ++j) {
        if (rates[j].real() * (end - time) > -40)
          addScaled(sums[j], weight * std::exp(rates[j] * (end - time)), values);
      }
    }
  }
  reduced_.addWallLoads(rates, sums, loads);
}

SourceTransforms::Transformed SourceTransforms::loadsOf(std::span<const Vec2> episodes,
                                                        std::span<const Complex> rates,
                                                        Interpolant& interpolant,
                                                        const std::stop_token& stop) {
  Transformed transformed{Loads(rates.size(), std::vector<Complex>(reduced_.size())),
                          std::vector(rates.size(), ReducedScene::Modes(reduced_.ring().count()))};
  Loads& loads = transformed.loads;
  const double end = episodes.back()[1] / frame_.duration();
  if (episodes.front()[0] <= 0) addInitialData(initialData(interpolant, stop), end, rates, loads);
  const auto belongs = [&](double begin, double finish) {
    throwIfStopped(stop);
    const double middle = (std::max(0.0, begin) + finish) / 2 * frame_.units.duration();
    return middle >= episodes.front()[0] && middle <= episodes.back()[1];
  };
  for (const ForcingTerm& forcingTerm : emitters_.forcingTerms) {
    if (belongs(forcingTerm.begin(), forcingTerm.end()))
      addTone(forcingTerm, end, rates, interpolant, loads);
  }
  for (const Mover& mover : emitters_.movers) {
    if (!belongs(mover.forcingTerm.begin(), mover.forcingTerm.end())) continue;
    addTone(mover.forcingTerm, end, rates, interpolant, loads);
    addMotion(mover, end, rates, interpolant, loads, stop);
  }
  for (const Incident& wave : emitters_.incidents) {
    if (!wave.isImage && belongs(wave.passing()[0], wave.passing()[1]))
      addIncident(wave, end, rates, transformed);
  }
  std::vector<DrivenSurface> surfaces = emitters_.surfaces;
  std::erase_if(surfaces, [&](const DrivenSurface& own) {
    return !belongs(own.term.begin(), own.term.end());
  });
  addWallValues(episodes, surfaces, rates, loads, stop);
  return transformed;
}

}  // namespace farwave
