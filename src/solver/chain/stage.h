#pragma once

#include <array>
#include <optional>
#include <vector>

#include "solver/boundary/boundaries.h"
#include "solver/chain/problem.h"

namespace farwave {

// Two levels of a grid. Level n is kept in the plane n mod 2.
using LevelPair = std::array<Plane, 2>;

// All that changes as a chart is stepped.
struct Fields {
  std::vector<LevelPair> grids;
  LevelPair memory;  // of the springs; empty if there is no impedance

  [[nodiscard]] std::size_t bytes() const;
};

// What is the same in every chart of one kind.
struct Stage {
  // The coarse cells that copy the fine grid, with their place in a buffer.
  struct SeamRun : Run {
    std::size_t offset = 0;
  };

  // With no problem given there are no obstacles and no sources. Incomplete if stopped.
  Stage(Layout shape, const Problem* scene, const std::stop_token& stop);

  // Gives the fields this stage's sizes. Their values are kept if they had them already.
  void fit(Fields& fields) const;

  Layout layout;
  const Problem* problem = nullptr;
  std::optional<Boundaries> boundaries;
  bool remembers = false;
  std::vector<std::vector<SeamRun>> seam;  // by coarse level
  std::size_t seamCells = 0;
};

// One level of one grid, as the solve passes it. Three rows on either side are valid too.
struct LevelView {
  int grid = 0;
  int level = 0;
  Rows rows;
  const Plane& values;
  const Plane& memory;  // of the first grid, where the stage remembers; no other rows are valid
};

// Sees each row of each level once. Calls for different rows may run at the same time; those that
// are within three rows of each other come in the order of the levels.
class Observer {
 public:
  Observer() = default;
  Observer(const Observer&) = delete;
  Observer& operator=(const Observer&) = delete;
  virtual ~Observer() = default;

  virtual void observe(const LevelView& view) = 0;
};

}  // namespace farwave
