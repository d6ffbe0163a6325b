#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <stop_token>
#include <unordered_map>
#include <vector>

#include "scene/formula.h"
#include "solver/mesh/element.h"
#include "solver/mesh/frame.h"
#include "solver/mesh/interface.h"

namespace farwave {

// The media on the core's mesh. With σ = 1/ρ and s = 1/c², the equation is σs·u_tt = ∇·σ∇u.
// Use it from one thread at a time.
class Materials {
 public:
  static constexpr int openPlane = -1;

  struct Material {
    double conductance = 1;
    double slowness = 1;

    [[nodiscard]] double inertia() const { return conductance * slowness; }
  };

  Materials(const std::vector<Medium>& media, const GridFrame& frame, const Mesh& mesh,
            const std::stop_token& stop);

  [[nodiscard]] bool empty() const { return media_.empty(); }
  [[nodiscard]] bool hasDensities() const { return hasDensities_; }
  [[nodiscard]] bool hasInterface(Cell cell) const {
    return !empty() && mediumOfCell_[indexOf(cell)] == severalMedia;
  }
  // Whether some element holds a jump in density that should have been a border.
  [[nodiscard]] bool blursBorder() const;
  // σ in a cell of one density, and 0 in any other.
  [[nodiscard]] double uniformConductance(Cell cell) const {
    return hasDensities_ ? conductanceIfUniform(cell) : 1;
  }
  // The mean of σ.
  [[nodiscard]] double conductanceOf(ElementId element) const;
  // Of an element in a cell that has an interface.
  [[nodiscard]] std::vector<Layer> layersOf(ElementId id, bool withSlowness) const;
  // The greatest ratio between two of their densities.
  [[nodiscard]] double contrastAmong(std::span<const ElementId> elements) const;
  // The same, on the straight line between two points of an element.
  [[nodiscard]] double contrastAlong(ElementId element, Vec2 from, Vec2 to) const;
  // These two are at a point in the cell's own coordinates.
  [[nodiscard]] double conductanceAt(ElementId element, Vec2 point) const;
  [[nodiscard]] Material at(ElementId element, Vec2 point) const;

  // Turns an element of the open plane into one of its own material. Throws InputError where a
  // speed is not positive. A patch corrects an element of the mean density, so a patched one gets
  // that.
  ElementWeights fill(ElementId id, Element& element, bool patched) const;
  // As in the plane.
  [[nodiscard]] ElementWeights weightsOfWholeCell(Cell cell) const {
    return empty() ? ElementWeights{Vec4(0.25), Vec4(0.25)} : weightsInMedium(cell);
  }

 private:
  static constexpr int severalMedia = -2;

  struct Filling {
    double conductance = 1;
    double slowness = 1;  // s, unless there is a formula
    mutable std::optional<Formula> speed;
  };
  struct Part {
    int medium;
    int piece;
    Region region;
    Moments moments;
  };

  [[nodiscard]] int indexOf(Cell cell) const { return cell.y * frame_.side + cell.x; }
  void paint(int medium, Region region);
  [[nodiscard]] int pieceHolding(Cell cell, const Region& region, const Moments& moments) const;
  [[nodiscard]] double conductanceOf(int medium) const;
  [[nodiscard]] double conductanceIfUniform(Cell cell) const;
  [[nodiscard]] const Part* partAt(ElementId element, Vec2 point) const;
  [[nodiscard]] Moments momentsOf(ElementId element) const;
  [[nodiscard]] ElementWeights weightsInMedium(Cell cell) const;
  [[nodiscard]] double slownessAt(int medium, Vec2 point) const;
  [[nodiscard]] double slownessOf(Cell cell, const Part& part) const;

  GridFrame frame_;
  const Mesh& mesh_;
  std::vector<Filling> media_;
  bool hasDensities_ = false;
  std::vector<int> mediumOfCell_;
  std::unordered_map<int, std::vector<Part>> parts_;
};

}  // namespace farwave
