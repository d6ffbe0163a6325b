#include "solver/boundary/springs.h"

#include <fmt/format.h>

#include <map>

#include "io/input_error.h"
#include "solver/boundary/profile.h"
#include "solver/tune.h"

namespace farwave {
namespace {

constexpr double springReach = 4;  // cells
const double springWidth = tune("PW", 0.45);
const double springShift = tune("PS", 0);

// ψ and C²·(χψ′)′/χ, tabulated against the distance in cells.
class SpringProfile {
 public:
  struct Entry {
    double reach = 0;
    double push = 0;
  };

  SpringProfile() {
    std::vector<float> cells(size);
    std::vector<float> root(size);
    for (int i = 0; i < size; ++i) cells[i] = static_cast<float>(first + i * step);
    hardProfile(cells.data(), {0, 0, size}, root.data());
    const auto flux = [&](int i) {
      return square(root[i]) / (1 + std::exp(-(cells[i] - springShift) / springWidth));
    };
    for (int i = 1; i + 1 < size; ++i) {
      entries_[i] = {springWidth * std::log1p(std::exp((cells[i] - springShift) / springWidth)),
                     square(courant) * (flux(i + 1) - flux(i - 1)) / (2 * step * square(root[i]))};
    }
  }

  [[nodiscard]] Entry at(double cells) const {
    const double position = std::clamp((cells - first) / step, 1.0, size - 3.0);
    const int i = static_cast<int>(position);
    return {std::lerp(entries_[i].reach, entries_[i + 1].reach, position - i),
            std::lerp(entries_[i].push, entries_[i + 1].push, position - i)};
  }

 private:
  static constexpr int size = 512;
  static constexpr double first = -3.5;
  static constexpr double step = 1.0 / 64;
  std::array<Entry, size> entries_;
};

// Quadratic, which carries a along without blurring it.
float readUpstream(const Plane& memory, const Spring& spring) {
  const auto blend = [](float before, float here, float after, float f) {
    return here + f / 2 * (after - before + f * (after + before - 2 * here));
  };
  const auto alongRow = [&](int row) {
    const float* values = memory[row] + spring.column;
    return blend(values[-1], values[0], values[1], spring.upstream.x);
  };
  return blend(alongRow(spring.row - 1), alongRow(spring.row), alongRow(spring.row + 1),
               spring.upstream.y);
}

// `reach` is ψ and `timeStep` is Δt, both physical; `push` is the force for ∂u/∂n = 1.
void tuneTo(const Obstacle& obstacle, double reach, double timeStep, double push, double unitLength,
            Spring& spring) {
  if (obstacle.boundary == Boundary::Soft) {
    spring.dataToForce = spring.stiffness;
  } else if (obstacle.boundary == Boundary::Hard) {
    spring.stiffness = 0;
    spring.dataToForce = static_cast<float>(-push * unitLength);
  } else {  // the trapezoidal rule, which keeps the element passive
    const double beta = obstacle.impedance * timeStep / (2 * reach);
    const double relaxed = 1 / (1 + 1 / beta);
    spring.remembers = true;
    spring.dataToForce = static_cast<float>(-push * relaxed * unitLength);
    spring.stiffness = static_cast<float>(spring.stiffness / (1 + beta));
    spring.yield = static_cast<float>(2 * relaxed);
    spring.dataToMemory = static_cast<float>(-2 * relaxed * reach * unitLength);
  }
}

}  // namespace

BoundaryData::BoundaryData(const Solids& solids, const Units& units, double amplitude)
    : units_(units), amplitude_(amplitude) {
  std::map<std::string, int> known;
  for (const Obstacle& obstacle : solids.obstacles) {
    if (obstacle.value.empty()) {
      formulaOf_.push_back(-1);
      continue;
    }
    const auto [entry, added] = known.emplace(obstacle.value, formulas_.size());
    if (added) formulas_.emplace_back(obstacle.value);
    formulaOf_.push_back(entry->second);
  }
}

double BoundaryData::operator()(int formula, Vec2 position, double time) {
  const Vec2 x = units_.userFromScene(position);
  const double t = time * units_.duration();
  const double value = formulas_[formula](x, t);
  if (!std::isfinite(value)) {
    throw InputError(
        fmt::format("obstacles[{}].value: is not finite at x = {:g}, y = {:g}, t = {:g}",
                    std::ranges::find(formulaOf_, formula) - formulaOf_.begin(), x.x, x.y, t));
  }
  return value / amplitude_;
}

std::vector<Spring> makeSprings(const Solids& solids, const Terrain& terrain,
                                const BoundaryData& data, const Units& units, const Slice& slice,
                                const PotentialSweep& sweep,
                                std::span<const PotentialBlock> blocks) {
  static const SpringProfile table;
  std::vector<Spring> springs;
  for (const PotentialBlock& block : blocks) {
    for (int i = 0; i < blockWidth; ++i) {
      const int column = block.column + i;
      const double cells = sweep.hardDistances()[block.row][column];
      if (cells > springReach || cells < -hardDepth || block.potential[i] == solidCell) continue;
      const ChartEvent point = slice.at(column, block.row);
      const Vec2 position = point.xi / point.q();
      const int owner = terrain.hardOwnerAt(position);
      if (!usesSprings(solids.obstacles[owner])) continue;

      const double cell = slice.cellAt(point);
      const double spread = square(point.tau) + glm::dot(point.xi, point.xi);
      const SpringProfile::Entry entry = table.at(cells);
      const double push = entry.push * square(point.q() / spread);
      Spring& spring = springs.emplace_back(Spring{block.row, column});
      spring.profile = sweep.hardProfiles()[block.row][column];
      spring.stiffness = static_cast<float>(
          std::min<double>(push / entry.reach, largestPotential - block.potential[i]));
      spring.upstream = -2 * courant * point.tau / spread * point.xi;
      tuneTo(solids.obstacles[owner], entry.reach * cell, courant * slice.xiStep / spread,
             push * cell, units.radius, spring);
      spring.formula = data.formulaOf(owner);
      if (spring.formula < 0) continue;
      spring.foot = position - cells * cell * terrain.hardNormalAt(position);
      spring.s = static_cast<float>(-point.tau / point.q());
    }
  }
  springs.shrink_to_fit();
  return springs;
}

void applySprings(std::span<const Spring> springs, const SpringLevels& levels, double apex,
                  BoundaryData& data) {
  for (const Spring& spring : springs) {
    const float memory = spring.remembers ? readUpstream(levels.memoryBefore, spring) : 0;
    const float stretch = levels.now[spring.row][spring.column] / spring.profile - memory;
    float value = 0;
    if (spring.formula >= 0 && apex + spring.s >= 0) {
      value = static_cast<float>(data(spring.formula, spring.foot, apex + spring.s));
    }
    levels.next[spring.row][spring.column] +=
        spring.profile * (spring.dataToForce * value - spring.stiffness * stretch);
    if (spring.remembers) {
      levels.memoryNow[spring.row][spring.column] =
          memory + spring.yield * stretch + spring.dataToMemory * value;
    }
  }
}

}  // namespace farwave
