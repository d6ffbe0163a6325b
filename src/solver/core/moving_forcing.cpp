#include "solver/core/moving_forcing.h"

#include <algorithm>
#include <glm/common.hpp>
#include <numbers>

#include "math/arithmetic.h"
#include "solver/core/spread.h"
#include "solver/mesh/axial_weight.h"

namespace farwave {

MovingForcing::MovingForcing(std::vector<Mover> movers, const Discretisation& grid, double timeStep)
    : movers_(std::move(movers)), grid_(grid), timeStep_(timeStep) {
  const Mesh& mesh = grid.mesh();
  for (int node = mesh.gridNodeCount(); node < mesh.nodeCount() && !movers_.empty(); ++node) {
    duplicates_.emplace_back(mesh.nodeAt(mesh.placeOf(node)), node);
  }
  std::ranges::sort(duplicates_);
  // On an axis the nodes misjudge a narrow spot, and always by the same factor.
  for (Mover& mover : movers_) {
    const Spot& spot = mover.forcingTerm.spot;
    const double sigma = spot.sigma / grid.frame().cell;
    if (!grid.walls().axis() || isResolved(spot, grid.frame())) continue;
    const int reach = ceilToInt(gaussianReach * sigma);
    double sum = 0;
    CellBox{{-reach, 0}, {reach + 1, reach}}.forEach([&](Cell at) {
      const double z = (square(at.x) + square(at.y + 0.5)) / square(sigma) / 2;
      sum += axialWeightOfNodes(at.y + 0.5) * shapeAt(spot, z, 1) * std::exp(-z);
    });
    mover.forcingTerm.strength *=
        std::sqrt(2 * std::numbers::pi) * std::pow(sigma, 3) * (spot.base + 1.5 * spot.slope) / sum;
  }
}

// g + Δt²·c²∇²g/12 over e^(−z), where g = (base + slope·z)·e^(−z).
double MovingForcing::shapeAt(const Spot& spot, double z, double squaredSlowness) const {
  const double height = spot.base + spot.slope * z;
  const double curve = height * (z - 1) + spot.slope * (1 - 2 * z) +
                       besselOrder(grid_.frame().units.space, 0) * (spot.slope - height);
  return height + curve * square(timeStep_ * grid_.frame().cell) /
                      (6 * square(spot.sigma) * squaredSlowness);
}

void MovingForcing::push(const Spot& spot, Vec2 position, double amount, CoreFields& fields) const {
  const Vec2 center = grid_.frame().gridFromScene(position);
  const double sigma = spot.sigma / grid_.frame().cell;
  const CellBox box{glm::max(Cell(glm::ceil(center - gaussianReach * sigma)), 1),
                    glm::min(Cell(center + gaussianReach * sigma) + 1, grid_.frame().side - 1)};
  std::vector<Vec2> columns;  // z and e^(−z)
  for (int x = box.low.x; x < box.high.x; ++x) {
    const double z = square((x - center.x) / sigma) / 2;
    columns.emplace_back(z, std::exp(-z));
  }
  for (int y = box.low.y; y < box.high.y; ++y) {
    const double rowZ = square((y - center.y) / sigma) / 2;
    const double rowAmount = amount * std::exp(-rowZ);
    const int first = grid_.mesh().nodeAt({box.low.x, y});
    const auto kick = [&](int place, int node) {
      if (grid_.massOf(node) == 0) return;
      const Vec2 column = columns[place - first];
      fields.kick(
          node, static_cast<float>(rowAmount * column[1] *
                                   shapeAt(spot, rowZ + column[0], grid_.squaredSlownessOf(node))));
    };
    const int end = first + box.size().x;
    for (int node = first; node < end; ++node) kick(node, node);
    for (auto duplicate = std::ranges::lower_bound(duplicates_, std::pair{first, 0});
         duplicate != duplicates_.end() && duplicate->first < end; ++duplicate) {
      kick(duplicate->first, duplicate->second);
    }
  }
}

void MovingForcing::apply(std::int64_t level, double since, CoreFields& fields) const {
  // A tone that crosses more widths in one step is left as a row of dots, to bound the work.
  constexpr double mostParts = 1000;
  const double step = timeStep_ * grid_.frame().cell;
  const double now = level * step;
  for (const Mover& mover : movers_) {
    const ForcingTerm& forcingTerm = mover.forcingTerm;
    if (forcingTerm.begin() < since || !forcingTerm.soundsWithin(now, step)) continue;
    const double travel = std::max(glm::distance(mover.at(now - step), mover.at(now)),
                                   glm::distance(mover.at(now), mover.at(now + step)));
    const int parts = ceilToInt(std::clamp(travel / forcingTerm.spot.sigma, 1.0, mostParts));
    for (int part = -parts; part <= parts; ++part) {
      // The trapezoidal rule, corrected for the hat's three kinks.
      const double kink = part == 0 ? -2 : std::abs(part) == parts ? 1 : 0;
      const double weight = (parts - std::abs(part) + kink / 12) / square(parts);
      const double time = now + step * part / parts;
      // Nothing sounds before the start.
      const double begun = (glm::sign(time) + 1) / 2;
      const double amount =
          begun * weight * forcingTerm.strength * step * step * forcingTerm.signalAt(time);
      if (amount != 0) push(forcingTerm.spot, mover.at(time), amount, fields);
    }
  }
}

}  // namespace farwave
