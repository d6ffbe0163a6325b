#pragma once

#include <span>
#include <stop_token>
#include <vector>

#include "scene/emitter.h"
#include "solver/mesh/interpolant.h"
#include "solver/problem/plan_data.h"
#include "solver/tail/reduced_scene.h"

namespace farwave {

// The Laplace transform of a burst, with time in cycles and counted from its end, or for an
// endless one from the end of its first cycle. Its poles are then the settled wave.
Complex transformOfBurst(const Burst& burst, Complex s);

// The loads of the sources on a reduced scene, after a Laplace transform.
class SourceTransforms {
 public:
  using Loads = std::vector<std::vector<Complex>>;
  struct Transformed {
    Loads loads;
    std::vector<ReducedScene::Modes> incidentModes;  // of the plane waves alone, on the ring
  };

  SourceTransforms(const Plan& plan, const ReducedScene& reduced);

  // For each s, the loads of what sounds in these episodes, with time counted from their end. The
  // episodes are in the user's units.
  Transformed loadsOf(std::span<const Vec2> episodes, std::span<const Complex> rates,
                      Interpolant& interpolant, const std::stop_token& stop);

 private:
  // The loads of u and of u_t at t = 0, and u on each of the walls' samples.
  struct InitialData {
    std::array<NodeValues, 2> loads;
    std::vector<double> onWalls;
  };

  InitialData initialData(Interpolant& interpolant, const std::stop_token& stop);
  void addInitialData(const InitialData& data, double end, std::span<const Complex> rates,
                      Loads& loads) const;
  [[nodiscard]] Complex transformOf(const ForcingTerm& term, double end, Complex rate) const;
  void addTone(const ForcingTerm& forcingTerm, double end, std::span<const Complex> rates,
               Interpolant& interpolant, Loads& loads) const;
  void addMotion(const Mover& mover, double end, std::span<const Complex> rates,
                 Interpolant& interpolant, Loads& loads, const std::stop_token& stop) const;
  void addIncident(const Incident& wave, double end, std::span<const Complex> rates,
                   Transformed& transformed) const;
  void addWallValues(std::span<const Vec2> episodes, std::span<const DrivenSurface> surfaces,
                     std::span<const Complex> rates, Loads& loads,
                     const std::stop_token& stop) const;

  Plan plan_;
  const ReducedScene& reduced_;
  GridFrame frame_;
  Emitters emitters_;
  double detail_;  // the cells over which the sources are smooth
};

}  // namespace farwave
