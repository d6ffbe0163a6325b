#pragma once

#include <vector>

#include "solver/core/node_field.h"
#include "solver/exterior/exterior.h"
#include "solver/exterior/harmonics.h"
#include "solver/exterior/kernels.h"
#include "solver/problem/core_layout.h"

// The two ways between the core and the exterior.
namespace farwave {

// Copies the core on the ring.
class Extraction {
 public:
  explicit Extraction(const CoreLayout& layout);

  [[nodiscard]] const AngularBasis& basis() const { return harmonics_; }
  void clear() { values_.clear(); }
  // Returns the new values, which may still be changed.
  std::span<float> sample(const NodeField& u);
  // From the grid's middle.
  [[nodiscard]] std::span<const Vec2> places() const { return places_; }
  // The modes of the samples since it was cleared, a row for each.
  std::span<const float> modes();

 private:
  Harmonics harmonics_;
  int side_;
  std::vector<Vec2> places_;
  std::vector<Taps> points_;
  AlignedFloats values_;
  AlignedFloats modes_;
};

// Fills the core from the matching radius to the rim, by way of a table in r and θ.
class CoreRefill {
 public:
  CoreRefill(const CoreLayout& layout, const Exterior& exterior);

  // How many samples back it looks.
  [[nodiscard]] int depth() const { return firstRing_ + ringCount_ + tapCount; }
  // At the time of the latest sample.
  void fill(const ExteriorHistory& history, CoreFields& fields);

 private:
  void tabulate(const ExteriorHistory& history, Rows rings);
  void foldIntoOctant(Rows rings);
  void clearBeyondRim(int half, CoreFields& fields) const;
  void fillNodes(int half, CoreFields& fields) const;

  CoreLayout layout_;
  const Exterior& exterior_;
  Harmonics harmonics_;
  int firstRing_;  // in samples from the exterior's ring
  int ringCount_;
  int octantAngles_;
  std::vector<int> folding_;  // where each value of a ring of the octant comes from
  std::vector<std::vector<float>> bases_;
  // The nodes of one octant, counted from the middle. Its eight images and two fields fill a block.
  std::vector<glm::ivec2> nodes_;
  std::vector<Taps> points_;
  AlignedFloats modes_;
  AlignedFloats values_;
  AlignedFloats octant_;
  AlignedFloats results_;
};

}  // namespace farwave
