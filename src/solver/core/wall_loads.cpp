#include "solver/core/wall_loads.h"

#include <algorithm>
#include <utility>

#include "solver/core/yielding_modes.h"

namespace farwave {

WallLoads::WallLoads(const Plan& plan, const Discretisation& grid, const Leapfrog& leapfrog,
                     const MediumLoss* loss)
    : timeStep_(leapfrog.timeStep()),
      cell_(grid.frame().cell),
      samples_(wallSamples(grid)),
      formulas_(plan, grid, samples_),
      dampers_(grid, leapfrog, loss, samples_) {
  values_.fill(std::vector<double>(samples_.size()));
  const double step2 = timeStep_ * timeStep_;
  for (std::size_t i = 0; i < samples_.size(); ++i) {
    const WallSample& sample = samples_[i];
    const WallCondition& condition = grid.walls().conditions()[sample.condition];
    if (sample.weights.empty() || condition.value.empty() || condition.yields()) continue;
    NodeWeights response(leapfrog.responseTo(sample.loadOfValue()));
    const double a = leapfrog.coefficientA(sample.weights.begin()->first);
    if (condition.kind == Boundary::Soft) {
      const double sag =
          sample.sag > 0 ? sample.sag / sample.stiffness * sample.squaredSlowness : 0;
      driven_.push_back({i, std::move(response), 1, (sag - a) / step2});
    } else {
      driven_.push_back({i, std::move(response), -sample.width, 1.0 / 6 + a / step2});
    }
  }
  for (YieldingMode& mode : yieldingModes(grid, samples_)) {
    yielding_.push_back({NodeWeights(mode.weights), NodeWeights(leapfrog.responseTo(mode.weights)),
                         mode.stiffness, timeStep_ / 2 / mode.admittance, std::move(mode.drives)});
  }
}

WallLoads::Memory WallLoads::memoryAtStart(CoreFields& fields) const {
  Memory memory{dampers_.restingMemory(), {}};
  for (const Yielding& wall : yielding_) {
    const double value =
        wall.stiffness > 0 ? wall.dirichletLinks.read(fields.u) / wall.stiffness : 0;
    memory.yielding.emplace_back(value, 0);
    wall.response.addTo(fields.v, -value / 2);
  }
  return memory;
}

void WallLoads::evaluateAt(double time, const Drive& drive, std::vector<double>& values) {
  drive.hasFormulas ? formulas_.evaluate(time, values) : std::fill(values.begin(), values.end(), 0);
  for (const auto& [obstacle, term] : drive.surfaces) {
    const double signal = term.begin() < drive.since ? 0 : term.signalAt(time * cell_);
    for (const WallValues::Pattern& own : formulas_.patternOf(obstacle))
      values[own.sample] += signal * own.value;
  }
}

void WallLoads::evaluateAround(std::int64_t level, const Drive& drive) {
  const bool follows = std::exchange(surfaces_, drive.surfaces.data()) == drive.surfaces.data() &&
                       level == level_ + 1 && level > 1;
  if (follows) std::rotate(values_.begin(), values_.begin() + 1, values_.end());
  for (int i = follows ? 2 : 0; i < 3; ++i) {
    evaluateAt(std::max<std::int64_t>(level + i - 1, 0) * timeStep_, drive, values_[i]);
  }
  level_ = level;
  if (level > 0) return;
  // Only half of the first step's span lies after the start.
  for (double& value : values_[1]) value /= 2;
  values_[0] = values_[2] = values_[1];
}

void WallLoads::beforeStep(std::int64_t level, const Drive& drive, const CoreFields& fields,
                           Memory& memory) {
  isDriven_ = (drive.hasFormulas && !formulas_.empty()) || !drive.surfaces.empty();
  if (isDriven_) evaluateAround(level, drive);
  dampers_.beforeStep(fields);
  // The trapezoidal rule, solved for the new value.
  for (std::size_t i = 0; i < yielding_.size(); ++i) {
    const Yielding& wall = yielding_[i];
    double flux = wall.dirichletLinks.read(fields.u);
    for (const Term& term : std::span(wall.drives).first(isDriven_ ? wall.drives.size() : 0))
      flux -= term.weight * values_[1][term.id];
    const double value = (memory.yielding[i][0] + memory.yielding[i][1] + wall.mobility * flux) /
                         (1 + wall.mobility * wall.stiffness);
    memory.yielding[i] = {value, wall.mobility * (flux - wall.stiffness * value)};
  }
}

void WallLoads::afterStep(CoreFields& fields, Memory& memory) {
  for (std::size_t i = 0; i < yielding_.size(); ++i)
    yielding_[i].response.kick(fields, memory.yielding[i][0]);
  for (const Driven& wall : std::span(driven_).first(isDriven_ ? driven_.size() : 0)) {
    const double value = values_[1][wall.sample];
    const double bend = values_[0][wall.sample] - 2 * value + values_[2][wall.sample];
    wall.response.kick(fields, wall.gain * (value + wall.curvature * bend));
  }
}

}  // namespace farwave
