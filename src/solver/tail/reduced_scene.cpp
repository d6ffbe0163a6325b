#include "solver/tail/reduced_scene.h"

#include <Eigen/LU>
#include <Eigen/SparseCholesky>
#include <algorithm>
#include <functional>
#include <numbers>
#include <set>

#include "platform/stopped.h"
#include "solver/core/matrices.h"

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

struct ReducedScene::Matrices : Numbering {
  // A part of the equation that varies with s, and the same projected onto the fields.
  struct Varying {
    std::function<Complex(Complex)> factorAt;
    Sparse whole;
    MatrixXd projected = {};
  };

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

  void addDiagonal(std::function<Complex(Complex)> factorAt, const NodeValues& values) {
    Entries entries;
    for (const auto& [node, value] : values) {
      if (rowOfNode[node] >= 0) entries.emplace_back(rowOfNode[node], rowOfNode[node], value);
    }
    if (!entries.empty()) terms.push_back({std::move(factorAt), sparseOf(entries, rows, rows)});
  }

  std::vector<Varying> terms;
  Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor> fields;
  // Projected onto the fields.
  MatrixXd stiffness;
  MatrixXd dirichletLinks;  // of the yielding walls
  MatrixXd modes;           // the amplitude of each on the ring
  VectorXd modeNorms;
};

ReducedScene::ReducedScene(const Plan& plan, double reach, const std::stop_token& stop)
    : ring_(plan.units.space, plan.sectors, plan.units.space == Space::Plane ? 5 : 10),
      extractionRadius_(std::max(ringOverScene, reach) * plan.units.radius / plan.tailCell),
      matrices_(std::make_unique<Matrices>()) {
  const GridFrame frame{plan.units, plan.tailCell / plan.units.radius,
                        2 * static_cast<int>(extractionRadius_) + 16};
  Scene enclosed = plan.scene;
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
  Relaxations relaxations = relaxationsOf(plan, frame.duration());
  relaxationRates_ = relaxations.rates();
  relaxing_ = relaxingNodesOf(*grid_, relaxations);
  addMasses();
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

Complex ReducedScene::admittanceOf(const WallCondition& condition, Complex rate) const {
  return condition.measured ? condition.measured->modelAt(rate / grid_->frame().duration())
                            : 1 / condition.impedance;
}

// M, and then what each term of the loss adds to it.
void ReducedScene::addMasses() {
  NodeValues masses;
  for (int node = 0; node < grid_->nodeCount(); ++node)
    masses.emplace_hint(masses.end(), node, grid_->massOf(node));
  matrices_->addDiagonal([](Complex s) { return s * s; }, masses);
  for (std::size_t term = 0; term < Relaxations::Terms().size(); ++term) {
    masses.clear();
    for (const auto& [node, terms] : relaxing_) {
      if (terms[term] != 0)
        masses.emplace_hint(masses.end(), node, terms[term] * grid_->massOf(node));
    }
    matrices_->addDiagonal(
        [this, term](Complex s) { return Relaxations::factorsAt(relaxationRates_, s)[term]; },
        masses);
  }
}

// Returns the rates at which the fields are found, in radians over the ring's radius: at rest, and
// on the scales of the scene and of each wall's creep.
std::set<double> ReducedScene::addDampers() {
  std::set<double> shifts{0, 1.5, 5};
  std::vector<const MeasuredImpedance*> kinds;
  std::vector<std::pair<std::vector<WallSample>, std::vector<double>>> groups;
  for (const WallSample& sample : samples_) {
    const WallCondition& condition = grid_->walls().conditions()[sample.condition];
    if (condition.kind != Boundary::Impedance) continue;
    if (const double atRest = 1 / admittanceOf(condition, 0).real(); atRest < 0.5)
      shifts.insert(std::pow(10, std::round(std::log10(std::max(atRest, 1e-12)))));
    if (condition.yields()) continue;
    const std::size_t kind = std::ranges::find(kinds, condition.measured.get()) - kinds.begin();
    if (kind == kinds.size()) kinds.push_back(condition.measured.get());
    groups.resize(kinds.size());
    groups[kind].first.push_back(sample);
    groups[kind].second.push_back(sample.width * std::sqrt(sample.squaredSlowness) /
                                  condition.impedance);
  }
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    const Sparse walls = matrices_->weightsOf(groups[kind].first);
    matrices_->terms.push_back(
        {[measured = kinds[kind], unit = grid_->frame().duration()](Complex s) {
           return measured != nullptr ? s * measured->modelAt(s / unit) : s;
         },
         walls * VectorXd::Map(groups[kind].second.data(), walls.cols()).asDiagonal() *
             walls.transpose()});
  }
  return shifts;
}

// The relaxations start in balance with u_t.
void ReducedScene::addLossOfStart(const std::array<NodeValues, 2>& start, double end,
                                  std::span<const Complex> rates,
                                  std::span<std::vector<Complex>> loads) const {
  for (std::size_t part = 0; part < 2 * Relaxations::Terms().size() && !relaxing_.empty(); ++part) {
    const std::size_t term = part / 2;
    const bool isRate = part % 2 == 1;
    if (term == Relaxations::spring || (term == Relaxations::friction && isRate)) continue;
    std::vector<double> fields(size());
    for (const auto& [node, terms] : relaxing_) {
      if (const auto load = start[part % 2].find(node); load != start[part % 2].end())
        addFieldsAt(node, terms[term] * load->second, fields);
    }
    for (std::size_t j = 0; j < rates.size(); ++j) {
      const Complex factor = std::exp(rates[j] * end) *
                             Relaxations::factorsAt(relaxationRates_, rates[j])[term] /
                             (isRate ? rates[j] * rates[j] : rates[j]);
      for (int field = 0; field < size(); ++field) loads[j][field] += factor * fields[field];
    }
  }
}

void ReducedScene::findBasis(const std::stop_token& stop) {
  Matrices& m = *matrices_;
  const std::set<double> shifts = addDampers();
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
  const MatrixXd loads = traces * (widths.asDiagonal() * shapes);
  const Sparse stiffness =
      m.stiffnessOf(*grid_) +
      Sparse(traces * (widths * highModeMap() / extractionRadius_).asDiagonal() *
             traces.transpose());
  MatrixXd basis(m.rows, 0);
  Eigen::SimplicialLDLT<Sparse> factors;
  for (const double shift : shifts) {
    throwIfStopped(stop);
    const double s = std::max(shift, 1e-14) / extractionRadius_;
    const VectorXd reactions = reactionsOf(yielding_, s).real();
    Sparse matrix =
        stiffness + Sparse(dirichletLinks * reactions.asDiagonal() * dirichletLinks.transpose());
    for (const Matrices::Varying& term : m.terms) matrix += term.factorAt(s).real() * term.whole;
    if (shift == 0) factors.analyzePattern(matrix);
    factors.factorize(matrix);
    const MatrixXd answers = factors.solve(loads);
    for (const auto& answer : answers.colwise()) extendBasis(basis, answer);
  }
  m.fields = basis;
  m.stiffness = basis.transpose() * (stiffness * basis);
  for (Matrices::Varying& term : m.terms) term.projected = basis.transpose() * (term.whole * basis);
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
  MatrixXcd matrix = m.stiffness + weighted(m.modes, factors) +
                     weighted(m.dirichletLinks, reactionsOf(yielding_, s));
  for (const Matrices::Varying& term : m.terms) matrix += term.factorAt(s) * term.projected;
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
