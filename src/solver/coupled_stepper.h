#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <stop_token>

#include "solver/core/core_grid.h"
#include "solver/core/medium_loss.h"
#include "solver/core/moving_forcing.h"
#include "solver/core/sources.h"
#include "solver/core/wall_loads.h"
#include "solver/exterior/coupling.h"
#include "solver/exterior/faint_media.h"

namespace farwave {

// What keeps the waves going.
struct Drive {
  Forcing forcing;
  MovingForcing movers;
  std::vector<DrivenSurface> surfaces;
  std::vector<Incident> incidents;
  std::vector<Vec2> episodes;  // in the user's time; outside them no wall has a value
};

// All that is needed to go on from the end of a coupling interval.
struct StepperState {
  std::int64_t level = 0;  // the time, in steps
  CoreFields fields;
  WallLoads::Memory walls;
  MediumLoss::Memory loss;
  ExteriorHistory exterior;
  std::shared_ptr<const Drive> drive;

  [[nodiscard]] std::size_t bytes() const {
    return 2 * fields.u.bytes() + loss.size() * sizeof(float) + exterior.bytes();
  }
};

// The core and the exterior, stepped together.
class CoupledStepper {
 public:
  using Observer = std::function<void(const StepperState&)>;

  // The fields are in multiples of the plan's amplitude.
  CoupledStepper(const Plan& plan, const std::stop_token& stop);

  [[nodiscard]] const CoreLayout& layout() const { return core_.layout; }
  [[nodiscard]] const Discretisation& grid() const { return core_.grid; }
  [[nodiscard]] const Exterior& exterior() const { return exterior_; }
  [[nodiscard]] const AngularBasis& basis() const { return *extraction_.basis(); }
  // The nodes within the matching radius.
  [[nodiscard]] const std::vector<Components::NodeRun>& runs() const { return runs_; }
  [[nodiscard]] const Emitters& emitters() const { return emitters_; }
  [[nodiscard]] CoreGrid& core() { return core_; }
  [[nodiscard]] Interpolant& interpolant() { return core_.interpolant; }
  [[nodiscard]] std::optional<MeshPoint> locate(Vec2 position) const {
    return core_.locate(position);
  }
  // Whether the core holds the plane waves too, or only what they scatter.
  [[nodiscard]] bool holdsIncident() const { return !faint_; }
  // The work so far, and the largest |u| that a coupling interval has left in the core.
  [[nodiscard]] double nodeSteps() const { return nodeSteps_; }
  [[nodiscard]] double loudest() const { return loudest_; }

  // From level 0 it holds the initial data, and from any later one it is at rest but for the plane
  // waves. What started before that level plays no part.
  StepperState stateFrom(std::int64_t level);
  // From level 0, with these in place of the scene's own sources and values.
  StepperState stateWith(const Emitters& emitters);
  // One coupling interval. The observer sees each new level, which is right as far as the matching
  // radius and a stencil beyond. A call that throws leaves the state spoiled.
  void advance(StepperState& state, const Observer& observer, const std::stop_token& stop);
  // A stiff node by a wall can ring faster than any wave of the grid, and so for ever. A source
  // with a jump starts such modes. This takes a little out of them, between two coupling intervals.
  void dampGridModes(StepperState& state);
  // Frees what no later coupling interval needs, of a state that is to be put aside.
  void trim(StepperState& state) const { state.exterior.keepLast(slicesKept()); }

 private:
  [[nodiscard]] int slicesKept() const;
  std::shared_ptr<const Drive> driveFor(const Emitters& emitters, std::vector<Vec2> episodes);
  StepperState start(std::int64_t level, CoreFields fields, std::shared_ptr<const Drive> drive);
  CoreFields initialData();
  void addIncident(const IncidentFeed& feed, StepperState& state) const;
  void watch(const StepperState& state);
  [[nodiscard]] bool soundsAt(const StepperState& state) const;
  [[nodiscard]] double originOf(const StepperState& state) const;

  CoreGrid core_;
  std::vector<Vec2> episodes_;
  std::vector<Components::NodeRun> runs_;
  Emitters emitters_;
  std::vector<std::pair<int, glm::vec2>> hemmedPulses_;  // at each node that they reach
  Leapfrog leapfrog_;
  std::shared_ptr<const Drive> drive_;  // made when it is first needed
  MediumLoss loss_;
  WallLoads walls_;
  Extraction extraction_;
  Exterior exterior_;
  std::vector<SidedNode> rim_;  // empty unless there are infinite walls
  CoreRefill refill_;
  std::unique_ptr<FaintMedia> faint_;
  double nodeSteps_ = 0;
  float loudest_ = 0;
};

}  // namespace farwave
