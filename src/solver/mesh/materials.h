#pragma once

#include <map>
#include <optional>
#include <unordered_map>
#include <vector>

#include "scene/formula.h"
#include "solver/mesh/element.h"
#include "solver/problem/frame.h"

namespace farwave {

// The integrals of σ and of σs against each of an element's functions.
struct ElementWeights {
  Vec4 conductance{0};
  Vec4 mass{0};
};

// The media on the core's mesh. With σ = 1/ρ and s = 1/c², the equation is σs·u_tt = ∇·σ∇u.
// Use it from one thread at a time.
class Materials {
 public:
  static constexpr int openPlane = -1;

  struct Material {
    double conductance = 1;
    double squaredSlowness = 1;

    [[nodiscard]] double inertia() const { return conductance * squaredSlowness; }
  };

  Materials(const std::vector<Medium>& media, const GridFrame& frame, const Mesh& mesh);

  [[nodiscard]] bool empty() const { return media_.empty(); }
  [[nodiscard]] bool hasInterface(Cell cell) const {
    return !empty() && mediumOfCell_[indexOf(cell)] == severalMedia;
  }
  // σ in a whole cell of one density, and 0 in any other.
  [[nodiscard]] double uniformConductance(Cell cell) const {
    return hasDensities_ ? conductanceIfUniform(cell) : 1;
  }
  // The mean of σ.
  [[nodiscard]] double conductanceOf(ElementId element) const;
  // At a point in the cell's own coordinates.
  [[nodiscard]] Material at(ElementId element, Vec2 point) const;

  // Those of an element of the open plane, in its own material. Throws InputError where a speed is
  // not positive.
  [[nodiscard]] ElementWeights weightsOf(ElementId id, const Element& element) const;
  // As in the plane.
  [[nodiscard]] ElementWeights weightsOfWholeCell(Cell cell) const {
    return empty() ? ElementWeights{Vec4(0.25), Vec4(0.25)} : weightsInMedium(cell);
  }

 private:
  static constexpr int severalMedia = -2;

  struct Filling {
    int zone = 0;
    double conductance = 1;
    double squaredSlowness = 1;  // s, unless there is a formula
    mutable std::optional<Formula> speed;
  };
  struct Part {
    int medium;
    int piece;
    Region region;
    Moments moments;
  };
  // The part of an element that one material fills.
  struct Layer {
    Material material;
    Moments moments;
  };

  [[nodiscard]] int indexOf(Cell cell) const { return cell.y * frame_.side + cell.x; }
  void paint(int medium, Region region);
  [[nodiscard]] int pieceHolding(Cell cell, const Part& part) const;
  [[nodiscard]] int mediumOf(ElementId element) const;
  [[nodiscard]] Material materialOf(int medium, Vec2 point) const;
  [[nodiscard]] std::vector<Layer> layersOf(ElementId id, bool withSlowness) const;
  [[nodiscard]] double conductanceOf(int medium) const;
  [[nodiscard]] double conductanceIfUniform(Cell cell) const;
  [[nodiscard]] const Part* partAt(ElementId element, Vec2 point) const;
  [[nodiscard]] Moments momentsOf(ElementId element) const;
  [[nodiscard]] ElementWeights weightsInMedium(Cell cell) const;
  [[nodiscard]] double squaredSlownessAt(int medium, Vec2 point) const;
  [[nodiscard]] Material materialOf(Cell cell, const Part& part) const;

  GridFrame frame_;
  const Mesh& mesh_;
  std::vector<Filling> media_;
  bool hasDensities_ = false;
  std::map<int, int> firstOfZone_{{0, openPlane}};
  std::vector<int> mediumOfCell_;
  std::unordered_map<int, std::vector<Part>> parts_;
};

}  // namespace farwave
