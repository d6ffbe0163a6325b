#pragma once

#include <mutex>
#include <utility>
#include <vector>

#include "math/aligned.h"
#include "math/event.h"
#include "solver/exterior/angular_basis.h"

namespace farwave {

// A row of modes holds four families of equal length: the cosines of even m, those of odd m, and
// then the sines likewise. Each family is what one way of mirroring a quadrant leaves.
inline constexpr int modeFamilies = 4;

constexpr int orderOfMode(int family, int index) { return 2 * index + family % 2; }

// About an axis, Legendre's P_m(cos θ) stands for the cosine, and there is no sine. Calls
// visit(m, {cosine, sine}) for each order below the count.
template <class Visit>
void forEachHarmonic(Space space, Vec2 direction, int count, Visit visit) {
  Vec2 turn{1, 0};
  double before = 0;
  for (int m = 0; m < count; ++m) {
    visit(m, turn);
    if (space == Space::Plane) {
      turn = turn.x * direction + turn.y * Vec2(-direction.y, direction.x);
    } else {
      const double next = ((2 * m + 1) * direction.x * turn.x - m * before) / (m + 1);
      before = std::exchange(turn.x, next);
    }
  }
}

// The weight in ∫ sin θ dθ over the half circle, with so many angles to a quadrant. The rule is
// exact to the degree 2·quadrant − 1 (Fejér, 1933).
double fejerWeight(double angle, int quadrant);

// The basis of a whole circle, or of a sphere about an axis, with values at the angles 2π(j +
// ½)/count. The circles are too short for a fast Fourier transform to beat a matrix product on one
// quadrant.
class Harmonics final : public AngularBasis {
 public:
  // Both are whole numbers of blocks.
  Harmonics(Space space, int familyLength, int quadrant);

  [[nodiscard]] int modeCount() const override { return modeFamilies * length_; }
  [[nodiscard]] double besselOrderOf(int mode) const override {
    return besselOrder(space_, orderOfMode(mode / length_, mode % length_));
  }
  void evaluate(glm::dvec3 direction, std::span<float> row) const override;

  [[nodiscard]] int directionCount() const override { return 4 * quadrant_; }
  [[nodiscard]] double angleOf(int index) const;
  [[nodiscard]] glm::dvec3 directionOf(int index) const override {
    return {std::cos(angleOf(index)), std::sin(angleOf(index)), 0};
  }
  void modesFromValues(const float* values, int rows, float* modes) override;
  void valuesFromModes(const float* modes, int rows, float* values) const override;

 private:
  [[nodiscard]] AlignedFloats table(bool forModes) const;

  Space space_;
  int length_;
  int quadrant_;
  AlignedFloats analysis_;
  mutable std::once_flag tabulated_;
  mutable AlignedFloats synthesis_;
  AlignedFloats folded_;
};

}  // namespace farwave
