#include "solver/core/dampers.h"

#include <Eigen/SparseCholesky>
#include <utility>

namespace farwave {
namespace {

// Where a damper reads the field, and what its force does.
struct Port {
  NodeValues trace;
  NodeValues response;
};

// The step's polynomial commutes with L only in one medium. Among several, a force that went
// through it could do work. So half of the polynomial goes into the force and half into the
// reading.
Port portOf(const NodeValues& onWall, const Discretisation& grid, const Leapfrog& leapfrog) {
  if (grid.materials().empty()) return {onWall, leapfrog.responseTo(onWall)};
  const NodeValues first = grid.accelerationOf(onWall);
  NodeValues half = first;
  for (auto& [node, value] : half) value *= leapfrog.coefficientA(node) / 2;
  Port port{{}, grid.laplacianOf(half)};
  for (const auto& [node, value] : first) port.response[node] += value;
  port.trace = grid.loadFor(port.response);
  for (auto& [node, value] : port.response) value *= leapfrog.timeStep() * leapfrog.timeStep();
  return port;
}

}  // namespace

struct Dampers::System {
  Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factors;
  Eigen::VectorXd change;
  Eigen::VectorXd force;
};

// Multiplies a resistance by 1 + excess·ω², to second order. With τ = √excess, the filter is
// (1 + τs)/(1 + τs + τ²s²). Its real part is positive, so the wall never gives energy, and the
// bilinear transform keeps that.
Biquad Dampers::filterFor(double excess, double timeStep) {
  const double x = 2 * std::sqrt(excess) / timeStep;
  const double lead = 1 + x + x * x;
  return {{(1 + x) / lead, 2 / lead, (1 - x) / lead},
          {(2 - 2 * x * x) / lead, (1 - x + x * x) / lead}};
}

// Such a damper has no filter of its own, since the two together need not be passive.
void Dampers::addBranches(Damper& damper, const MeasuredImpedance& measured, double step) {
  std::vector<Biquad>& branches = branches_[&measured];
  for (std::size_t i = branches.size(); i < measured.model().size(); ++i)
    branches.push_back(filterOf(measured.model()[i], step));
  damper.filter = {};
  damper.branches = &branches;
  damper.firstState = std::exchange(stateCount_, stateCount_ + branches.size());
  damper.admittance = 0;
  for (const Biquad& branch : branches) damper.admittance += branch.input[0];
  damper.resistance /= damper.admittance;
}

// A plane wave finds the admittance of the plain dampers too high by a·ω², and too low by
// (1/6 + length²/12)·k² for its wave number along the wall. The filter cancels the first, and a
// further damper on the slope along the wall the second.
Dampers::Dampers(const Discretisation& grid, const Leapfrog& leapfrog, const MediumLoss* loss,
                 std::span<const WallSample> samples) {
  std::vector<Eigen::Triplet<double>> traces;
  std::vector<Eigen::Triplet<double>> responses;
  const auto add = [&](const NodeValues& onWall, double resistance, const Biquad& filter) {
    auto [trace, response] = portOf(onWall, grid, leapfrog);
    for (auto& [node, weight] : response) weight *= loss != nullptr ? loss->gainAt(node) : 1;
    for (const auto& [node, weight] : trace) traces.emplace_back(dampers_.size(), node, weight);
    for (const auto& [node, weight] : response)
      responses.emplace_back(node, dampers_.size(), weight);
    dampers_.push_back(
        {NodeWeights(trace), NodeWeights(response), std::min(resistance, 1e100), filter});
  };
  for (const WallSample& sample : samples) {
    const WallCondition& condition = grid.walls().conditions()[sample.condition];
    if (condition.kind != Boundary::Impedance || condition.holdsValue()) continue;
    const double resistance = 2 * leapfrog.timeStep() * condition.impedance /
                              std::sqrt(sample.squaredSlowness) / sample.width;
    add(sample.weights, resistance,
        filterFor(leapfrog.coefficientA(sample.weights.begin()->first), leapfrog.timeStep()));
    add(sample.slope, resistance / (1.0 / 6 + sample.length * sample.length / 12), {});
    for (Damper& damper : std::span(dampers_).last(condition.measured ? 2 : 0))
      addBranches(damper, *condition.measured, leapfrog.timeStep() * grid.frame().duration());
  }
  for (Damper& damper : dampers_) {
    if (damper.branches == nullptr) damper.firstState = stateCount_++;
  }
  if (dampers_.empty()) return;
  const auto count = static_cast<Eigen::Index>(dampers_.size());
  Eigen::SparseMatrix<double> trace(count, grid.nodeCount());
  Eigen::SparseMatrix<double> response(grid.nodeCount(), count);
  trace.setFromTriplets(traces.begin(), traces.end());
  response.setFromTriplets(responses.begin(), responses.end());
  Eigen::SparseMatrix<double> matrix = trace * response;
  for (int i = 0; i < count; ++i) {
    matrix.coeffRef(i, i) += dampers_[i].resistance * dampers_[i].filter.input[0];
  }
  system_ = std::make_unique<System>();
  system_->factors.compute(matrix);
  system_->change.resize(count);
}

Dampers::~Dampers() = default;

void Dampers::beforeStep(const CoreFields& fields) {
  for (int i = 0; i < std::ssize(dampers_); ++i)
    system_->change[i] = dampers_[i].trace.read(fields.v);
}

void Dampers::afterStep(CoreFields& fields, Memory& memory) {
  if (dampers_.empty()) return;
  const auto remembered = [&](const Damper& damper) {
    if (damper.branches == nullptr) return damper.resistance * memory[damper.firstState][0];
    double sum = 0;
    for (std::size_t j = 0; j < damper.branches->size(); ++j)
      sum += memory[damper.firstState + j][0];
    return sum / damper.admittance;
  };
  for (int i = 0; i < std::ssize(dampers_); ++i)
    system_->change[i] += dampers_[i].trace.read(fields.v) + remembered(dampers_[i]);
  system_->force = system_->factors.solve(-system_->change);
  for (int i = 0; i < std::ssize(dampers_); ++i) {
    const Damper& damper = dampers_[i];
    const double force = system_->force[i];
    damper.response.kick(fields, force);
    if (damper.branches == nullptr) {
      damper.filter.advance(force, memory[damper.firstState]);
      continue;
    }
    const double change = -damper.resistance * force - remembered(damper);
    for (std::size_t j = 0; j < damper.branches->size(); ++j)
      (*damper.branches)[j].advance(change, memory[damper.firstState + j]);
  }
}

}  // namespace farwave
