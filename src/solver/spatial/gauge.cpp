#include "solver/spatial/gauge.h"

#include <numbers>
#include <stdexcept>
#include <utility>

#include "math/arithmetic.h"

namespace farwave::spatial {

// As the rest of a geometric series. Changes that do not fall may be beats or rounding.
double Convergence::remainderAfter(double change) {
  constexpr double slowest = 0.9;
  const double ratio = change < slowest * last_ ? change / last_ : slowest;
  last_ = change;
  return change * std::max(1.0, ratio / (1 - ratio));
}

CoreGauge::CoreGauge(const Stepper& stepper, double frequency)
    : stepper_(stepper), frequency_(frequency) {
  const CoreLayout& layout = stepper.layout();
  const int side = layout.frame.side;
  // Every ninth node, in a pattern that passes over no row.
  for (int row = 0; row < side * side; ++row) {
    const Vec2 across = Vec2(glm::ivec2(row % side, row / side)) - layout.frame.middle();
    const int half = floorToInt(
        std::sqrt(std::max(0.0, square(layout.matchingRadius) - glm::dot(across, across))));
    for (int x = side / 2 - half + (row % side * 2 + row / side * 4) % 9; x < side / 2 + half;
         x += 9)
      nodes_.push_back(row * side + x);
  }
  now_.resize(nodes_.size());
  before_ = now_;
}

// For a tone that turns by θ in a step, v = u·(1 − cos θ) + w·sin θ, where w is u a quarter period
// on.
void CoreGauge::observe() {
  const double step = stepper_.timeOf(1);
  const double turn = frequency_ > 0 ? 2 * std::numbers::pi * frequency_ * step : step;
  const std::complex<double> back =
      std::polar(1.0, 2 * std::numbers::pi * std::fmod(frequency_ * stepper_.time(), 1));
  const std::complex<float> ofU(back * std::complex(1.0, -std::tan(turn / 2)));
  const std::complex<float> ofV(back * std::complex(0.0, 1 / std::sin(turn)));
  double sum = 0;
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    const float u = stepper_.fields().u[nodes_[i]];
    now_[i] = ofU * u + ofV * stepper_.fields().v[nodes_[i]];
    sum += square(now_[i].real()) + square(now_[i].imag());
    loudest_ = std::max<double>(loudest_, std::abs(u));
  }
  if (!std::isfinite(sum))
    throw std::runtime_error(
        "the wave grew without bound, which is a fault in farwave; another cell may avoid it");
  size_ = std::sqrt(sum);
  peak_ = std::max(peak_, size_);
}

double CoreGauge::change() {
  double sum = 0;
  for (std::size_t i = 0; i < now_.size(); ++i)
    sum += std::norm(std::complex<double>(now_[i] - before_[i]));
  before_ = now_;
  return peak_ > 0 ? std::sqrt(sum) / peak_ : 0;
}

}  // namespace farwave::spatial
