#pragma once

#include <array>
#include <complex>
#include <map>
#include <vector>

#include "scene/scene.h"

// Loss in a medium, as the factor χ = (kc/ω)² of u_tt. Its strength is αc/ω at the law's frequency.
namespace farwave {

// For e^(−2πift), with the change of speed that causality asks of the power law (Szabo, 1995).
std::complex<double> lossFactor(const LossLaw& law, double strength,
                                std::complex<double> frequency);

// In time a law is a few relaxations (Nachman, Smith and Waag, 1990). For a wave e^(st),
//   s²·χ = (1 − deficit)·s² + friction·s + spring + Σ strength·s²·rate/(rate + s)
// Only the deficit can be negative, so no fit can give energy.
class Relaxations {
 public:
  static constexpr int count = 7;
  // The places of the terms. The strengths come last.
  static constexpr int deficit = 0;
  static constexpr int friction = 1;
  static constexpr int spring = 2;
  static constexpr int firstStrength = 3;
  using Terms = std::array<double, firstStrength + count>;
  using Factors = std::array<std::complex<double>, firstStrength + count>;
  using Rates = std::array<double, count>;

  // The fit is for the two decades below the top frequency, and best at those of the tones. The
  // terms and the rates are given in this unit of time.
  Relaxations(double topFrequency, std::vector<double> tones, double mostDeficit, double unit);

  [[nodiscard]] Rates rates() const;
  Terms termsFor(const LossLaw& law, double strength);
  // What each term adds to s².
  static Factors factorsAt(const Rates& rates, std::complex<double> rate);

 private:
  [[nodiscard]] Terms fit(const LossLaw& law, double strength) const;

  double top_;
  std::vector<double> tones_;
  double mostDeficit_;
  double unit_;
  std::map<std::pair<LossLaw, int>, Terms> fits_;  // at strengths that grow by a fixed ratio
};

}  // namespace farwave
