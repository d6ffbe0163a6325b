#include "solver/ring_down.h"

#include <algorithm>
#include <stdexcept>

#include "math/arithmetic.h"
#include "platform/parallel.h"

namespace farwave {
namespace {

// The time for a wave to cross the scene.
constexpr double crossing = 2;
// Of the amplitude in one crossing. A tail's own motion falls more slowly than this.
constexpr double quickFade = 0.3;
// Of the peak. Below this, float's rounding is all that moves.
constexpr double rounding = 1e-6;

struct ComponentSums {
  double mass = 0;
  double level = 0;
  double momentum = 0;
  double energy = 0;

  void add(const ComponentSums& more) {
    *this = {mass + more.mass, level + more.level, momentum + more.momentum, energy + more.energy};
  }

  [[nodiscard]] double ringing() const {
    return energy - square(momentum) / std::max(mass, 1e-300);
  }
};

// Run by run, and then in order, so that the threads do not change the rounding.
std::vector<ComponentSums> sumsOf(const CoupledStepper& stepper, const CoreFields& fields) {
  const std::vector<Components::NodeRun>& runs = stepper.runs();
  std::vector<ComponentSums> ofRuns(runs.size());
  shareRows({0, static_cast<int>(runs.size())}, [&](Rows part) {
    for (int index = part.begin; index < part.end; ++index) {
      ComponentSums sums;
      for (int node = runs[index].begin; node < runs[index].end; ++node) {
        const double mass = stepper.grid().massOf(node);
        const double v = fields.v[node];
        sums.add({mass, mass * fields.u[node], mass * v, mass * v * v});
      }
      ofRuns[index] = sums;
    }
  });
  std::vector<ComponentSums> components(stepper.grid().components().count());
  for (std::size_t i = 0; i < runs.size(); ++i) components[runs[i].component].add(ofRuns[i]);
  return components;
}

}  // namespace

// Kinetic energy, less that of each component's rise or fall as a whole, which is the tail's.
void RingDownGauge::observe(const CoupledStepper& stepper, const StepperState& state,
                            const TimeHarmonicWaves& settled) {
  const Discretisation& grid = stepper.grid();
  const CoreLayout& layout = stepper.layout();
  CoreFields rest;
  if (!settled.empty()) rest = state.fields;
  for (const auto& wave : settled) {
    const Demodulator demodulator(*wave, layout, state.level);
    for (int node = 0; node < grid.nodeCount(); ++node) {
      rest.u[node] -= demodulator.uOf(wave->real[node], wave->imaginary[node]);
      rest.v[node] -= demodulator.vOf(wave->real[node], wave->imaginary[node]);
    }
  }
  const CoreFields& fields = settled.empty() ? state.fields : rest;
  const std::vector<ComponentSums> components = sumsOf(stepper, fields);
  double total = 0;
  double ringing = 0;
  levels_.clear();
  for (const ComponentSums& component : components) {
    const double mass = std::max(component.mass, 1e-300);
    total += component.energy;
    ringing += component.ringing();
    levels_.emplace_back(component.level / mass,
                         component.momentum / mass / (layout.timeStep * layout.frame.cell));
  }
  if (!std::isfinite(total) || total > ceiling_)
    throw std::runtime_error(
        "the wave gained energy from nothing, which is a fault in farwave; another cell may avoid "
        "it");
  peak_ = std::max(peak_, total);
  // A drift that small is rounding, and would grow without end.
  for (std::size_t i = 0; i < components.size(); ++i) {
    if (square(components[i].momentum) < square(10 * rounding) * peak_ * components[i].mass)
      levels_[i][1] = 0;
  }
  const double time = state.level * layout.timeStep * layout.frame.cell;
  for (int component = 0; component < std::ssize(components); ++component) {
    if (component != Components::outdoors && !grid.components().wallsOf(component).absorb)
      sealed_ = std::max(sealed_, components[component].ringing());
  }
  record({time, ringing});
}

// Only the kinetic energy is watched, and it may not have reached the whole yet.
void RingDownGauge::expectSilence(bool silent) {
  // The kinetic energy of a standing wave swings from 0 to twice its mean.
  constexpr double allowance = 4;
  ceiling_ = silent && peak_ > 0 ? std::min(ceiling_, allowance * peak_) : infinity;
}

// Of readings that are close together for their age, only the largest can matter.
void RingDownGauge::record(Reading reading) {
  readings_.push_back(reading);
  if (readings_.size() % 128 != 0) return;
  std::vector<Reading> kept;
  for (const Reading& next : readings_) {
    if (kept.size() > 1 &&
        next.time - kept[kept.size() - 2].time < (reading.time - next.time) / 16) {
      kept.back() = {next.time, std::max(kept.back().energy, next.energy)};
    } else {
      kept.push_back(next);
    }
  }
  readings_ = std::move(kept);
}

double RingDownGauge::mostBetween(double earliest, double latest) const {
  double most = 0;
  for (const Reading& reading : readings_) {
    const double age = readings_.back().time - reading.time;
    if (age <= earliest && age >= latest && !(reading.energy <= most)) most = reading.energy;
  }
  return most;
}

// A slow resonance is at rest twice in each period, so this looks back over a good part of the
// silence.
double RingDownGauge::ringing(double silence) const {
  return peak_ == 0 ? 0 : std::sqrt(mostBetween(std::max(crossing, silence / 8), 0) / peak_);
}

double RingDownGauge::timeToFade(double silence, double amplitude) const {
  const double fall = mostBetween(silence / 2, silence * 3 / 8) / mostBetween(silence / 8, 0);
  // Over a short time, beats alone can look like a fall.
  if (!(fall > 1.2 + 40 / silence) || sealed_ > square(amplitude) * peak_) return infinity;
  return silence * 3 / 8 * std::log(square(std::max(1.0, ringing(silence) / amplitude))) /
         std::log(fall);
}

bool RingDownGauge::fadesQuickly() const {
  const double lately = mostBetween(crossing, 0);
  return lately > square(rounding) * peak_ &&
         lately < square(quickFade) * mostBetween(2 * crossing, crossing);
}

}  // namespace farwave
