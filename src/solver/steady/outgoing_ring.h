#pragma once

#include <Eigen/Core>
#include <optional>

#include "scene/incident.h"
#include "solver/steady/tuned_stiffness.h"
#include "solver/tail/ring_modes.h"

namespace farwave {

// The whole exterior at one frequency. Beyond the ring the nodes hold Φ·c, a sum of outgoing modes
// H_ν(kr)·e^(iνθ), which solve the grid's equation there. Green's identity on the grid then gives
// one equation for each amplitude c. With E the links from the rim's nodes to Φ outside,
//   the rim's rows gain E·c,  and  Eᵀ·(u − Φ·c) = 0 on the rim
// Frequencies are in radians for each unit of the grid's time.
class OutgoingRing {
 public:
  // A row for each node of the rim, and a column for each mode.
  struct Coupling {
    Eigen::MatrixXcd links;
    Eigen::MatrixXcd modes;
    Eigen::SparseMatrix<std::complex<double>> outward;  // from the rim to the nodes outside
  };

  // The stiffness is that of all the unknowns, inside and out.
  OutgoingRing(const CoreGrid& core, const Unknowns& unknowns, const TunedStiffness& stiffness,
               double highestFrequency);

  [[nodiscard]] int modeCount() const { return modes_.count(); }
  [[nodiscard]] const std::vector<int>& rim() const { return rim_; }
  [[nodiscard]] Coupling couplingAt(std::complex<double> frequency) const;
  // Both vectors end with the amplitudes of the modes.
  void addProduct(const Coupling& coupling, const Eigen::VectorXcd& x,
                  Eigen::Ref<Eigen::VectorXcd> sum) const;
  // The block between the modes.
  [[nodiscard]] static Eigen::MatrixXcd cornerOf(const Coupling& coupling);
  // A plane wave, times a factor, is added to what the modes give.
  void addLoad(const Coupling& coupling, const Incident& wave, std::complex<double> factor,
               Eigen::VectorXcd& load) const;

 private:
  struct ShellNode {
    Vec2 place;  // from the middle, in cells
    std::optional<Bearing> bearing;
    std::size_t circle;  // its radius, among those that occur
  };

  double radius_;
  double cell_;
  Space space_;
  RingModes modes_;
  std::vector<int> rim_;
  std::vector<ShellNode> shell_;  // the rim, and then the nodes outside that it is linked to
  std::vector<double> radii_;
  Eigen::MatrixXd angular_;
  Eigen::SparseMatrix<double> links_;  // K and T, from the rim to those
  Eigen::SparseMatrix<double> twists_;
};

}  // namespace farwave
