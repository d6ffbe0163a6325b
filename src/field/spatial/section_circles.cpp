#include "field/spatial/section_circles.h"

#include <algorithm>

#include "math/arithmetic.h"

namespace farwave::spatial {

SectionCircles::SectionCircles(const SphericalHarmonics& basis, int highestDegree,
                               double matchingRadius, double height)
    : orders_(highestDegree + 1),
      half_(basis.modeCount() / 2),
      scale_(std::max(matchingRadius, std::abs(height))) {
  const double inmost = std::sqrt(std::max(0.0, square(matchingRadius) - square(height)));
  const double widest = std::atan2(scale_, inmost);
  // The highest degree turns by a radian from one circle to the next: with the latitude, and by a
  // third of itself on the way to infinity.
  const double turning = highestDegree * (std::atan2(std::abs(height), inmost) + 1.0 / 3);
  const int steps = tapCount + ceilToInt(turning);
  step_ = widest / steps;
  for (int circle = 0; circle <= steps; ++circle) {
    const Vec3 place{scale_ * std::cos(circle * step_), 0, height * std::sin(circle * step_)};
    radii_.push_back(circle == 0 ? infinity : glm::length(place) / std::sin(circle * step_));
    basis.evaluate(glm::normalize(place), legendre_.emplace_back(basis.modeCount()));
  }
}

void SectionCircles::addSeries(int circle, const float* modes, float* series) const {
  for (int degree = 0; degree < orders_; ++degree) {
    const int first = SphericalHarmonics::modeOf(degree, 0);
    const float* legendre = &legendre_[circle][first];
    for (const int sine : {0, 1}) {
      const float* own = modes + sine * half_ + first;
      float* sums = series + sine * orders_;
      for (int order = 0; order <= degree; ++order) sums[order] += legendre[order] * own[order];
    }
  }
}

SectionCircles::Taps SectionCircles::tapsAt(double radius) const {
  const double place = std::atan2(scale_, radius) / step_;
  const int first = std::clamp(floorToInt(place) + firstTap, 0, count() - tapCount);
  return {first, lagrangeWeights(place - (first - firstTap))};
}

// By Horner's rule in e^(iθ), for a few directions side by side.
void sumSeries(std::span<const float> series, std::span<const glm::vec2> directions,
               float* values) {
  constexpr std::size_t lanes = 8;
  const std::size_t orders = series.size() / 2;
  for (std::size_t first = 0; first < directions.size(); first += lanes) {
    const std::size_t count = std::min(lanes, directions.size() - first);
    std::array<float, lanes> cosines{};
    std::array<float, lanes> sines{};
    for (std::size_t i = 0; i < count; ++i)
      cosines[i] = directions[first + i].x, sines[i] = directions[first + i].y;
    std::array<float, lanes> real{};
    std::array<float, lanes> imaginary{};
    for (std::size_t order = orders; order-- > 0;) {
      for (std::size_t i = 0; i < lanes; ++i) {
        const float next = real[i] * cosines[i] - imaginary[i] * sines[i] + series[order];
        imaginary[i] = real[i] * sines[i] + imaginary[i] * cosines[i] - series[orders + order];
        real[i] = next;
      }
    }
    std::copy_n(real.begin(), count, values + first);
  }
}

}  // namespace farwave::spatial
