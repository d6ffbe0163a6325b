#pragma once

#include <memory>
#include <numbers>
#include <vector>

#include "solver/exterior/angular_basis.h"
#include "solver/problem/core_layout.h"

namespace farwave {

// The basis of a core's exterior, with about so many directions to a whole turn. That is four times
// a whole number of blocks.
std::unique_ptr<AngularBasis> angularBasis(const CoreLayout& layout, int directionsPerTurn);

// The directions that one run of a table's columns holds, and their coordinate in the table.
struct AngularRun {
  Sector sector{0, 2 * std::numbers::pi};
  double start = 0;  // at the sector's first edge
  double scale = 1;

  [[nodiscard]] double coordinateOf(double angle) const { return start + scale * angle; }
};

// The most directions to a turn that leave room for the sectors' margins in a texture's 2048
// columns.
int directionsInTexture(const Sectors& sectors, double wanted);

// The columns of a table over direction: those of such a basis, with a margin at both ends of each
// sector for whatever interpolates. The margin continues the field, which mirrors it in a wall.
class AngularGrid {
 public:
  AngularGrid(const Sectors& sectors, int directionsPerTurn, int margin);

  [[nodiscard]] int width() const { return static_cast<int>(columns_.size()); }
  // Column i is at the coordinate first() + i·step(). With no sectors, that is the angle.
  [[nodiscard]] double step() const { return step_; }
  [[nodiscard]] double first() const { return first_; }
  // One for each sector.
  [[nodiscard]] const std::vector<AngularRun>& runs() const { return runs_; }

  // Those of the basis.
  [[nodiscard]] const std::vector<Vec2>& directions() const { return directions_; }
  // From a value for each of those to one for each column.
  void pad(const float* values, float* row) const;

 private:
  struct Column {
    int direction;
    float sign;
  };

  double step_;
  double first_;
  std::vector<AngularRun> runs_;
  std::vector<Vec2> directions_;
  std::vector<Column> columns_;
};

// Takes an angle into the sector by mirroring it in the walls. Returns the sign that the field
// gains.
float mirrorInto(const Sector& sector, double& angle);

}  // namespace farwave
