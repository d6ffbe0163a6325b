#include "solver/tank.h"

#include <algorithm>

#include "scene/geometry.h"
#include "solver/core/spread.h"
#include "solver/exterior/incident_feed.h"
#include "solver/grid/arithmetic.h"
#include "solver/grid/parallel.h"
#include "solver/stopped.h"

namespace farwave {
namespace {

std::vector<Spot> narrowSpotsOf(const Emitters& emitters, const GridFrame& frame) {
  std::vector<Spot> spots;
  for (const Driver& driver : emitters.drivers) {
    if (!isResolved(driver.spot, frame)) spots.push_back(driver.spot);
  }
  return spots;
}

std::vector<Rooms::NodeRun> runsWithinSeam(const Discretisation& grid, const CoreLayout& layout) {
  const int side = layout.frame.side;
  std::vector<Rooms::NodeRun> runs;
  for (Rooms::NodeRun run : grid.rooms().runs()) {
    if (const int row = run.begin / side; row < side) {
      const int half = floorToInt(std::sqrt(
          std::max(0.0, square(layout.seamRadius) - square(row - layout.frame.middle()))));
      run = {std::max(run.begin, row * side + side / 2 - half),
             std::min(run.end, row * side + side / 2 + half), run.room};
    }
    if (run.begin < run.end) runs.push_back(run);
  }
  return runs;
}

}  // namespace

Tank::Tank(const Plan& plan, const std::stop_token& stop)
    : layout_(plan),
      episodes_(plan.episodes),
      grid_(plan.scene, layout_.frame,
            stiffestTimesStepSquared / (layout_.timeStep * layout_.timeStep), stop),
      runs_(runsWithinSeam(grid_, layout_)),
      reader_(grid_),
      emitters_(plan.scene, plan.units, 0, plan.amplitude, layout_.frame.cell),
      narrowSpots_(narrowSpotsOf(emitters_, layout_.frame)),
      leapfrog_(grid_, layout_.timeStep),
      walls_(grid_, leapfrog_, plan.amplitude),
      exterior_(plan.units.space, layout_.ringRadius, layout_.sampleStep(), layout_.familyLength,
                layout_.leastOrder),
      ring_(layout_),
      rim_(layout_, exterior_) {}

// A narrow source is spread over six nodes by six.
bool Tank::resolves(Vec2 position) {
  const auto isNear = [&](const Spot& spot) {
    return distanceToSegment(position, spot.from, spot.to) < lastTap * layout_.frame.cell;
  };
  return !reader_.misreads(layout_.frame.gridFromScene(position)) &&
         std::ranges::none_of(narrowSpots_, isNear);
}

bool Tank::soundsAt(const TankState& state) const {
  const double step = layout_.timeStep * layout_.frame.duration();
  const std::vector<Vec2>& episodes = state.drive->episodes;
  const auto next = std::ranges::lower_bound(episodes, (state.level - 1) * step, {}, &Vec2::y);
  return next != episodes.end() && next->x <= (state.level + 1) * step;
}

double Tank::originOf(const TankState& state) const {
  return state.exterior.origin * layout_.sampleStep() * layout_.frame.cell;
}

std::shared_ptr<const Drive> Tank::driveFor(const Emitters& emitters, std::vector<Vec2> episodes) {
  return std::make_shared<const Drive>(Drive{{emitters.drivers, grid_, reader_, layout_.timeStep},
                                             {emitters.movers, grid_, layout_.timeStep},
                                             emitters.incidents,
                                             std::move(episodes)});
}

TankState Tank::start(std::int64_t level, CoreFields fields, std::shared_ptr<const Drive> drive) {
  TankState state{level,
                  std::move(fields),
                  walls_.restingMemory(),
                  {.origin = level / layout_.stepsPerSample},
                  std::move(drive)};
  ring_.clear();
  ring_.sample(state.fields.u);
  exterior_.advance(state.exterior, ring_.modes().data(), 1, tapCount);
  if (state.drive->incidents.empty()) return state;
  CoreFields incident = leapfrog_.restingFields();
  IncidentFeed(state.drive->incidents, layout_, level, originOf(state))
      .addBeyond(0, level, incident);
  for (const Rooms::NodeRun& run : grid_.rooms().runs()) {
    for (int node = run.begin; node < run.end && run.room == Rooms::outdoors; ++node) {
      state.fields.u[node] += incident.u[node];
      state.fields.v[node] += incident.v[node];
    }
  }
  return state;
}

TankState Tank::stateFrom(std::int64_t level) {
  if (!drive_) drive_ = driveFor(emitters_, episodes_);
  return start(level,
               level == 0 ? initialFields(emitters_.releases, grid_, reader_, leapfrog_)
                          : leapfrog_.restingFields(),
               drive_);
}

TankState Tank::stateWith(const Emitters& emitters) {
  return start(0, leapfrog_.restingFields(), driveFor(emitters, {}));
}

// v loses 1.5·(D/4)⁴·v, where a step subtracts D·u. Those modes have D from 2 to 4. A wave of
// twelve cells has 0.07, and loses 10⁻⁷.
void Tank::dampGridModes(TankState& state) {
  CoreFields trial{.u = {}, .v = state.fields.v};
  withCrew([&] {
    for (int power = 0; power < 4; ++power) {
      trial = {std::move(trial.v), NodeField(grid_.nodeCount(), layout_.frame.side)};
      leapfrog_.step(trial, layout_.rimRadius);
    }
  });
  for (const Rooms::NodeRun& run : runs_) {
    for (int node = run.begin; node < run.end; ++node) {
      // u half a step ago must stay as it was, or the energy could rise.
      state.fields.v[node] -= 1.5F / 256 * trial.v[node];
      state.fields.u[node] -= 0.75F / 256 * trial.v[node];
    }
  }
}

void Tank::advance(TankState& state, const Observer& observer, const std::stop_token& stop) {
  withCrew([&] {
    const Drive& drive = *state.drive;
    const IncidentFeed feed(drive.incidents, layout_, state.level, originOf(state));
    ring_.clear();
    for (int step = 0; step < layout_.stepsPerStretch(); ++step) {
      throwIfStopped(stop);
      walls_.beforeStep(state.level, soundsAt(state), state.fields, state.walls);
      leapfrog_.step(state.fields, layout_.rimRadius - step * layout_.timeStep);
      drive.forcing.apply(state.level, originOf(state), state.fields);
      drive.movers.apply(state.level, originOf(state), state.fields);
      walls_.afterStep(state.fields, state.walls);
      if (++state.level % layout_.stepsPerSample == 0) {
        feed.subtractFrom(ring_.sample(state.fields.u), ring_.places(), state.level);
      }
      if (step + 1 < layout_.stepsPerStretch()) observer(state);
    }
    exterior_.advance(state.exterior, ring_.modes().data(), layout_.samplesPerStretch,
                      std::max(rim_.depth() - layout_.samplesPerStretch, 4 * tapCount));
    rim_.fill(state.exterior, state.fields);
    feed.addBeyond(layout_.seamRadius, state.level, state.fields);
    observer(state);
  });
}

}  // namespace farwave
