#include "playback/cone_slice.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <span>

#include "platform/parallel.h"
#include "scene/geometry.h"
#include "scene/overloaded.h"

namespace farwave {
namespace {

// The rim of the scene starts on the level at which the chart does.
constexpr double heightOverFirstLevel = 1.05;
constexpr double leastSourceOffset = 0.05;
// In scene radii ahead of r = t. No wave is further ahead than 1.
constexpr double frontLead = 1.1;
// A draft follows the hand, so its slice must be quick.
constexpr int draftSliceRows = 200;
constexpr int fullSliceRows = 400;
// The smallest view of the cone that is worth serving, in pixels for its height.
constexpr double leastConeRows = 140;
// A slice that cuts off less than this share of an obstacle shows only a sliver of its horn.
constexpr double leastShareCut = 0.1;

Vec2 towardsFirstSource(const Plan& plan) {
  if (plan.scene.sources.empty() || plan.units.space == Space::Axisymmetric) return {1, 0};
  // Along the edge of a half-line's shadow, what is scattered has no one sign.
  if (const auto* wave = std::get_if<PlaneWave>(&plan.scene.sources.front()))
    return unitVector(wave->direction + (plan.incidents.front().edge ? 20 : 0));
  if (const auto* beam = std::get_if<Beam>(&plan.scene.sources.front()))
    return unitVector(beam->direction);
  const Footprint source = footprint(plan.scene.sources.front());
  const Vec2 offset = plan.units.sceneFromUser((source.from + source.to) / 2.0);
  return glm::length(offset) > leastSourceOffset ? glm::normalize(offset) : Vec2{1, 0};
}

bool sliceCuts(const Shape& shape, Vec2 center, Vec2 along) {
  const Skeleton skeleton = skeletonOf(shape);
  double left = -INFINITY;
  double right = -INFINITY;
  for (const Vec2 point : skeleton.points) {
    const double side = turn({0, 0}, along, point - center);
    left = std::max(left, skeleton.margin + side);
    right = std::max(right, skeleton.margin - side);
  }
  return std::min(left, right) > leastShareCut * (left + right);
}

Vec2 directionOfSlice(const Plan& plan) {
  const std::vector<Obstacle>& obstacles = plan.scene.obstacles;
  const Vec2 center = plan.units.center;
  const Vec2 first = towardsFirstSource(plan);
  const auto isCut = [&](const Obstacle& obstacle) {
    return isInfinite(obstacle.shape) || sliceCuts(obstacle.shape, center, first);
  };
  if (obstacles.empty() || std::ranges::any_of(obstacles, isCut)) return first;
  const auto sizeOf = [](const Obstacle& obstacle) {
    return glm::length(bounds(obstacle.shape).size());
  };
  const Obstacle& largest = *std::ranges::max_element(obstacles, {}, sizeOf);
  // A line through the mean of a shape's points has some of them on either side.
  const std::span<const Vec2> points = skeletonOf(largest.shape).points;
  const Vec2 offset = plan.units.sceneFromUser(std::reduce(points.begin(), points.end(), Vec2{0}) /
                                               static_cast<double>(points.size()));
  // A sheet that lies across the centre is cut by any slice but the one along it.
  return glm::length(offset) > leastSourceOffset * sizeOf(largest) / plan.units.radius
             ? glm::normalize(offset)
             : Vec2{-first.y, first.x};
}

}  // namespace

Cone::Cone(const Plan& plan)
    : chart_(plan.firstChart),
      shortestWave_(plan.excitation.shortestWave / plan.units.radius),
      height_(-heightOverFirstLevel * chart_.firstTau()),
      userUnit_(height_ / plan.units.radius),
      along_(directionOfSlice(plan)) {
  if (along_.x < 0) along_ = -along_;
}

std::optional<glm::dvec3> Cone::pointOf(const Event& event) const {
  if (event.retardedTime <= chart_.apex) return std::nullopt;
  const ChartEvent point = chart_.chartFromEvent(event);
  if (point.tau < -height_) return std::nullopt;
  const Vec2 across{-along_.y, along_.x};
  return glm::dvec3{glm::dot(point.xi, along_), glm::dot(point.xi, across), point.tau} / height_;
}

std::optional<Event> Cone::eventOf(glm::dvec3 point) const {
  const Vec2 across{-along_.y, along_.x};
  const ChartEvent inChart{(point.x * along_ + point.y * across) * height_, point.z * height_};
  if (point.z < -1 || point.z >= 0 || inChart.q() <= 0) return std::nullopt;
  const Event event = chart_.eventFromChart(inChart);
  if (event.time() < 0) return std::nullopt;
  return event;
}

double Cone::domeDepth(double time) const { return 1 / ((time - chart_.apex) * height_); }

double Cone::domeTau(double depth, double rho) { return -depth / 2 - std::hypot(depth / 2, rho); }

double Cone::domeRadius(double time) const {
  return glm::length(chart_.chartFromEvent({along_, time + frontLead, -frontLead}).xi) / height_;
}

Event Cone::eventOnDome(double time, double rho) const {
  const double behind = 1 / (height_ * (rho - domeTau(domeDepth(time), rho)));
  const double retardedTime = chart_.apex + behind;
  return {along_, std::max(0.0, time - retardedTime), retardedTime};
}

// An outgoing wave lies along ρ − τ = 1/(height·(t − r − apex)).
double Cone::wavesPerUnit(double outgoing) const {
  return std::numbers::sqrt2 / (height_ * outgoing * outgoing * shortestWave_);
}

ConeSlice::ConeSlice(const Plan& plan)
    : cone_(plan),
      incident_(plan),
      amplitude_(plan.excitation.amplitude),
      rows_(plan.options.quality == Quality::Draft ? draftSliceRows : fullSliceRows),
      values_(static_cast<std::size_t>(size().x) * size().y) {}

std::optional<Event> ConeSlice::eventAt(int column, int row) const {
  return cone_.eventOf({(column + 0.5) / rows_ - 1, 0, (row + 0.5) / rows_ - 1});
}

bool ConeSlice::crosses(const SlabSpan& span) const {
  const std::optional<Event> latest = eventAt(size().x / 2, rows_ - 2);
  return latest && span.hasStartedAt(*latest);
}

// Three samples a period give the mean and the amplitude of a tone.
glm::vec2 ConeSlice::valueAt(const SlabRecord& record, const Event& event, bool crowded) const {
  const double weight = 1 / (cone_.chart().amplitudeAt(event) * amplitude_);
  const auto after = [&](double delay) {
    const Event later{event.direction, event.radius, event.retardedTime + delay};
    return weight * (record.volumes.sample(later) +
                     record.lasting.sample(later, record.span.matchingRadius, incident_) -
                     incident_.at(later));
  };
  const double u = after(0);
  if (!crowded) return {u, u};
  const bool nearEnd = record.span.clockAt(event) + cone_.shortestWave() > record.span.end;
  const double third = (nearEnd ? -1 : 1) * cone_.shortestWave() / 3;
  const glm::dvec3 samples{u, after(third), after(2 * third)};
  const double mean = (samples.x + samples.y + samples.z) / 3;
  return {u, mean + std::sqrt(2.0 / 3) * glm::length(samples - mean)};
}

void ConeSlice::fill(const SlabRecord& record, bool resolved) {
  parallelRows({0, size().x}, [&](Rows part) { fillColumns(record, resolved, part); });
}

void ConeSlice::fillColumns(const SlabRecord& record, bool resolved, Rows part) {
  const int columns = size().x;
  for (int column = part.begin; column < part.end; ++column) {
    // A column is timelike, so the span is one run of it, and the cone's side ends it.
    const int top = std::min(column, columns - 1 - column);
    int row = 0;
    for (int high = top; row < high;) {
      const int middle = (row + high) / 2;
      const std::optional<Event> event = eventAt(column, middle);
      if (event && record.span.hasStartedAt(*event)) {
        high = middle;
      } else {
        row = middle + 1;
      }
    }
    for (; row < top; ++row) {
      const std::optional<Event> event = eventAt(column, row);
      if (!event || record.span.hasEndedAt(*event)) break;
      const double outgoing = 1 + (std::abs(column + 0.5 - columns / 2.0) - row - 0.5) / rows_;
      const bool crowded = cone_.wavesPerUnit(outgoing) > mostWavesPerPixel * leastConeRows / 2;
      values_[row * columns + column] =
          resolved ? valueAt(record, *event, crowded) : glm::vec2(NAN);
    }
  }
}

}  // namespace farwave
