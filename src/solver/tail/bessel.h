#pragma once

#include <complex>
#include <span>
#include <vector>

#include "math/space.h"

namespace farwave {

// Without the care for overflow that makes a complex division slow.
inline std::complex<double> reciprocal(std::complex<double> z) {
  return std::conj(z) / std::norm(z);
}

// e^z·√z·K_ν(z) and K_(ν+1)(z)/K_ν(z), for Macdonald's function K.
struct ScaledBessel {
  std::complex<double> first;
  std::complex<double> ratio;
};

// K of many real orders at once, for |arg z| from π/2 to 3π/4, where it does not decay and so its
// series does not cancel. Boost.Math and the standard library take only real arguments.
class MacdonaldFunctions {
 public:
  MacdonaldFunctions() = default;
  explicit MacdonaldFunctions(std::span<const double> orders);

  [[nodiscard]] std::vector<ScaledBessel> at(std::complex<double> z) const;
  // The first of those at z over that at the reference, which no order makes overflow.
  [[nodiscard]] std::vector<std::complex<double>> quotients(std::complex<double> z,
                                                            std::complex<double> reference) const;

 private:
  // Orders that differ by whole numbers, whose ratios recur upward.
  struct Ladder {
    explicit Ladder(double lowest);

    [[nodiscard]] ScaledBessel footAt(std::complex<double> z) const;

    double foot;  // above −½, and at most ½
    double gammaAbove;
    double gammaBelow;
    double oddPart;                               // of 1/Γ(1 − μ), over μ
    std::vector<std::pair<int, int>> rungs = {};  // in order, each with its place in a result
  };

  std::vector<Ladder> ladders_;
  std::size_t count_ = 0;
};

// I_ν(z) by its power series (DLMF 10.25.2), for |z| up to about 12. In three dimensions it is
// multiplied by √(π/2z), which makes it the spherical function.
std::complex<double> growingBessel(Space space, double order, std::complex<double> z);

}  // namespace farwave
