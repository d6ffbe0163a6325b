#include "solver/steady/tone_loads.h"

#include <algorithm>
#include <glm/trigonometric.hpp>
#include <utility>

#include "solver/core/sources.h"

namespace farwave {

ToneLoads::ToneLoads(CoreGrid& core, const Helmholtz& equation, const Helmholtz::Tuning& tuning,
                     const Emitters& tones, const WallValues& values, bool faint)
    : core_(core),
      equation_(equation),
      tuning_(tuning),
      load_(Eigen::VectorXcd::Zero(equation.size())),
      rest_(Eigen::VectorXcd::Zero(equation.unknowns().inner)) {
  for (const ForcingTerm& term : tones.forcingTerms) addForce(term);
  for (const auto& [obstacle, term] : tones.surfaces)
    addSurface(values.patternOf(obstacle), phasorOf(term.burst));
  for (const Incident& wave : tones.incidents) {
    equation.ring().addLoad(tuning.ring, wave,
                            1.0 / Helmholtz::scaleAt(tuning.frequency * tuning.frequency), load_);
    if (faint) addFaintIncident(wave);
  }
}

int ToneLoads::rowToLoad(int node) {
  const int row = equation_.unknowns().rowOfNode[node];
  if (row >= 0) return row < equation_.unknowns().inner ? row : -1;
  const Components& components = core_.grid.components();
  const int component = components.componentOf(node);
  if (core_.grid.massOf(node) > 0 && !components.canSettle(component) &&
      std::ranges::count(restless_, component) == 0)
    restless_.push_back(component);
  return -1;
}

// For a smooth F, the grid gives F/(k² − ω²) times 1/gain, and a twelfth of F besides.
void ToneLoads::addForce(const ForcingTerm& term) {
  const Complex phasor = phasorOf(term.burst) * (term.isRate ? Complex(0, -1) : 1);
  const NodeValues force = forceOf(term, core_.grid, core_.interpolant);
  for (const auto& [node, value] : core_.grid.loadFor(force)) {
    const int row = value == 0 ? -1 : rowToLoad(node);
    if (row < 0) continue;
    const Complex squared = tuning_.squaredWaveNumbers[row];
    load_[row] += phasor * value * Helmholtz::scaleAt(squared);
  }
  for (const auto& [node, value] : force) {
    const int row = value == 0 ? -1 : rowToLoad(node);
    if (row >= 0 && equation_.unknowns().nodeOfRow[row] == node)
      rest_[row] -= phasor * (value * core_.grid.squaredSlownessOf(node) / 12);
  }
}

void ToneLoads::addSurface(std::span<const WallValues::Pattern> pattern, Complex phasor) {
  const auto add = [&](const NodeValues& weights, Complex amount) {
    for (const auto& [node, weight] : weights) {
      if (const int row = amount == 0.0 ? -1 : rowToLoad(node); row >= 0)
        load_[row] += weight * amount / Helmholtz::scaleAt(tuning_.squaredWaveNumbers[row]);
    }
  };
  std::vector<double> values(equation_.samples().size());
  for (const WallValues::Pattern& own : pattern) {
    const WallSample& sample = equation_.samples()[own.sample];
    const WallCondition& condition = core_.grid.walls().conditions()[sample.condition];
    const Complex squared = tuning_.frequency * tuning_.frequency * sample.squaredSlowness;
    values[own.sample] = own.value;
    if (condition.yields()) continue;
    const Complex gain = condition.kind != Boundary::Soft
                             ? -sample.width * Helmholtz::gainAt(squared)
                         : sample.sag > 0 ? 1.0 - squared * (sample.sag / sample.stiffness)
                                          : 1;
    add(sample.loadOfValue(), phasor * gain * own.value);
  }
  Eigen::Index port = tuning_.ports.size() - std::ssize(equation_.yielding());
  for (const YieldingMode& mode : equation_.yielding()) {
    double drive = 0;
    for (const auto [sample, weight] : mode.drives) drive += weight * values[sample];
    add(mode.weights, phasor * drive * tuning_.ports[port++]);
  }
}

// In open water the wave leaves the difference between λ along its heading and the mean λ.
void ToneLoads::addFaintIncident(const Incident& wave) {
  const double frequency = tuning_.frequency.real();
  const Vec2 halves = glm::sin(wave.heading * (frequency / 2));
  const Vec2 bends = 4.0 * halves * halves;
  const double squared = frequency * frequency;
  const double twist = 1.0 / 6 + TunedStiffness::twistShare * squared;
  const Complex excess =
      (bends.x + bends.y - twist * bends.x * bends.y - squared * Helmholtz::inertiaAt(squared)) /
      Helmholtz::scaleAt(squared);
  for (int node = 0; node < core_.grid.nodeCount(); ++node) {
    const int row = rowToLoad(node);
    if (row < 0) continue;
    const Cell place = core_.grid.mesh().placeOf(node);
    const Complex phasor = wave.phasorAt(core_.layout.frame.sceneFromGrid(place));
    load_[row] += excess * core_.grid.weightOfRow(place.y).nodes * phasor;
    if (equation_.unknowns().nodeOfRow[row] == node) rest_[row] -= phasor;
  }
}

Eigen::VectorXcd ToneLoads::phasorsOf(const Eigen::VectorXcd& solution) const {
  Eigen::VectorXcd phasors = rest_;
  Complex known = 0;
  Complex scale = 1;
  for (Eigen::Index row = 0; row < phasors.size(); ++row) {
    if (const Complex squared = tuning_.squaredWaveNumbers[row];
        std::exchange(known, squared) != squared)
      scale = Helmholtz::scaleAt(squared);
    phasors[row] += scale * solution[row];
  }
  return phasors;
}

}  // namespace farwave
