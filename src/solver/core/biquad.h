#pragma once

#include <array>

#include "math/event.h"
#include "scene/impedance.h"

namespace farwave {

// A recursive filter of second order.
struct Biquad {
  std::array<double, 3> input{1, 0, 0};
  std::array<double, 2> output{0, 0};

  void advance(double value, Vec2& state) const;
};

// By the bilinear transform, which keeps a branch passive. The step is in the branch's unit of
// time.
Biquad filterOf(const MeasuredImpedance::Branch& branch, double step);

}  // namespace farwave
