#pragma once

#include "solver/core/wall_samples.h"
#include "solver/core/yielding_modes.h"
#include "solver/steady/factors.h"
#include "solver/steady/outgoing_ring.h"

namespace farwave {

// The core's equation for a wave e^(−iωt), with ω in the grid's units:
//   (K − ω²·T − λ(ω)·M + the walls' admittances + the ring)·w = loads
// λ is what the tuned stiffness makes of a wave of that frequency in the node's medium, so there is
// no dispersion to speak of. The wave is u = w·√(dλ/dk²), which carries the right flux of energy.
class Helmholtz {
 public:
  using Complex = std::complex<double>;

  // The matrix at one frequency.
  struct Tuning {
    Complex frequency;
    Eigen::VectorXcd diagonal;
    Eigen::VectorXcd squaredWaveNumbers;
    Eigen::VectorXcd ports;
    OutgoingRing::Coupling ring;
  };

  Helmholtz(const CoreGrid& core, Unknowns::Rooms rooms, double highestFrequency);

  // What its factors will take, at a guess.
  static double bytesFor(const CoreLayout& layout);
  // λ/k², u/w, and dλ/dk².
  static Complex inertiaAt(Complex squaredWaveNumber);
  static Complex scaleAt(Complex squaredWaveNumber);
  static Complex gainAt(Complex squaredWaveNumber);

  [[nodiscard]] int size() const { return unknowns_.inner + ring_.modeCount(); }
  [[nodiscard]] const Unknowns& unknowns() const { return unknowns_; }
  [[nodiscard]] const OutgoingRing& ring() const { return ring_; }
  [[nodiscard]] const std::vector<WallSample>& samples() const { return samples_; }
  [[nodiscard]] const std::vector<YieldingMode>& yielding() const { return yielding_; }
  // About how many resonances the scene has for each unit of ω, by Weyl's law.
  [[nodiscard]] double densityOfModesAt(double frequency) const { return frequency * area_; }

  [[nodiscard]] Tuning tunedTo(Complex frequency) const;
  // A column for each.
  [[nodiscard]] Eigen::MatrixXcd productsOf(std::span<const Tuning> tunings,
                                            const Eigen::VectorXcd& x);
  [[nodiscard]] Eigen::VectorXcd productOf(const Tuning& tuning, const Eigen::VectorXcd& x) {
    return productsOf({&tuning, 1}, x);
  }
  // Throws Stopped.
  void factorise(const Tuning& tuning, const std::stop_token& stop);
  // With the latest factors.
  [[nodiscard]] Eigen::VectorXcd solve(const Eigen::VectorXcd& load);
  void release() { factors_.release(); }
  // So far, as so many steps of a node.
  [[nodiscard]] double nodeSteps() const { return nodeSteps_; }

 private:
  [[nodiscard]] Eigen::SparseMatrix<double> portsOf() const;
  [[nodiscard]] Dissection dissection() const;
  [[nodiscard]] Eigen::VectorXcd admittancesAt(Complex frequency) const;

  const CoreGrid& core_;
  Unknowns unknowns_;
  TunedStiffness stiffness_;
  OutgoingRing ring_;
  std::vector<WallSample> samples_;
  std::vector<YieldingMode> yielding_;
  Eigen::SparseMatrix<double> ports_;  // two for each damper, and then the yielding modes
  Eigen::VectorXd masses_;
  double area_ = 0;
  Factors factors_;
  double nodeSteps_ = 0;
};

}  // namespace farwave
