#include "solver/tail/reduced_scene.h"

#include <Eigen/LU>
#include <Eigen/SparseCholesky>
#include <algorithm>
#include <numbers>
#include <set>

#include "platform/stopped.h"

namespace farwave {
namespace {

using Eigen::MatrixXcd;
using Eigen::MatrixXd;
using Eigen::VectorXd;
using Sparse = Eigen::SparseMatrix<double>;
using Entries = std::vector<Eigen::Triplet<double>>;

// In scene radii. The modes that are left out have fallen by (2/3)⁶ on their way to it.
constexpr double ringOverScene = 1.5;
// A field that the others give this well adds nothing.
constexpr double leastNovelty = 1e-7;

// The ring is the rim of a hole in a solid, which an impedance that no scene can have tells apart.
Obstacle solidAround(const GridFrame& frame, double radius) {
  const auto circle = [&](double cells, int sides) {
    Path path;
    for (int i = 0; i < sides; ++i) {
      const double angle = 2 * std::numbers::pi * (i + 0.5) / sides;
      path.push_back(
          frame.userFromGrid(frame.middle() + cells * Vec2(std::cos(angle), std::sin(angle))));
    }
    return path;
  };
  const int sides = 4 * static_cast<int>(2 * radius);
  return {Polygon{circle(radius + 2.5, sides), {circle(radius, sides)}}, Boundary::Impedance,
          std::numeric_limits<double>::infinity()};
}

Sparse sparseOf(const Entries& entries, Eigen::Index rows, Eigen::Index columns) {
  Sparse matrix(rows, columns);
  matrix.setFromTriplets(entries.begin(), entries.end());
  return matrix;
}

// What a mode adds to the equation, as a factor of the square of its weights.
Complex reactionOf(const YieldingMode& mode, Complex s) {
  return -1.0 / (s * mode.admittance + mode.stiffness);
}

Eigen::VectorXcd reactionsOf(std::span<const YieldingMode> modes, Complex s) {
  Eigen::VectorXcd reactions(modes.size());
  std::ranges::transform(modes, reactions.begin(),
                         [&](const YieldingMode& mode) { return reactionOf(mode, s); });
  return reactions;
}

// Adds what is new in a field to an orthonormal basis: Gram–Schmidt, twice over.
void extendBasis(MatrixXd& basis, VectorXd field) {
  field.normalize();
  for (int round = 0; round < 2; ++round) field -= basis * (basis.transpose() * field);
  if (!(field.norm() > leastNovelty)) return;
  basis.conservativeResize(Eigen::NoChange, basis.cols() + 1);
  basis.rightCols(1) = field.normalized();
}

}  // namespace

struct ReducedScene::Matrices {
  // Of the nodes inside the ring and open to it.
  void number(const Discretisation& grid, std::span<const WallSample> ring) {
    std::set<int> open;
    for (const WallSample& sample : ring) {
      for (const auto& [node, weight] : sample.weights)
        open.insert(grid.components().componentOf(node));
    }
    rowOfNode.assign(grid.nodeCount(), -1);
    for (const Components::NodeRun& run : grid.components().runs()) {
      for (int node = run.begin; node < run.end && open.contains(run.component); ++node)
        rowOfNode[node] = rows++;
    }
  }

  [[nodiscard]] Sparse stiffnessOf(const Discretisation& grid) const {
    Entries entries;
    for (int node = 0; node < grid.nodeCount(); ++node) {
      const int row = rowOfNode[node];
      if (row < 0) continue;
      const Discretisation::Row links = grid.rowOf(node);
      double diagonal = links.grounding;
      for (const Term& link : links.links) {
        entries.emplace_back(row, rowOfNode[link.id], -link.weight);
        diagonal += link.weight;
      }
      entries.emplace_back(row, row, diagonal);
    }
    for (const Patch& patch : grid.patches()) {
      const auto rowAt = [&](std::size_t i) {
        return isTerminal(patch.ids[i]) ? -1 : rowOfNode[patch.ids[i]];
      };
      for (std::size_t i = 0; i < patch.ids.size(); ++i) {
        for (std::size_t j = 0; j < patch.ids.size() && rowAt(i) >= 0; ++j) {
          if (rowAt(j) >= 0) entries.emplace_back(rowAt(i), rowAt(j), patch.at(i, j));
        }
      }
    }
    return sparseOf(entries, rows, rows);
  }

