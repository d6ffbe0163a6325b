#pragma once

#include <array>
#include <boost/math/quadrature/gauss.hpp>

namespace farwave {

// Gauss's rule on the interval from 0 to 1. Boost lists only half of the nodes.
template <int order>
requires(order % 2 == 0) struct GaussRule {
  GaussRule() {
    using Half = boost::math::quadrature::gauss<double, order>;
    for (int i = 0; i < order; ++i) {
      nodes[i] = 0.5 + Half::abscissa()[i / 2] * (i % 2 == 0 ? 0.5 : -0.5);
      weights[i] = Half::weights()[i / 2] / 2;
    }
  }

  std::array<double, order> nodes{};
  std::array<double, order> weights{};
};

}  // namespace farwave
