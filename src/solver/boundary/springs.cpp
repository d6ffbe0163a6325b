#include "solver/boundary/springs.h"

#include <fmt/format.h>

#include <map>

#include "io/input_error.h"
#include "solver/boundary/profile.h"

namespace farwave {
namespace {

// All in cells.
constexpr double springReach = 3.8;
// Interpolation reads the memory this far to either side of the springs.
constexpr double innerHalo = 3;
constexpr double outerHalo = 1.2;
// ψ = w·ln(1 + e^((d − shift)/w)), fitted to the exact disc from Z = 0 to 2.
constexpr double springWidth = 0.53;
constexpr double springShift = 0.045;

// ψ, and the force (D(φψ) − ψ·Dφ)/φ that holds u = ψ in place, against the distance in cells.
class SpringProfile {
 public:
  struct Entry {
    double reach = 0;
    double push = 0;
  };

  SpringProfile() {
    std::vector<float> cells(size);
    std::vector<float> root(size);
    for (int i = 0; i < size; ++i) {
      cells[i] = static_cast<float>(first + i * step);
      entries_[i].reach =
          springWidth * std::log1p(std::exp((cells[i] - springShift) / springWidth));
    }
    hardProfile(cells.data(), {0, 0, size}, root.data());
    for (int i = stencilReach * perCell; i < size - stencilReach * perCell; ++i) {
      for (int offset = -stencilReach; offset <= stencilReach && root[i] > 0; ++offset) {
        if (offset == 0) continue;
        const int other = i + offset * perCell;
        entries_[i].push += stencil::axial[std::abs(offset) - 1] * root[other] / root[i] *
                            (entries_[other].reach - entries_[i].reach);
      }
    }
    // Only a positive spring is stable. Together they must still carry the whole flux.
    constexpr double leastPush = 1e-9;
    for (Entry& entry : entries_) entry.push = std::max(entry.push, leastPush);
    double flux = 0;
    for (int i = 0; cells[i] < springReach; ++i) flux += square(root[i]) * entries_[i].push * step;
    for (Entry& entry : entries_) entry.push *= square(courant) / flux;
  }

  [[nodiscard]] Entry at(double cells) const {
    const double position = std::clamp((cells - first) / step, 1.0, size - 3.0);
    const int i = static_cast<int>(position);
    return {std::lerp(entries_[i].reach, entries_[i + 1].reach, position - i),
            std::lerp(entries_[i].push, entries_[i + 1].push, position - i)};
  }

 private:
  static constexpr int perCell = 64;
  static constexpr int size = 14 * perCell;
  static constexpr double first = -6;
  static constexpr double step = 1.0 / perCell;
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

// In scene units: `push` is the force for ∂u/∂n = 1, and `stiffness` that for u − a = 1.
struct Element {
  double push = 0;
  double stiffness = 0;
  double timeStep = 0;
};

void adaptTo(const Obstacle& obstacle, Element element, double unitLength, Spring& spring) {
  if (obstacle.boundary == Boundary::Soft) {
    spring.stiffness = spring.dataToForce = static_cast<float>(element.stiffness);
    return;
  }
  if (obstacle.boundary == Boundary::Hard) {
    spring.dataToForce = static_cast<float>(-element.push * unitLength);
    return;
  }
  // The trapezoidal rule keeps the element passive. Its memory would ring if it relaxed much faster
  // than a step, so such a spring is made softer, with the same damping.
  constexpr double mostBeta = 3;
  const double betaPerStiffness = obstacle.impedance * element.timeStep / (2 * element.push);
  const double beta = std::min(mostBeta, betaPerStiffness * element.stiffness);
  const double relaxed = beta / (1 + beta);
  spring.remembers = true;
  spring.stiffness = static_cast<float>(relaxed / betaPerStiffness);
  spring.yield = static_cast<float>(2 * relaxed);
  spring.dataToForce = static_cast<float>(-element.push * relaxed * unitLength);
  spring.dataToMemory =
      static_cast<float>(-obstacle.impedance * element.timeStep / (1 + beta) * unitLength);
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
      Spring spring{block.row, block.column + i};
      const double cells = sweep.hardDistances()[spring.row][spring.column];
      if (cells > springReach + outerHalo || cells < -hardDepth - innerHalo) continue;
      const ChartEvent point = slice.at(spring.column, spring.row);
      const Vec2 position = point.xi / point.q();
      const int owner = terrain.hardOwnerAt(position);
      const Obstacle& obstacle = solids.obstacles[owner];
      if (!usesSprings(obstacle)) continue;

      const SpringProfile::Entry entry = table.at(cells);
      if (cells > springReach || block.potential[i] == solidCell || cells < -hardDepth) {
        // Beside the springs the memory is copied from the neighbour that is nearer to them.
        spring.remembers = true;
        spring.upstream = glm::round(terrain.hardNormalAt(position) * (cells < 0 ? 1.3 : -1.3));
        if (obstacle.boundary == Boundary::Impedance) springs.push_back(spring);
        continue;
      }
      const double cell = slice.cellAt(point);
      const double spread = square(point.tau) + glm::dot(point.xi, point.xi);
      const double push = entry.push * square(point.q() / spread) * terrain.hardShareAt(position);
      const double stiffness = std::min<double>(
          push / entry.reach, std::max(0.0F, largestPotential - block.potential[i]));
      spring.profile = sweep.hardProfiles()[spring.row][spring.column];
      spring.upstream = -2 * courant * point.tau / spread * point.xi;
      adaptTo(obstacle, {push * cell, stiffness, courant * slice.xiStep / spread}, units.radius,
              spring);
      spring.formula = data.formulaOf(owner);
      if (spring.formula >= 0) {
        spring.foot = position - cells * cell * terrain.hardNormalAt(position);
        spring.s = static_cast<float>(-point.tau / point.q());
      }
      springs.push_back(spring);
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
