#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "scene/incident.h"
#include "solver/core/node_field.h"
#include "solver/exterior/sided_nodes.h"
#include "solver/problem/core_layout.h"

namespace farwave {

// The plane waves over one coupling interval. They are taken off the ring, so that the exterior
// holds only what is scattered, and added to the rim, so that the core holds the total field.
class IncidentFeed {
 public:
  // Leaves out the waves that had passed or settled before `since`.
  IncidentFeed(std::span<const Incident> waves, const CoreLayout& layout, std::int64_t level,
               double since);

  [[nodiscard]] bool empty() const { return tables_.empty(); }
  // The places count from the grid's middle.
  void subtractFrom(std::span<float> values, std::span<const Vec2> places,
                    std::span<const Bearing> bearings, std::int64_t level) const;
  void subtractFrom(std::span<float> values, std::span<const Vec3> places,
                    std::int64_t level) const;
  // Adds to these nodes, between infinite walls.
  void addTo(std::span<const SidedNode> nodes, std::int64_t level, CoreFields& fields) const;
  // Adds to the nodes from this radius to the rim, where there are no such walls.
  void addBeyond(double radius, std::int64_t level, CoreFields& fields) const;

 private:
  // A wave against time − heading·x, a whole number of entries to a step.
  struct Table {
    const Incident* wave;
    Vec3 heading;  // in entries for each cell
    std::vector<float> values;
  };

  void addToRow(Vec2 across, double radius, std::int64_t level, float* u, float* v) const;
  [[nodiscard]] double entryAt(std::int64_t level) const;
  [[nodiscard]] float valueAt(const Table& table, Vec2 place, double litness,
                              std::int64_t level) const;

  const CoreLayout& layout_;
  std::int64_t firstLevel_;
  int entriesPerStep_;
  int margin_;
  std::vector<Table> tables_;
};

}  // namespace farwave
