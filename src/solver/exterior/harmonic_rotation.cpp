#include "solver/exterior/harmonic_rotation.h"

#include <numbers>

#include "platform/parallel.h"
#include "solver/exterior/kernels.h"

namespace farwave {

// By projection (Gimbutas and Greengard, 2009). On a latitude the harmonics of one degree are
// orthogonal, and none of them vanishes both on the equator and just north of it.
HarmonicRotation::HarmonicRotation(const SphericalHarmonics& basis, int highestDegree,
                                   const glm::dmat3& axes)
    : half_(basis.modeCount() / 2), matrices_(highestDegree + 1) {
  const int perTurn = wholeBlocks(2 * highestDegree + 1);
  const int points = 2 * perTurn;
  std::vector<AlignedFloats> own(points, AlignedFloats(basis.modeCount()));
  std::vector<AlignedFloats> given = own;
  parallelFor(points, [&](int point) {
    const Direction direction{2 * std::numbers::pi * point / perTurn,
                              point < perTurn ? 0 : 1.0 / (highestDegree + 1)};
    const Vec3 unit = Units{}.eventAtInfinity(direction, 0).unit();
    basis.evaluate(unit, own[point]);
    basis.evaluate(axes * unit, given[point]);
  });
  parallelFor(highestDegree + 1, [&](int degree) {
    const int count = 2 * degree + 2;
    const int width = wholeBlocks(count);
    std::vector<float> left(count * points);
    AlignedFloats right(points * width);
    for (int index = 0; index < count; ++index) {
      const int mode = modeOf(degree, index);
      float norm = 0;
      for (const AlignedFloats& row : own) norm += row[mode] * row[mode];
      for (int point = 0; point < points && norm > 0; ++point) {
        left[index * points + point] = given[point][mode];
        right[point * width + index] = own[point][mode] / norm;
      }
    }
    AlignedFloats product(count * width);
    multiply({left.data(), points}, {right.data(), width}, {product.data(), width}, count, points,
             width);
    matrices_[degree].assign(product.begin(), product.end());
  });
}

void HarmonicRotation::apply(const float* modes, float* turned) const {
  std::vector<float> sums;
  for (int degree = 0; degree < std::ssize(matrices_); ++degree) {
    const int count = 2 * degree + 2;
    sums.assign(wholeBlocks(count), 0);
    for (int index = 0; index < count; ++index) {
      const float mode = modes[modeOf(degree, index)];
      const float* column = &matrices_[degree][index * sums.size()];
      for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += mode * column[i];
    }
    for (int index = 0; index < count; ++index) turned[modeOf(degree, index)] = sums[index];
  }
}

}  // namespace farwave
