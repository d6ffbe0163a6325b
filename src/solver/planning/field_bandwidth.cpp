#include "solver/planning/field_bandwidth.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <glm/geometric.hpp>
#include <vector>

#include "scene/formula.h"
#include "solver/planning/bandwidth.h"

namespace farwave {
namespace {

constexpr double noticeableJump = 0.02;  // of the peak

// Measures a formula's wave number from its derivatives at scattered samples. The differences are
// tiny, so that no wave is too short to be seen.
class Roughness {
 public:
  Roughness(const std::string& text, double size) : formula_(text), step_(1e-5 * size) {}

  // Returns the value, and sets the slope.
  double sample(Vec2 place, Vec2& slope) {
    const double value = valueAt(place);
    for (int axis = 0; axis < 2 && value != 0; ++axis) {
      Vec2 step{0, 0};
      step[axis] = step_;
      const std::array rises{value - valueAt(place - step), valueAt(place + step) - value,
                             valueAt(place + 3.0 * step) - valueAt(place + 2.0 * step),
                             valueAt(place + 4.0 * step) - valueAt(place + 3.0 * step)};
      // Of two places side by side, at most one straddles a jump or a kink.
      const int smoother = std::abs(rises[1] - rises[0]) < std::abs(rises[3] - rises[2]) ? 0 : 2;
      slope[axis] = rises[smoother] / step_;
      differences_.emplace_back(rises[smoother], rises[smoother + 1] - rises[smoother]);
    }
    return value;
  }

  [[nodiscard]] double peak() const { return peak_; }

  [[nodiscard]] double width() const {
    Vec2 squares{0, 0};
    for (const Vec2 pair : differences_) squares += (pair / peak_) * (pair / peak_);
    // For a Gaussian the ratio is 1.5/σ² along each axis.
    return squares[1] > 0 ? step_ * std::sqrt(1.5 * squares[0] / squares[1]) : HUGE_VAL;
  }

 private:
  double valueAt(Vec2 place) {
    const double value = formula_(place);
    if (!std::isfinite(value)) return 0;
    peak_ = std::max(peak_, std::abs(value));
    return value;
  }

  Formula formula_;
  double step_;
  double peak_ = 0;
  std::vector<Vec2> differences_;  // the first and the second
};

}  // namespace

FieldBandwidth estimateFieldBandwidth(const std::string& formula, const Circle& circle,
                                      int samples) {
  Roughness roughness(formula, circle.radius);
  const double spacing = circle.radius / samples;
  double jump = 0;
  for (int row = -samples; row < samples; ++row) {
    double before = 0;
    double slopeBefore = 0;
    for (int column = -samples - 1; column <= samples; ++column) {
      const Vec2 offset = Vec2(column + 0.47, row + 0.53) * spacing;
      Vec2 slope{0, 0};
      const double value =
          glm::length(offset) < circle.radius ? roughness.sample(circle.center + offset, slope) : 0;
      const double explained = 2 * spacing * std::max(std::abs(slope.x), std::abs(slopeBefore));
      jump = std::max(jump, std::abs(value - before) - explained);
      before = value;
      slopeBefore = slope.x;
    }
  }
  const double width = std::min(roughness.width(), circle.radius / 4);
  if (jump > noticeableJump * roughness.peak() && width > 2 * spacing) {
    return {std::min(width, widthOfJump * circle.radius), roughness.peak(), jump};
  }
  return {width, roughness.peak()};
}

}  // namespace farwave
