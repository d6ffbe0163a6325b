#include "field/retarded_potential.h"

#include <algorithm>
#include <bit>
#include <numbers>

#include "math/arithmetic.h"
#include "math/gauss.h"
#include "scene/signal.h"

namespace farwave {
namespace {

using AtNodes = RetardedPotential::AtNodes;

// With the polynomials through its nodes.
struct UnitRule : GaussRule<RetardedPotential::order> {
  static constexpr int order = RetardedPotential::order;

  UnitRule() {
    for (int i = 0; i < 2 * order; ++i) {
      const int half = i / order;
      for (int j = 0; j < order; ++j) atHalves[i][j] = polynomial(j, (half + nodes[i % order]) / 2);
    }
  }

  [[nodiscard]] double polynomial(int node, double x) const {
    double product = 1;
    for (int other = 0; other < order; ++other)
      product *= other == node ? 1 : (x - nodes[other]) / (nodes[node] - nodes[other]);
    return product;
  }

  std::array<AtNodes, 2 * order> atHalves{};  // the polynomials, at the nodes of the two halves
};

const UnitRule& unitRule() {
  static const UnitRule rule;
  return rule;
}

Vec2 soundingTimesOf(const ForcingTerm& term, double latest) {
  return {term.begin(), term.burst.isEndless() ? latest : std::min(term.end(), latest)};
}

// Half a period at the most.
double longestLeafOf(const Burst& burst) {
  return 0.5 / burst.frequency / (burst.signal ? burst.signal->bandwidth() : 1 + 1 / burst.cycles);
}

}  // namespace

RetardedPotential::RetardedPotential(ForcingTerm term, const std::vector<Waypoint>& path,
                                     Space space, double latest)
    : term_(std::move(term)), space_(space) {
  const Vec2 times = soundingTimesOf(term_, latest);
  for (std::size_t next = 0; next <= path.size(); ++next) {
    const Waypoint from = next > 0 ? path[next - 1] : Waypoint{times[0], path.front().at};
    const Waypoint to = next < path.size() ? path[next] : Waypoint{times[1], path.back().at};
    const double begin = std::max(from.time, times[0]);
    const double end = std::min(to.time, times[1]);
    if (begin >= end) continue;
    const Vec2 velocity = (to.at - from.at) / (to.time - from.time);
    legs_.push_back({begin, end - begin, from.at + velocity * (begin - from.time), velocity});
    if (space == Space::Plane) growTree(legs_.back());
  }
}

double RetardedPotential::leavesFor(const ForcingTerm& term, double latest) {
  const Vec2 times = soundingTimesOf(term, latest);
  return 2 * std::max(0.0, times[1] - times[0]) / longestLeafOf(term.burst);
}

void RetardedPotential::growTree(Leg& leg) const {
  const UnitRule& rule = unitRule();
  const std::size_t leaves =
      std::bit_ceil(1 + static_cast<std::size_t>(leg.duration / longestLeafOf(term_.burst)));
  const double length = leg.duration / leaves;
  leg.tree.resize(2 * leaves);
  for (std::size_t leaf = 0; leaf < leaves; ++leaf) {
    for (int i = 0; i < order; ++i)
      leg.tree[leaves + leaf][i] =
          length * rule.weights[i] * term_.signalAt(leg.begin + length * (leaf + rule.nodes[i]));
  }
  for (std::size_t node = leaves - 1; node > 0; --node) {
    for (int i = 0; i < 2 * order; ++i) {
      for (int j = 0; j < order; ++j)
        leg.tree[node][j] += rule.atHalves[i][j] * leg.tree[2 * node + i / order][i % order];
    }
  }
}

// On a straight leg q is a quadratic in τ. Beyond the scene it is taken over r, which has a limit.
RetardedPotential::Cone RetardedPotential::coneOf(const Leg& leg, const Event& event) {
  const double far = std::min(event.radius, 1.0);
  const double near = 1 / std::max(event.radius, 1.0);
  const double lag = event.retardedTime - leg.begin;
  const double atStart = 2 * far * (lag + glm::dot(event.direction, leg.from)) +
                         near * (lag * lag - glm::dot(leg.from, leg.from));
  const double halfFall = far * (1 - glm::dot(event.direction, leg.velocity)) +
                          near * (lag + glm::dot(leg.from, leg.velocity));
  const double bend = near * (1 - glm::dot(leg.velocity, leg.velocity));
  const double halfSlope = std::sqrt(std::max(halfFall * halfFall - bend * atStart, 1e-30));
  return {halfFall > 0 ? atStart / (halfFall + halfSlope) : (halfFall - halfSlope) / bend,
          2 * halfSlope, bend};
}

// Next to the retarded time the variable is √ago, in which nothing is singular.
double RetardedPotential::integral(const Leg& leg, const Cone& cone, std::size_t node,
                                   Vec2 times) const {
  const UnitRule& rule = unitRule();
  const double length = times[1] - times[0];
  double sum = 0;
  if (times[0] >= cone.root) return 0;
  if (cone.root - times[1] >= length) {
    for (int i = 0; i < order; ++i) {
      const double ago = cone.root - times[0] - length * rule.nodes[i];
      sum += leg.tree[node][i] / std::sqrt(ago * (cone.slope + cone.bend * ago));
    }
    return sum;
  }
  if (2 * node < leg.tree.size()) {
    const double middle = times[0] + length / 2;
    return integral(leg, cone, 2 * node, {times[0], middle}) +
           integral(leg, cone, 2 * node + 1, {middle, times[1]});
  }
  const double from = std::sqrt(std::max(0.0, cone.root - times[1]));
  const double span = std::sqrt(cone.root - times[0]) - from;
  for (int i = 0; i < order; ++i) {
    const double ago = square(from + span * rule.nodes[i]);
    sum += rule.weights[i] * term_.signalAt(leg.begin + cone.root - ago) /
           std::sqrt(cone.slope + cone.bend * ago);
  }
  return 2 * span * sum;
}

double RetardedPotential::at(const Event& event) const {
  double sum = 0;
  for (const Leg& leg : legs_) {
    const Cone cone = coneOf(leg, event);
    if (space_ == Space::Plane) {
      sum += integral(leg, cone, 1, {0, leg.duration});
    } else if (cone.root <= leg.duration && leg.begin + cone.root >= term_.begin()) {
      sum = term_.signalAt(leg.begin + cone.root) / cone.slope;
    }
    if (cone.root <= leg.duration) break;
  }
  const double radius = std::isinf(event.radius) ? 1 : std::max(event.radius, 1.0);
  return sum / (2 * std::numbers::pi) / spreading(space_, radius);
}

}  // namespace farwave
