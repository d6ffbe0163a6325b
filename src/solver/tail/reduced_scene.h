#pragma once

#include <array>
#include <complex>
#include <memory>
#include <set>
#include <span>
#include <stop_token>
#include <vector>

#include "solver/core/yielding_modes.h"
#include "solver/problem/plan_data.h"
#include "solver/tail/ring_modes.h"

namespace farwave {

using Complex = std::complex<double>;

// A scene's answer to waves much longer than itself, as a few dozen fields on a coarse grid of its
// own, in that grid's units. After a Laplace transform the equation is
//   (K + s²M + impedances(s) + Λ(s))·û = loads(s)
// where Λ is the exact Dirichlet-to-Neumann map of a ring around the scene. Whatever comes back
// from far away comes through the ring's first few modes, so the fields are the scene's answers to
// those at a few real s, and the equation is projected onto them. Closed rooms have no part in it.
class ReducedScene {
 public:
  using Modes = std::vector<Complex>;

  // The least radius of the ring is in scene units.
  ReducedScene(const Plan& plan, double reach, const std::stop_token& stop);
  ReducedScene(const ReducedScene&) = delete;
  ReducedScene& operator=(const ReducedScene&) = delete;
  ~ReducedScene();

  [[nodiscard]] const Discretisation& grid() const { return *grid_; }
  [[nodiscard]] const std::vector<WallSample>& wallSamples() const { return samples_; }
  [[nodiscard]] Space space() const { return grid_->frame().units.space; }
  [[nodiscard]] const RingModes& ring() const { return ring_; }
  [[nodiscard]] double extractionRadius() const { return extractionRadius_; }
  [[nodiscard]] int size() const;

  // sum += weight·(each field at the node)
  void addFieldsAt(int node, double weight, std::span<double> sum) const;
  [[nodiscard]] std::vector<double> projected(const NodeValues& load) const;
  // loads[j] += what lossy media add at rates[j] to the loads of u and of u_t at the start
  void addLossOfStart(const std::array<NodeValues, 2>& start, double end,
                      std::span<const Complex> rates, std::span<std::vector<Complex>> loads) const;
  // 1/Z of a wall with an impedance.
  [[nodiscard]] Complex admittanceOf(const WallCondition& condition, Complex rate) const;
  // loads += factor·∮ field·(the mode's cosine or sine)
  void addRingLoad(int mode, Complex factor, std::span<Complex> loads) const;
  // The weights of the fields in û, for projected loads.
  [[nodiscard]] std::vector<Complex> solve(Complex s, std::span<const Complex> loads) const;
  [[nodiscard]] Modes modesOf(std::span<const Complex> weights) const;

  // loads[j] += the load at rates[j] of the values that the samples of the walls have there
  void addWallLoads(std::span<const Complex> rates, std::span<const std::vector<Complex>> values,
                    std::span<std::vector<Complex>> loads) const;

 private:
  struct Matrices;

  [[nodiscard]] double highModeMap() const;
  void addMasses();
  std::set<double> addDampers();
  void findBasis(const std::stop_token& stop);

  RingModes ring_;
  double extractionRadius_;
  std::unique_ptr<Discretisation> grid_;
  std::vector<WallSample> samples_;
  std::vector<WallSample> extraction_;
  std::vector<YieldingMode> yielding_;
  Relaxations::Rates relaxationRates_{};
  std::vector<std::pair<int, Relaxations::Terms>> relaxing_;
  std::unique_ptr<Matrices> matrices_;
};

}  // namespace farwave
