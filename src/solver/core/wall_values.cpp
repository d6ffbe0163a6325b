#include "solver/core/wall_values.h"

#include <algorithm>
#include <glm/geometric.hpp>

#include "scene/diagnostic.h"
#include "scene/geometry.h"
#include "solver/core/edge_rules.h"

namespace farwave {
namespace {

// The user's point for one on the grid's outline. It lies on the true circle.
class DrawnPlace {
 public:
  DrawnPlace(const Scene& scene, const std::string& value, const GridFrame& frame) : frame_(frame) {
    for (const Obstacle& obstacle : scene.obstacles) {
      const auto* circle = std::get_if<Circle>(&obstacle.shape);
      if (circle != nullptr && obstacle.value == value) circles_.push_back(*circle);
    }
  }

  Vec2 operator()(Vec2 point) const {
    Vec2 place = frame_.userFromGrid(point - GridFrame::nudge());
    for (const auto& [center, radius] : circles_) {
      const double distance = glm::distance(place, center);
      if (distance > 0 && std::abs(distance - radius) < 2 * chordTolerance * frame_.length())
        place = center + (place - center) * (radius / distance);
    }
    return asTyped(place, frame_.units.radius);
  }

 private:
  GridFrame frame_;
  std::vector<Circle> circles_;
};

}  // namespace

WallValues::WallValues(const Plan& plan, const Discretisation& grid,
                       std::span<const WallSample> samples)
    : duration_(grid.frame().duration()) {
  std::map<int, std::vector<std::size_t>> samplesOf;
  for (std::size_t i = 0; i < samples.size(); ++i)
    samplesOf[grid.walls().conditions()[samples[i].condition].obstacle].push_back(i);
  for (const auto& [obstacle, indices] : samplesOf) {
    const WallCondition& condition = grid.walls().conditions()[samples[indices.front()].condition];
    if (condition.value.empty()) continue;
    const double length = condition.kind == Boundary::Soft ? 1 : grid.frame().length();
    Group& group = groups_.emplace_back(
        Group{Formula(condition.value), condition.obstacle, length / plan.excitation.amplitude});
    group.points = pointsOf(plan, grid, group.formula, samples, indices);
    if (obstacle >= std::ssize(plan.scene.obstacles) || !plan.scene.obstacles[obstacle].isDriven())
      continue;
    std::vector<Pattern>& pattern = patterns_[obstacle];
    for (const auto& [sample, place, weight] : group.points) {
      if (pattern.empty() || pattern.back().sample != sample) pattern.push_back({sample});
      const double value = valueOf(group, place, 0);
      pattern.back().value += weight * value;
      pattern.back().meanSquare += weight * value * value;
    }
    groups_.pop_back();
  }
}

std::span<const WallValues::Pattern> WallValues::patternOf(std::size_t obstacle) const {
  const auto found = patterns_.find(obstacle);
  return found == patterns_.end() ? std::span<const Pattern>{} : found->second;
}

std::vector<WallValues::Point> WallValues::pointsOf(const Plan& plan, const Discretisation& grid,
                                                    const Formula& formula,
                                                    std::span<const WallSample> samples,
                                                    std::span<const std::size_t> indices) {
  const WallCondition& condition = grid.walls().conditions()[samples[indices.front()].condition];
  const DrawnPlace placeOf(plan.scene, condition.value, grid.frame());
  const auto probes = plan.excitation.valueProbes.find(condition.value);
  std::vector<WallEdge> edges;
  for (const std::size_t i : indices) {
    if (formula.usesPosition() && probes != plan.excitation.valueProbes.end())
      std::ranges::transform(samples[i].edges, std::back_inserter(edges), &WeightedEdge::edge);
  }
  const EdgeRules rules(formula, edges.empty() ? std::span<const ValueProbe>{} : probes->second,
                        placeOf, grid.frame().length(), edges);
  const auto partsOrWhole = [&](const WallEdge& edge) {
    return rules.partsOf(edge).empty() ? std::span(&edge, 1) : rules.partsOf(edge);
  };
  std::vector<Point> points;
  for (const std::size_t i : indices) {
    const WallSample& sample = samples[i];
    const std::size_t first = points.size();
    double total = 0;
    if (std::ranges::any_of(sample.edges, [&](const WeightedEdge& own) {
          return !rules.partsOf(own.edge).empty();
        })) {
      for (const auto& [edge, density] : sample.edges) {
        for (const WallEdge& part : partsOrWhole(edge)) {
          points.push_back({i, placeOf(part.at(0.5)), density * part.areaIn(grid.walls())});
          total += points.back().weight;
        }
      }
    }
    if (total > 0) {
      for (Point& point : std::span(points).subspan(first)) point.weight /= total;
    } else {
      points.push_back({i, placeOf(sample.at), 1});
    }
  }
  return points;
}

double WallValues::valueOf(Group& group, Vec2 place, double time) const {
  const double t = time * duration_;
  double value = group.formula(place, t);
  // A removable singularity, as in sin(t − 1)/(t − 1), may fall exactly on a step.
  if (!std::isfinite(value)) value = group.formula(place, t + 1e-6 * duration_);
  if (std::isfinite(value)) return value * group.scale;
  throw Refusal({Code::ValueNotFinite,
                 {{ItemRef::List::Obstacles, static_cast<std::size_t>(group.obstacle), "value"}},
                 {place.x, place.y, t}});
}

void WallValues::evaluate(double time, std::span<double> values) {
  std::ranges::fill(values, 0);
  for (Group& group : groups_) {
    const bool varies = group.formula.usesPosition();
    const double everywhere = varies ? 0 : valueOf(group, group.points.front().place, time);
    for (const auto& [sample, place, weight] : group.points)
      values[sample] += weight * (varies ? valueOf(group, place, time) : everywhere);
  }
}

}  // namespace farwave
