#include "solver/spatial/stepper.h"

#include "platform/parallel.h"
#include "platform/stopped.h"
#include "solver/exterior/ball_rim.h"
#include "solver/spatial/cube_operator.h"
#include "solver/spatial/initial_data.h"

namespace farwave::spatial {

Stepper::Stepper(const Plan& plan, const std::stop_token& stop)
    : amplitude_(plan.excitation.amplitude),
      layout_(plan),
      grid_(plan.scene, layout_, stop),
      leapfrog_(cubeOperator(grid_)),
      damping_(grid_),
      basis_(layout_.highestDegree, 4 * wholeBlocks(layout_.highestDegree * 11 / 20 + 1),
             SphericalHarmonics::Latitudes::Gauss),
      exterior_(basis_, layout_.extractionRadius, layout_.sampleStep(), layout_.leastOrder),
      refill_(layout_, exterior_, ballRim(layout_)),
      values_(static_cast<std::size_t>(layout_.samplesPerInterval) * basis_.directionCount()),
      modes_(static_cast<std::size_t>(layout_.samplesPerInterval) * basis_.modeCount()) {
  const int side = layout_.frame.side;
  for (int i = 0; i < basis_.directionCount(); ++i) {
    places_.push_back(layout_.extractionRadius * basis_.directionOf(i));
    points_.push_back(deepTapsAt(places_.back() + layout_.frame.middle(), side, side * side));
  }
}

void Stepper::start(const Scene& scene, std::int64_t level, const std::stop_token& stop) {
  level_ = level;
  fields_ = {};
  fields_ = level == 0 ? initialData(scene, amplitude_, layout_, grid_, leapfrog_, stop)
                       : leapfrog_.restingFields();
  damping_.rest();
  takeSources(scene);
  history_ = {.origin = level / layout_.stepsPerSample};
  sampleRing({{}, layout_, level, 0}, 0);
  basis_.modesFromValues(values_.data(), 1, modes_.data());
  exterior_.advance(history_, modes_.data(), 1, tapCount);
  IncidentFeed(incidents_, layout_, level, 0).addBeyond(0, level, fields_);
  if (!incidents_.empty()) keepOutOfSolids();
}

void Stepper::resume(const Scene& scene, const State& state) {
  level_ = state.level;
  fields_ = state.fields;
  history_ = state.history;
  damping_ = state.damping;
  takeSources(scene);
}

void Stepper::takeSources(const Scene& scene) {
  drive_.emplace(scene, amplitude_, grid_, leapfrog_);
  incidents_ = scattersPlaneWaves(scene) ? incidentsOf(scene, {}, layout_.frame.units, amplitude_)
                                         : std::vector<Incident>{};
}

// A front starts clear of the bodies, but for the foot of its Gaussian.
void Stepper::keepOutOfSolids() {
  const Lattice& lattice = grid_.lattice();
  for (int slot = 0; slot < lattice.slotCount(); ++slot) {
    const Index place = lattice.cellIn(slot);
    if (grid_.wallNodeAt(place) == nullptr && grid_.bulkAt(place).conductance == 0)
      fields_.u[lattice.nodeAt(place)] = fields_.v[lattice.nodeAt(place)] = 0;
  }
}

void Stepper::sampleRing(const IncidentFeed& feed, int row) {
  const int side = layout_.frame.side;
  shareRows({0, static_cast<int>(points_.size())}, [&](Rows part) {
    const std::size_t count = part.end - part.begin;
    const std::span<float> values(&values_[row * points_.size() + part.begin], count);
    interpolateValues(std::span(points_).subspan(part.begin, count),
                      {fields_.u.data(), side, side * side}, values.data());
    feed.subtractFrom(values, std::span(places_).subspan(part.begin, count), level_);
  });
}

void Stepper::advance(const std::function<void()>& observer, const std::stop_token& stop) {
  withTeam([&] {
    const IncidentFeed feed(incidents_, layout_, level_, 0);
    for (int step = 0; step < layout_.stepsPerInterval(); ++step) {
      throwIfStopped(stop);
      damping_.beforeStep(fields_);
      leapfrog_.step(fields_, layout_.outerRadius - step * layout_.timeStep);
      drive_->apply(level_, fields_);
      damping_.afterStep(fields_);
      if (++level_ % layout_.stepsPerSample == 0) sampleRing(feed, step / layout_.stepsPerSample);
      if (step + 1 < layout_.stepsPerInterval()) observer();
    }
    basis_.modesFromValues(values_.data(), layout_.samplesPerInterval, modes_.data());
    exterior_.advance(history_, modes_.data(), layout_.samplesPerInterval,
                      std::max(refill_.depth() - layout_.samplesPerInterval, 4 * tapCount));
    refill_.fill(history_, fields_);
    feed.addBeyond(layout_.matchingRadius, level_, fields_);
    nodeSteps_ += layout_.nodeSteps();
    observer();
  });
}

}  // namespace farwave::spatial
