#include "solver/steady/outgoing_ring.h"

#include <algorithm>
#include <map>

#include "math/arithmetic.h"
#include "solver/exterior/sided_nodes.h"
#include "solver/steady/dense.h"

namespace farwave {
namespace {

// The modes that are left out meet a wall at the ring. They do not travel, and have fallen by
// e^(−5.5) on their way from the scene.
int highestDegreeFor(const CoreLayout& layout, double waveNumber) {
  const double radius = Unknowns::radiusFor(layout);
  return ceilToInt(std::hypot(waveNumber * radius + 2 * std::cbrt(waveNumber * radius),
                              5.5 / std::log(radius * layout.frame.cell)));
}

}  // namespace

OutgoingRing::OutgoingRing(const CoreGrid& core, const Unknowns& unknowns,
                           const TunedStiffness& stiffness, double highestFrequency)
    : radius_(Unknowns::radiusFor(core.layout)),
      cell_(core.layout.frame.cell),
      space_(core.layout.frame.units.space),
      modes_(space_, core.layout.sectors, highestDegreeFor(core.layout, highestFrequency)) {
  std::vector<Eigen::Triplet<double>> entries;
  std::vector<Eigen::Triplet<double>> twists;
  std::vector<int> outside;
  std::map<int, int> placeOnRim;
  for (int row = unknowns.inner; row < unknowns.rows; ++row) {
    stiffness.forEachIn(row, unknowns.inner, [&](int inside, double rest, double twist) {
      if (outside.empty() || outside.back() != row) outside.push_back(row);
      const auto [place, isNew] = placeOnRim.try_emplace(inside, rim_.size());
      if (isNew) rim_.push_back(inside);
      entries.emplace_back(place->second, outside.size() - 1, rest);
      twists.emplace_back(place->second, outside.size() - 1, twist);
    });
  }
  links_.resize(std::ssize(rim_), std::ssize(outside));
  twists_ = links_;
  links_.setFromTriplets(entries.begin(), entries.end());
  twists_.setFromTriplets(twists.begin(), twists.end());

  const std::vector<SidedNode> sided =
      sidedNodes(core.grid, core.layout.sectors, radius_ + Vec2(-12, 6));
  std::map<double, std::size_t> circles;
  angular_.resize(links_.rows() + links_.cols(), modeCount());
  outside.insert(outside.begin(), rim_.begin(), rim_.end());
  for (const int row : outside) {
    const int node = unknowns.nodeOfRow[row];
    const Vec2 place = Vec2(core.grid.mesh().placeOf(node)) - core.layout.frame.middle();
    const auto [circle, isNew] = circles.try_emplace(glm::length(place), radii_.size());
    if (isNew) radii_.push_back(circle->first);
    const auto side = std::ranges::lower_bound(sided, node, {}, &SidedNode::node);
    const auto bearing =
        side != sided.end() && side->node == node ? std::optional(side->bearing) : std::nullopt;
    angular_.row(std::ssize(shell_)) =
        Eigen::RowVectorXd::Map(modes_.at(place / circle->first, bearing).data(), modeCount());
    shell_.push_back({place, bearing, circle->second});
  }
}

// H_ν(kr) is a multiple of K_ν(−ikr). Each mode is 1 on the ring.
OutgoingRing::Coupling OutgoingRing::couplingAt(std::complex<double> frequency) const {
  const std::complex<double> rate = frequency * std::complex(0.0, -1.0);
  Eigen::MatrixXcd radial(radii_.size(), modeCount());
  for (Eigen::Index i = 0; i < radial.rows(); ++i) {
    radial.row(i) =
        Eigen::RowVectorXcd::Map(
            modes_.bessels().quotients(rate * radii_[i], rate * radius_).data(), modeCount()) *
        (std::exp(rate * (radius_ - radii_[i])) * spreading(space_, radius_ / radii_[i]));
  }
  Coupling coupling{Eigen::MatrixXcd(links_.rows(), modeCount()),
                    Eigen::MatrixXcd(links_.rows(), modeCount()),
                    links_.cast<std::complex<double>>()};
  coupling.outward.coeffs() -= frequency * frequency * twists_.coeffs();
  Eigen::VectorXcd values(shell_.size());
  for (int mode = 0; mode < modeCount(); ++mode) {
    for (Eigen::Index i = 0; i < values.size(); ++i)
      values[i] = angular_(i, mode) * radial(static_cast<Eigen::Index>(shell_[i].circle), mode);
    coupling.modes.col(mode) = values.head(links_.rows());
    coupling.links.col(mode).noalias() = coupling.outward * values.tail(links_.cols());
  }
  return coupling;
}

// Eᵀ·Φ is symmetric but for the grid's dispersion, and its mean with its transpose is taken.
void OutgoingRing::addProduct(const Coupling& coupling, const Eigen::VectorXcd& x,
                              Eigen::Ref<Eigen::VectorXcd> sum) const {
  const Eigen::VectorXcd half = x.tail(modeCount()) / -2.0;
  Eigen::VectorXcd pull = Eigen::VectorXcd::Zero(links_.rows());
  Eigen::VectorXcd excess = -x(rim_);
  subtractColumns(pull.data(), blockOf(coupling.links), half.data());
  subtractColumns(excess.data(), blockOf(coupling.modes), half.data());
  sum(rim_) += 2.0 * pull;
  subtractDots(sum.tail(modeCount()).data(), blockOf(coupling.links), excess.data());
  subtractDots(sum.tail(modeCount()).data(), blockOf(coupling.modes), pull.data());
}

Eigen::MatrixXcd OutgoingRing::cornerOf(const Coupling& coupling) {
  Eigen::MatrixXcd corner = Eigen::MatrixXcd::Zero(coupling.modes.cols(), coupling.modes.cols());
  for (const auto& [left, right] :
       {std::pair{&coupling.links, &coupling.modes}, {&coupling.modes, &coupling.links}}) {
    const Eigen::MatrixXcd turned = left->transpose() / 2.0;
    subtractLowerProduct(blockOf(corner), blockOf(turned), blockOf(*right));
  }
  return corner;
}

void OutgoingRing::addLoad(const Coupling& coupling, const Incident& wave,
                           std::complex<double> factor, Eigen::VectorXcd& load) const {
  Eigen::VectorXcd values(shell_.size());
  for (Eigen::Index i = 0; i < values.size(); ++i)
    values[i] = -factor * wave.phasorAt(shell_[i].place * cell_, shell_[i].bearing);
  load(rim_) += Eigen::VectorXcd(coupling.outward * values.tail(links_.cols()));
  subtractDots(load.tail(modeCount()).data(), blockOf(coupling.links), values.data());
}

}  // namespace farwave
