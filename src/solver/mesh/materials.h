#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <unordered_map>
#include <vector>

#include "scene/profile.h"
#include "solver/mesh/element.h"
#include "solver/problem/frame.h"

namespace farwave {

// The integrals of σ and of σs against each of an element's functions.
struct ElementWeights {
  Vec4 conductance{0};
  Vec4 mass{0};
};

// The media on the core's mesh. With σ = 1/ρ and s = 1/c², the equation is σs·u_tt = ∇·σ∇u.
class Materials {
 public:
  static constexpr int openPlane = -1;

  struct Material {
    double conductance = 1;
    double squaredSlowness = 1;
    int medium = openPlane;
    double loss = 0;  // its strength, as problem/loss.h has it

    [[nodiscard]] double inertia() const { return conductance * squaredSlowness; }
  };

  // The part of an element that one material fills.
  struct Layer {
    Material material;
    Moments moments;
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
  [[nodiscard]] std::vector<Layer> layersOf(ElementId id) const;
  [[nodiscard]] bool hasLoss() const { return hasLoss_; }
  [[nodiscard]] const LossLaw& lossLawOf(int medium) const { return media_[medium].law; }

 private:
  static constexpr int severalMedia = -2;

  struct Filling {
    int zone = 0;
    mutable ProfileReader speed;
    mutable ProfileReader density;
    mutable ProfileReader attenuation;
    LossLaw law;
    std::optional<Material> uniform = {};  // unless something varies
  };
  struct Part {
    int medium;
    int piece;
    Region region;
    Moments moments;
  };

  [[nodiscard]] int indexOf(Cell cell) const { return cell.y * frame_.side + cell.x; }
  void paint(int medium, Region region);
  [[nodiscard]] int pieceHolding(Cell cell, const Part& part) const;
  [[nodiscard]] int mediumOf(ElementId element) const;
  [[nodiscard]] Material materialOf(int medium, Vec2 point) const;
  [[nodiscard]] bool hasGradedDensity(int medium) const;
  [[nodiscard]] bool fillsCell(ElementId element) const;
  [[nodiscard]] double conductanceIfUniform(Cell cell) const;
  [[nodiscard]] const Part* partAt(ElementId element, Vec2 point) const;
  [[nodiscard]] Moments momentsOf(ElementId element) const;
  [[nodiscard]] ElementWeights weightsInMedium(Cell cell) const;
  [[nodiscard]] Material materialAt(int medium, Vec2 point) const;
  [[nodiscard]] Material materialOf(Cell cell, const Part& part) const;

  GridFrame frame_;
  const Mesh& mesh_;
  std::vector<Filling> media_;
  mutable std::mutex reading_;  // a formula serves one thread at a time
  bool hasDensities_ = false;
  bool hasLoss_ = false;
  std::map<int, int> firstOfZone_{{0, openPlane}};
  std::vector<int> mediumOfCell_;
  std::unordered_map<int, std::vector<Part>> parts_;
};

}  // namespace farwave
