#include "solver/core/biquad.h"

namespace farwave {

Biquad filterOf(const MeasuredImpedance::Branch& branch, double step) {
  const double rate = 2 / step;
  const auto transformed = [&](const std::array<double, 3>& terms) -> std::array<double, 3> {
    const double first = terms[1] * rate;
    const double second = terms[2] * rate * rate;
    if (branch.denominator[1] == 0) return {terms[0], 0, 0};
    if (branch.denominator[2] == 0) return {terms[0] + first, terms[0] - first, 0};
    return {terms[0] + first + second, 2 * (terms[0] - second), terms[0] - first + second};
  };
  const auto [a, b, c] = transformed(branch.numerator);
  const auto [lead, d, e] = transformed(branch.denominator);
  return {{a / lead, b / lead, c / lead}, {d / lead, e / lead}};
}

void Biquad::advance(double value, Vec2& state) const {
  const double filtered = input[0] * value + state[0];
  state = {input[1] * value - output[0] * filtered + state[1],
           input[2] * value - output[1] * filtered};
}

}  // namespace farwave
