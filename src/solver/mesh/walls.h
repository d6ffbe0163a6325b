#pragma once

#include <map>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "solver/mesh/cut.h"
#include "solver/mesh/zones.h"
#include "solver/problem/frame.h"

namespace farwave {

// What holds on a wall: u = p, ∂u/∂n = p, or ∂u/∂n − u_t/(cZ) = p.
struct WallCondition {
  Boundary kind = Boundary::Soft;
  double impedance = 1;
  std::string value;
  int obstacle = 0;  // the first that has it
  // Between two zones. The lighter has it as a hard wall, and the denser as a soft one whose value
  // is the lighter's.
  bool isBorder = false;
  Shared<MeasuredImpedance> measured = {};  // if there is one, Z is 1 over its admittance

  // Whether the stiffness matrix holds u on the wall, as for a Dirichlet condition. Otherwise it
  // leaves u free, as for a Neumann condition. An impedance starts from whichever is nearer.
  [[nodiscard]] bool holdsValue() const;
  // Whether it holds u at a value that the wave itself moves.
  [[nodiscard]] bool yields() const { return kind == Boundary::Impedance && holdsValue(); }
};

// The surface of the union of the obstacles, and the borders between zones, in the grid's units. A
// face is one straight edge. Where the value that a wall holds can vary along it, each stretch of
// about a cell has a copy of the condition, and so a terminal of its own in a patch.
class Walls {
 public:
  Walls(const Scene& scene, const GridFrame& frame, const std::stop_token& stop);

  // The rings of each zone, which is on their left.
  [[nodiscard]] std::map<int, Region> zones() const;
  [[nodiscard]] bool hasBorders() const { return hasBorders_; }
  // What the solids and the later media leave of each medium, in scene units.
  [[nodiscard]] const std::vector<Outline>& media() const { return media_; }
  [[nodiscard]] const std::vector<WallCondition>& conditions() const { return conditions_; }
  [[nodiscard]] int conditionOf(int face) const { return faces_[face].condition; }
  [[nodiscard]] bool holdsValue(int face) const {
    return conditions_[conditionOf(face)].holdsValue();
  }
  [[nodiscard]] bool isBorder(int face) const { return conditions_[conditionOf(face)].isBorder; }
  // A number that the two sides of a border share, and the ratio of their densities. A wall has 1.
  [[nodiscard]] int borderOf(int face) const { return faces_[face].border; }
  [[nodiscard]] double contrastAt(int face) const { return faces_[face].contrast; }
  // The y of the axis, in three dimensions.
  [[nodiscard]] std::optional<double> axis() const { return axis_; }
  // Into the fluid.
  [[nodiscard]] Vec2 normalOf(int face) const { return faces_[face].normal; }

  // These two look at the wall within `reach` of a point on a face, and take that as their unit.
  // Positive where the solid is convex.
  [[nodiscard]] double curvatureAt(int face, Vec2 point, double reach) const;
  // How far the face's first point juts out: 0 on a straight wall or in a hollow, sin(α/2) at a
  // corner that turns by α, and 1 at a tip or on a speck.
  [[nodiscard]] double sharpnessAt(int face, double reach) const;

 private:
  struct Face {
    int ring = 0;
    int condition = 0;
    int border = ZoneEdge::none;
    double contrast = 1;
    Vec2 normal{0, 0};
    double arc = 0;     // the length of the ring before it
    double convex = 0;  // the turns around the solid up to its first point, hollows left out
  };
  struct Loop {
    int zone = 0;
    int firstFace = 0;
    int endFace = 0;
    double length = 0;
    double convex = 0;
  };
  struct Place {
    Vec2 point;
    double convex;
  };

  void splitIntoStretches(ZoneRing& ring, double cell);
  void addRing(const ZoneRing& outline, const GridFrame& frame);
  [[nodiscard]] Vec2 startOf(int face) const;
  [[nodiscard]] Place placeAt(const Loop& loop, double arc) const;

  bool hasBorders_ = false;
  std::vector<Outline> media_;
  std::optional<double> axis_;
  Region rings_;
  std::vector<Face> faces_;
  std::vector<Loop> loops_;
  std::vector<WallCondition> conditions_;
};

}  // namespace farwave