  // A column for each of some samples or modes.
  template <class Ports>
  [[nodiscard]] Sparse weightsOf(const Ports& ports) const {
    Entries entries;
    for (std::size_t i = 0; i < ports.size(); ++i) {
      for (const auto& [node, weight] : ports[i].weights) {
        if (rowOfNode[node] >= 0) entries.emplace_back(rowOfNode[node], i, weight);
      }
    }
    return sparseOf(entries, rows, std::ssize(ports));
  }

  std::vector<int> rowOfNode;
  int rows = 0;
  Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor> fields;
  // Projected onto the fields.
  MatrixXd stiffness;
  MatrixXd mass;
  MatrixXd damping;
  MatrixXd dirichletLinks;  // of the yielding walls
  MatrixXd modes;           // the amplitude of each on the ring
  VectorXd modeNorms;
};

ReducedScene::ReducedScene(const Scene& scene, const Units& units, double cell, double reach,
                           const std::stop_token& stop)
    : ring_(units.space, sectorsOf(scene)),
      extractionRadius_(std::max(ringOverScene, reach) / cell),
      matrices_(std::make_unique<Matrices>()) {
  const GridFrame frame{units, cell, 2 * static_cast<int>(extractionRadius_) + 16};
  Scene enclosed = scene;
  enclosed.obstacles.push_back(solidAround(frame, extractionRadius_));
  // Nothing is stepped here, so any node may be as light as it is.
  grid_ = std::make_unique<Discretisation>(enclosed, frame, 1e9, stop);
  for (WallSample& sample : farwave::wallSamples(*grid_)) {
    if (!std::isinf(grid_->walls().conditions()[sample.condition].impedance)) {
      samples_.push_back(std::move(sample));
    } else if (glm::length(sample.at - frame.middle()) < extractionRadius_ + 1) {
      extraction_.push_back(std::move(sample));
    }
  }
  yielding_ = yieldingModes(*grid_, samples_);
  matrices_->number(*grid_, extraction_);
  findBasis(stop);
}

ReducedScene::~ReducedScene() = default;

int ReducedScene::size() const { return static_cast<int>(matrices_->fields.cols()); }

// The modes that are left out all get the static R·Λ of the second of them.
double ReducedScene::highModeMap() const {
  return ring_.highestDegree() + 2 + 2 * besselOrder(space(), 0);
}

void ReducedScene::addWallLoads(std::span<const Complex> rates,
                                std::span<const std::vector<Complex>> values,
                                std::span<std::vector<Complex>> loads) const {
  const auto add = [&](std::span<const double> weights, const auto& factorAt) {
    for (std::size_t j = 0; j < rates.size(); ++j) {
      const Complex factor = factorAt(j);
      for (int field = 0; field < size(); ++field) loads[j][field] += factor * weights[field];
    }
  };
  for (std::size_t i = 0; i < samples_.size(); ++i) {
    const WallCondition& condition = grid_->walls().conditions()[samples_[i].condition];
    if (condition.yields()) continue;
    const double gain = condition.kind == Boundary::Soft ? 1 : -samples_[i].width;
    add(projected(samples_[i].loadOfValue()), [&](std::size_t j) { return gain * values[j][i]; });
  }
  for (const YieldingMode& mode : yielding_) {
    add(projected(mode.weights), [&](std::size_t j) {
      Complex drive = 0;
      for (const auto [sample, weight] : mode.drives) drive += weight * values[j][sample];
      return drive * reactionOf(mode, rates[j]);
    });
  }
}

void ReducedScene::findBasis(const std::stop_token& stop) {
  Matrices& m = *matrices_;
  std::vector<WallSample> dampers;
  std::vector<double> admittances;
  // In radians over the ring's radius: at rest, and on the scales of the scene and of each wall's
  // creep.
  std::set<double> shifts{0, 1.5, 5};
  for (const WallSample& sample : samples_) {
    const WallCondition& condition = grid_->walls().conditions()[sample.condition];
    if (condition.kind != Boundary::Impedance) continue;
    if (!condition.yields()) {
      dampers.push_back(sample);
      admittances.push_back(sample.width * std::sqrt(sample.squaredSlowness) / condition.impedance);
    }
    if (condition.impedance < 0.5)
      shifts.insert(std::pow(10, std::round(std::log10(std::max(condition.impedance, 1e-12)))));
  }
  VectorXd widths(extraction_.size());
  MatrixXd shapes(extraction_.size(), ring_.count());
  for (int i = 0; i < widths.size(); ++i) {
    const Vec2 offset = extraction_[i].at - grid_->frame().middle();
    shapes.row(i) =
        Eigen::RowVectorXd::Map(ring_.at(glm::normalize(offset), 1).data(), ring_.count());
    widths[i] = extraction_[i].width;
  }
  const Sparse traces = m.weightsOf(extraction_);
  const Sparse dirichletLinks = m.weightsOf(yielding_);
  const Sparse walls = m.weightsOf(dampers);
  const MatrixXd loads = traces * (widths.asDiagonal() * shapes);
  const Sparse stiffness =
      m.stiffnessOf(*grid_) +
      Sparse(traces * (widths * highModeMap() / extractionRadius_).asDiagonal() *
             traces.transpose());
  const Sparse damping =
      walls * VectorXd::Map(admittances.data(), walls.cols()).asDiagonal() * walls.transpose();
  Entries masses;
  for (int node = 0; node < grid_->nodeCount(); ++node) {
    if (m.rowOfNode[node] >= 0)
      masses.emplace_back(m.rowOfNode[node], m.rowOfNode[node], grid_->massOf(node));
  }
  const Sparse mass = sparseOf(masses, m.rows, m.rows);

  MatrixXd basis(m.rows, 0);
  Eigen::SimplicialLDLT<Sparse> factors;
  for (const double shift : shifts) {
    throwIfStopped(stop);
    const double s = std::max(shift, 1e-14) / extractionRadius_;
    const VectorXd reactions = reactionsOf(yielding_, s).real();
    const Sparse matrix =
        stiffness + s * s * mass + s * damping +
        Sparse(dirichletLinks * reactions.asDiagonal() * dirichletLinks.transpose());
    if (shift == 0) factors.analyzePattern(matrix);
    factors.factorize(matrix);
    const MatrixXd answers = factors.solve(loads);
    for (const auto& answer : answers.colwise()) extendBasis(basis, answer);
  }
  m.fields = basis;
  m.stiffness = basis.transpose() * (stiffness * basis);
  m.mass = basis.transpose() * (mass * basis);
  m.damping = basis.transpose() * (damping * basis);
  m.dirichletLinks = dirichletLinks.transpose() * basis;
  m.modeNorms = shapes.cwiseAbs2().transpose() * widths;
  m.modes = m.modeNorms.cwiseInverse().asDiagonal() * (loads.transpose() * basis);
}

void ReducedScene::addFieldsAt(int node, double weight, std::span<double> sum) const {
  const int row = matrices_->rowOfNode[node];
  if (row >= 0)
    Eigen::Map<Eigen::RowVectorXd>(sum.data(), size()) += weight * matrices_->fields.row(row);
}

std::vector<double> ReducedScene::projected(const NodeValues& load) const {
  std::vector<double> sum(size());
  for (const auto& [node, value] : load) addFieldsAt(node, value, sum);
  return sum;
}

void ReducedScene::addRingLoad(int mode, Complex factor, std::span<Complex> loads) const {
  for (int field = 0; field < size(); ++field)
    loads[field] += factor * (matrices_->modeNorms[mode] * matrices_->modes(mode, field));
}

std::vector<Complex> ReducedScene::solve(Complex s, std::span<const Complex> loads) const {
  const Matrices& m = *matrices_;
  // R·Λ = z·K_(ν+1)/K_ν − ν, and a half more in three dimensions.
  const Complex z = s * extractionRadius_;
  const std::vector<ScaledBessel> bessels = ring_.besselsAt(z);
  Eigen::VectorXcd factors(ring_.count());
  for (int mode = 0; mode < ring_.count(); ++mode) {
    factors[mode] = (z * bessels[mode].ratio - (ring_.degreeOf(mode) + highModeMap())) /
                    extractionRadius_ * m.modeNorms[mode];
  }
  const auto weighted = [](const MatrixXd& rows, const Eigen::VectorXcd& weights) {
    MatrixXcd sum(rows.cols(), rows.cols());
    sum.real() = rows.transpose() * (weights.real().asDiagonal() * rows).eval();
    sum.imag() = rows.transpose() * (weights.imag().asDiagonal() * rows).eval();
    return sum;
  };
  const MatrixXcd matrix = m.stiffness + s * s * m.mass + s * m.damping +
                           weighted(m.modes, factors) +
                           weighted(m.dirichletLinks, reactionsOf(yielding_, s));
  const Eigen::VectorXcd weights =
      matrix.partialPivLu().solve(Eigen::Map<const Eigen::VectorXcd>(loads.data(), size()));
  return {weights.begin(), weights.end()};
}

ReducedScene::Modes ReducedScene::modesOf(std::span<const Complex> weights) const {
  Modes modes(ring_.count());
  for (int mode = 0; mode < ring_.count(); ++mode) {
    for (int field = 0; field < size(); ++field)
      modes[mode] += matrices_->modes(mode, field) * weights[field];
  }
  return modes;
}

}  // namespace farwave
