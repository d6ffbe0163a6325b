#include "solver/exterior/incident_feed.h"

#include <algorithm>

#include "math/arithmetic.h"
#include "platform/parallel.h"
#include "scene/edge_wave.h"

namespace farwave {
namespace {

// Straight lines between them miss a wave of twelve cells by 10⁻⁵.
constexpr double entriesPerCell = 64;

float between(const std::vector<float>& values, double entry) {
  const auto below = static_cast<int>(entry);
  return values[below] + static_cast<float>(entry - below) * (values[below + 1] - values[below]);
}

}  // namespace

IncidentFeed::IncidentFeed(std::span<const Incident> waves, const CoreLayout& layout,
                           std::int64_t level, double since)
    : layout_(layout),
      firstLevel_(level),
      entriesPerStep_(ceilToInt(entriesPerCell * layout.timeStep)),
      margin_(ceilToInt((layout.outerRadius + 3) / layout.timeStep) * entriesPerStep_) {
  const double spacing = layout.timeStep / entriesPerStep_;
  const int count = 2 * margin_ + layout.stepsPerInterval() * entriesPerStep_;
  for (const Incident& wave : waves) {
    const auto lagAt = [&](int entry) {
      return (level * layout.timeStep + (entry - margin_) * spacing) * layout.frame.cell +
             wave.front;
    };
    const bool silent =
        lagAt(count) < wave.changingLags()[0] ||
        (!wave.burst.isEndless() && !wave.edge && lagAt(0) > wave.changingLags()[1]);
    if (silent || wave.passing()[1] < since) continue;
    Table& table = tables_.emplace_back(
        Table{&wave, Vec3(wave.heading, wave.climb) / spacing, std::vector<float>(count)});
    for (int entry = 0; entry < count; ++entry)
      table.values[entry] = static_cast<float>(wave.valueAfter(lagAt(entry)));
  }
}

double IncidentFeed::entryAt(std::int64_t level) const {
  return static_cast<double>((level - firstLevel_) * entriesPerStep_ + margin_);
}

float IncidentFeed::valueAt(const Table& table, Vec2 place, double litness,
                            std::int64_t level) const {
  const float direct =
      litness > 0 ? between(table.values, entryAt(level) - glm::dot(Vec2(table.heading), place))
                  : 0;
  const Incident& wave = *table.wave;
  if (!wave.edge) return direct;
  const double radius = glm::length(place) * layout_.frame.cell;
  const double lag = level * layout_.timeStep * layout_.frame.cell - radius + wave.front;
  return direct + static_cast<float>(wave.amplitude * wave.edge->at(lag, radius, litness, false));
}

void IncidentFeed::subtractFrom(std::span<float> values, std::span<const Vec2> places,
                                std::span<const Bearing> bearings, std::int64_t level) const {
  for (const Table& table : tables_) {
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] -= valueAt(table, places[i], table.wave->litnessAt(bearings[i]), level);
  }
}

void IncidentFeed::subtractFrom(std::span<float> values, std::span<const Vec3> places,
                                std::int64_t level) const {
  for (const Table& table : tables_) {
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] -= between(table.values, entryAt(level) - glm::dot(table.heading, places[i]));
  }
}

void IncidentFeed::addTo(std::span<const SidedNode> nodes, std::int64_t level,
                         CoreFields& fields) const {
  for (const Table& table : tables_) {
    parallelRows({0, static_cast<int>(nodes.size())}, [&](Rows part) {
      for (const auto& [node, place, bearing] : nodes.subspan(part.begin, part.end - part.begin)) {
        const double litness = table.wave->litnessAt(bearing);
        const float now = valueAt(table, place, litness, level);
        fields.u[node] += now;
        fields.v[node] += now - valueAt(table, place, litness, level - 1);
      }
    });
  }
}

// The row's y and z count from the middle.
void IncidentFeed::addToRow(Vec2 across, double radius, std::int64_t level, float* u,
                            float* v) const {
  const int side = layout_.frame.side;
  // The nodes of each side of the middle that lie within a radius.
  const auto countWithin = [&](double reach) {
    return ceilToInt(std::sqrt(std::max(0.0, reach * reach - glm::dot(across, across))) - 0.5);
  };
  const int inner = countWithin(radius);
  const int outer = countWithin(layout_.outerRadius + 1);
  for (const Table& table : tables_) {
    const double start =
        entryAt(level) - glm::dot(table.heading, Vec3(-layout_.frame.middle(), across));
    for (const int first : {side / 2 - outer, side / 2 + inner}) {
      for (int x = first; x < first + outer - inner; ++x) {
        const double entry = start - table.heading.x * x;
        const float now = between(table.values, entry);
        u[x] += now;
        v[x] += now - between(table.values, entry - entriesPerStep_);
      }
    }
  }
}

void IncidentFeed::addBeyond(double radius, std::int64_t level, CoreFields& fields) const {
  if (tables_.empty()) return;
  const int side = layout_.frame.side;
  const int layers = layout_.frame.units.space == Space::Full ? side : 1;
  parallelRows({0, side * layers}, [&](Rows rows) {
    for (int row = rows.begin; row < rows.end; ++row) {
      const glm::ivec2 place{row % side, row / side};
      addToRow(Vec2(place) - Vec2(side - 1, layers - 1) / 2.0, radius, level, &fields.u[row * side],
               &fields.v[row * side]);
    }
  });
}

}  // namespace farwave
