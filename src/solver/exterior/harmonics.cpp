#include "solver/exterior/harmonics.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "platform/parallel.h"
#include "solver/exterior/kernels.h"

namespace farwave {

Harmonics::Harmonics(Space space, int familyLength, int quadrant)
    : space_(space), length_(familyLength), quadrant_(quadrant) {}

double Harmonics::angleOf(int index) const {
  return std::numbers::pi / 2 * (index + 0.5) / quadrant_;
}

void Harmonics::evaluate(glm::dvec3 direction, std::span<float> row) const {
  forEachHarmonic(space_, Vec2(direction), 2 * length_, [&](int m, Vec2 turn) {
    row[m % 2 * length_ + m / 2] = static_cast<float>(turn.x);
    row[(2 + m % 2) * length_ + m / 2] = static_cast<float>(turn.y);
  });
}

double fejerWeight(double angle, int quadrant) {
  double sum = 1;
  forEachHarmonic(Space::Plane, {std::cos(2 * angle), std::sin(2 * angle)}, quadrant + 1,
                  [&](int k, Vec2 turn) {
                    if (k > 0) sum -= 2 * turn.x / (4.0 * k * k - 1);
                  });
  return sum / quadrant;
}

AlignedFloats Harmonics::table(bool forModes) const {
  AlignedFloats entries(static_cast<std::size_t>(modeCount()) * quadrant_);
  for (int j = 0; j < quadrant_; ++j) {
    const double fejer =
        forModes && space_ != Space::Plane ? fejerWeight(angleOf(j), quadrant_) : 0;
    forEachHarmonic(space_, {std::cos(angleOf(j)), std::sin(angleOf(j))}, 2 * length_,
                    [&](int m, Vec2 turn) {
                      if (forModes)
                        turn *= space_ == Space::Plane ? (m == 0 ? 1.0 : 2.0) / directionCount()
                                                       : fejer * (2 * m + 1) / 4;
                      for (const int sine : {0, 1}) {
                        const std::size_t matrix =
                            static_cast<std::size_t>(2 * sine + m % 2) * length_ * quadrant_;
                        entries[matrix + (forModes ? j * length_ + m / 2 : m / 2 * quadrant_ + j)] =
                            static_cast<float>(turn[sine]);
                      }
                    });
  }
  return entries;
}

void Harmonics::modesFromValues(const float* values, int rows, float* modes) {
  if (analysis_.empty()) analysis_ = table(true);
  const int q = quadrant_;
  folded_.resize(static_cast<std::size_t>(rows) * directionCount());
  for (int row = 0; row < rows; ++row) {
    const float* in = values + row * directionCount();
    float* out = &folded_[row * directionCount()];
    for (int j = 0; j < q; ++j) {
      const float rightSum = in[j] + in[4 * q - 1 - j];
      const float rightDifference = in[j] - in[4 * q - 1 - j];
      const float leftSum = in[2 * q - 1 - j] + in[2 * q + j];
      const float leftDifference = in[2 * q - 1 - j] - in[2 * q + j];
      out[j] = rightSum + leftSum;
      out[q + j] = rightSum - leftSum;
      out[2 * q + j] = rightDifference - leftDifference;
      out[3 * q + j] = rightDifference + leftDifference;
    }
  }
  parallelFor(modeFamilies, [&](int family) {
    multiply({&folded_[family * q], directionCount()},
             {&analysis_[static_cast<std::size_t>(family) * length_ * q], length_},
             {modes + family * length_, modeCount()}, rows, q, length_);
  });
}

void Harmonics::valuesFromModes(const float* modes, int rows, float* values) const {
  std::call_once(tabulated_, [this] { synthesis_ = table(false); });
  const int q = quadrant_;
  for (int family = 0; family < modeFamilies; ++family) {
    multiply({modes + family * length_, modeCount()},
             {&synthesis_[static_cast<std::size_t>(family) * length_ * q], q},
             {values + family * q, directionCount()}, rows, length_, q);
  }
  std::vector<float> folded(directionCount());
  for (int row = 0; row < rows; ++row) {
    std::copy_n(values + row * directionCount(), directionCount(), folded.begin());
    const float* __restrict in = folded.data();
    float* __restrict out = values + row * directionCount();
    for (int j = 0; j < q; ++j) out[j] = (in[j] + in[q + j]) + (in[3 * q + j] + in[2 * q + j]);
    for (int j = 0; j < q; ++j)
      out[2 * q - 1 - j] = (in[j] - in[q + j]) + (in[3 * q + j] - in[2 * q + j]);
    for (int j = 0; j < q; ++j)
      out[2 * q + j] = (in[j] - in[q + j]) - (in[3 * q + j] - in[2 * q + j]);
    for (int j = 0; j < q; ++j)
      out[4 * q - 1 - j] = (in[j] + in[q + j]) - (in[3 * q + j] + in[2 * q + j]);
  }
}

}  // namespace farwave
