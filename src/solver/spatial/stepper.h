#pragma once

#include "solver/exterior/coupling.h"
#include "solver/exterior/incident_feed.h"
#include "solver/exterior/spherical_harmonics.h"
#include "solver/spatial/damping.h"
#include "solver/spatial/drive.h"

namespace farwave::spatial {

// A core in full three dimensions and its exterior, stepped together as CoupledStepper's are.
// Fields are in multiples of the plan's amplitude, and a call that is asked to stop throws Stopped.
class Stepper {
 public:
  // All that changes, between two coupling intervals.
  struct State {
    std::int64_t level;
    CoreFields fields;
    ExteriorHistory history;
    Damping damping;
  };

  // The plan must outlive it.
  Stepper(const Plan& plan, const std::stop_token& stop);

  [[nodiscard]] double amplitude() const { return amplitude_; }
  [[nodiscard]] const CoreLayout& layout() const { return layout_; }
  [[nodiscard]] const Grid& grid() const { return grid_; }
  [[nodiscard]] const SphericalHarmonics& basis() const { return basis_; }
  [[nodiscard]] const Exterior& exterior() const { return exterior_; }

  [[nodiscard]] std::int64_t level() const { return level_; }
  // In scene units.
  [[nodiscard]] double timeOf(std::int64_t level) const {
    return level * layout_.timeStep * layout_.frame.cell;
  }
  [[nodiscard]] double time() const { return timeOf(level_); }
  [[nodiscard]] const CoreFields& fields() const { return fields_; }
  [[nodiscard]] const ExteriorHistory& history() const { return history_; }
  // Of what goes outward on the ring, a row for each sample of the last coupling interval.
  [[nodiscard]] std::span<const float> ringModes() const { return modes_; }
  [[nodiscard]] double nodeSteps() const { return nodeSteps_; }

  // With the sources of a scene that has the plan's bodies. From any level but 0 it is at rest.
  void start(const Scene& scene, std::int64_t level, const std::stop_token& stop);
  [[nodiscard]] State state() const { return {level_, fields_, history_, damping_}; }
  [[nodiscard]] std::size_t stateBytes() const { return 2 * fields_.u.bytes() + history_.bytes(); }
  // Goes on from a state that it had with this scene.
  void resume(const Scene& scene, const State& state);
  // One coupling interval. The observer is called at each new level.
  void advance(const std::function<void()>& observer, const std::stop_token& stop);

 private:
  void takeSources(const Scene& scene);
  void sampleRing(const IncidentFeed& feed, int row);
  void keepOutOfSolids();

  double amplitude_;
  CoreLayout layout_;
  Grid grid_;
  Leapfrog leapfrog_;
  Damping damping_;
  SphericalHarmonics basis_;
  Exterior exterior_;
  CoreRefill refill_;
  std::vector<Vec3> places_;  // of the ring, from the grid's middle
  std::vector<DeepTaps> points_;
  AlignedFloats values_;
  AlignedFloats modes_;

  std::optional<Drive> drive_;
  std::vector<Incident> incidents_;
  std::int64_t level_ = 0;
  CoreFields fields_;
  ExteriorHistory history_;
  double nodeSteps_ = 0;
};

}  // namespace farwave::spatial
