#include "solver/core/dampers.h"

#include <Eigen/SparseCholesky>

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
Dampers::Biquad Dampers::filterFor(double excess, double timeStep) {
  const double x = 2 * std::sqrt(excess) / timeStep;
  const double lead = 1 + x + x * x;
  return {{(1 + x) / lead, 2 / lead, (1 - x) / lead},
          {(2 - 2 * x * x) / lead, (1 - x + x * x) / lead}};
}

// A plane wave finds the admittance of the plain dampers too high by a·ω², and too low by
// (1/6 + length²/12)·k² for its wave number along the wall. The filter cancels the first, and a
// further damper on the slope along the wall the second.
Dampers::Dampers(const Discretisation& grid, const Leapfrog& leapfrog,
                 std::span<const WallSample> samples) {
  std::vector<Eigen::Triplet<double>> traces;
  std::vector<Eigen::Triplet<double>> responses;
  const auto add = [&](const NodeValues& onWall, double resistance, const Biquad& filter) {
    const auto [trace, response] = portOf(onWall, grid, leapfrog);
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
  for (int i = 0; i < std::ssize(dampers_); ++i) {
    system_->change[i] += dampers_[i].trace.read(fields.v) + dampers_[i].resistance * memory[i][0];
  }
  system_->force = system_->factors.solve(-system_->change);
  for (int i = 0; i < std::ssize(dampers_); ++i) {
    const double force = system_->force[i];
    const Biquad& filter = dampers_[i].filter;
    const double filtered = filter.input[0] * force + memory[i][0];
    memory[i] = {filter.input[1] * force - filter.output[0] * filtered + memory[i][1],
                 filter.input[2] * force - filter.output[1] * filtered};
    dampers_[i].response.kick(fields, force);
  }
}

}  // namespace farwave
