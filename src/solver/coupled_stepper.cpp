#include "solver/coupled_stepper.h"

#include <algorithm>

#include "math/arithmetic.h"
#include "platform/parallel.h"
#include "platform/stopped.h"
#include "solver/core/grid_operator.h"
#include "solver/core/pulses.h"
#include "solver/exterior/incident_feed.h"
#include "solver/problem/incident_waves.h"

namespace farwave {
namespace {

std::vector<Components::NodeRun> runsWithinCore(const Discretisation& grid,
                                                const CoreLayout& layout) {
  const int side = layout.frame.side;
  std::vector<Components::NodeRun> runs;
  for (Components::NodeRun run : grid.components().runs()) {
    if (const int row = run.begin / side; row < side) {
      const int half = floorToInt(std::sqrt(
          std::max(0.0, square(layout.matchingRadius) - square(row - layout.frame.middle()))));
      run = {std::max(run.begin, row * side + side / 2 - half),
             std::min(run.end, row * side + side / 2 + half), run.component};
    }
    if (run.begin < run.end) runs.push_back(run);
  }
  return runs;
}

}  // namespace

CoupledStepper::CoupledStepper(const Plan& plan, const std::stop_token& stop)
    : core_(plan, CoreGrid::Use::Stepping, stop),
      episodes_(plan.excitation.episodes),
      runs_(runsWithinCore(grid(), layout())),
      emitters_(plan.scene, plan.units, 0, plan.excitation.amplitude, layout().frame.cell),
      leapfrog_(gridOperator(grid(), layout().timeStep)),
      loss_(grid(), relaxationsOf(plan, layout().timeStep * layout().frame.duration())),
      walls_(plan, grid(), leapfrog_, &loss_),
      extraction_(layout(), interpolant()),
      exterior_(basis(), layout().extractionRadius, layout().sampleStep(), layout().leastOrder),
      rim_(sidedNodes(grid(), layout().sectors,
                      {layout().matchingRadius, layout().outerRadius + 1})),
      refill_(layout(), exterior_,
              rim_.empty() ? wholeRim(layout()) : rimBetweenWalls(layout(), grid(), rim_)) {
  if (scattersFaintly(plan) && !emitters_.incidents.empty())
    faint_ = std::make_unique<FaintMedia>(layout(), stop);
  const std::vector<InitialCondition> hemmed =
      takeHemmedPulses(emitters_.initialConditions, grid());
  if (hemmed.empty() || plan.options.steady) return;
  HemmedPulses(plan, hemmed, &grid(), stop).forEachNodeOf(grid(), [&](int node, Vec2 values) {
    hemmedPulses_.emplace_back(node, values * Vec2(1, layout().timeStep));
  });
}

bool CoupledStepper::soundsAt(const StepperState& state) const {
  const double step = layout().timeStep * layout().frame.duration();
  const std::vector<Vec2>& episodes = state.drive->episodes;
  const auto next = std::ranges::lower_bound(episodes, (state.level - 1) * step, {}, &Vec2::y);
  return next != episodes.end() && next->x <= (state.level + 1) * step;
}

double CoupledStepper::originOf(const StepperState& state) const {
  return state.exterior.origin * layout().sampleStep() * layout().frame.cell;
}

std::shared_ptr<const Drive> CoupledStepper::driveFor(const Emitters& emitters,
                                                      std::vector<Vec2> episodes) {
  return std::make_shared<const Drive>(
      Drive{{emitters.forcingTerms, grid(), interpolant(), layout().timeStep},
            {emitters.movers, grid(), layout().timeStep},
            emitters.surfaces,
            emitters.incidents,
            std::move(episodes)});
}

StepperState CoupledStepper::start(std::int64_t level, CoreFields fields,
                                   std::shared_ptr<const Drive> drive) {
  WallLoads::Memory memory = walls_.memoryAtStart(fields);
  MediumLoss::Memory loss = loss_.memoryAtStart(fields);
  StepperState state{level,
                     std::move(fields),
                     std::move(memory),
                     std::move(loss),
                     {.origin = level / layout().stepsPerSample},
                     std::move(drive)};
  extraction_.clear();
  extraction_.sample(state.fields.u);
  exterior_.advance(state.exterior, extraction_.modes().data(), 1, tapCount);
  if (state.drive->incidents.empty() || faint_) return state;
  CoreFields incident = leapfrog_.restingFields();
  const IncidentFeed feed(state.drive->incidents, layout(), level, originOf(state));
  rim_.empty() ? feed.addBeyond(0, level, incident)
               : feed.addTo(sidedNodes(grid(), layout().sectors, {0, layout().outerRadius + 1}),
                            level, incident);
  for (const Components::NodeRun& run : grid().components().runs()) {
    for (int node = run.begin; node < run.end && run.component == Components::outdoors; ++node) {
      state.fields.u[node] += incident.u[node];
      state.fields.v[node] += incident.v[node];
    }
  }
  return state;
}

CoreFields CoupledStepper::initialData() {
  CoreFields fields = leapfrog_.restingFields();
  if (hemmedPulses_.empty() && emitters_.initialConditions.empty()) return fields;
  for (const auto& [node, values] : hemmedPulses_) {
    fields.u[node] = values[0];
    fields.v[node] = values[1];
  }
  return initialFields(std::move(fields), emitters_.initialConditions, interpolant(), leapfrog_);
}

StepperState CoupledStepper::stateFrom(std::int64_t level) {
  if (!drive_) drive_ = driveFor(emitters_, episodes_);
  return start(level, level == 0 ? initialData() : leapfrog_.restingFields(), drive_);
}

StepperState CoupledStepper::stateWith(const Emitters& emitters) {
  return start(0, leapfrog_.restingFields(), driveFor(emitters, {}));
}

// v loses 1.5·(D/4)⁴·v, where a step subtracts D·u. Those modes have D from 2 to 4. A wave of
// twelve cells has 0.07, and loses 10⁻⁷.
void CoupledStepper::dampGridModes(StepperState& state) {
  CoreFields trial{.u = {}, .v = state.fields.v};
  withTeam([&] {
    for (int power = 0; power < 4; ++power) {
      trial = {std::move(trial.v), NodeField(grid().nodeCount(), layout().frame.side)};
      leapfrog_.step(trial, layout().outerRadius);
    }
  });
  for (const Components::NodeRun& run : runs_) {
    for (int node = run.begin; node < run.end; ++node) {
      // u half a step ago must stay as it was, or the energy could rise.
      state.fields.v[node] -= 1.5F / 256 * trial.v[node];
      state.fields.u[node] -= 0.75F / 256 * trial.v[node];
    }
  }
}

void CoupledStepper::advance(StepperState& state, const Observer& observer,
                             const std::stop_token& stop) {
  withTeam([&] {
    const Drive& drive = *state.drive;
    const IncidentFeed feed(drive.incidents, layout(), state.level, originOf(state));
    extraction_.clear();
    for (int step = 0; step < layout().stepsPerInterval(); ++step) {
      throwIfStopped(stop);
      walls_.beforeStep(state.level, {soundsAt(state), drive.surfaces, originOf(state)},
                        state.fields, state.walls);
      loss_.beforeStep(state.fields, state.loss);
      leapfrog_.step(state.fields, layout().outerRadius - step * layout().timeStep);
      drive.forcing.apply(state.level, originOf(state), state.fields);
      drive.movers.apply(state.level, originOf(state), state.fields);
      if (faint_) faint_->apply(feed, state.level, leapfrog_, state.fields);
      walls_.afterStep(state.fields, state.walls);
      loss_.afterStep(state.fields, state.loss);
      walls_.damp(state.fields, state.walls);
      if (++state.level % layout().stepsPerSample == 0) {
        const std::span<float> values = extraction_.sample(state.fields.u);
        if (!faint_)
          feed.subtractFrom(values, extraction_.places(), extraction_.bearings(), state.level);
      }
      if (step + 1 < layout().stepsPerInterval()) observer(state);
    }
    exterior_.advance(state.exterior, extraction_.modes().data(), layout().samplesPerInterval,
                      slicesKept());
    refill_.fill(state.exterior, state.fields);
    if (!faint_) addIncident(feed, state);
    watch(state);
    observer(state);
  });
}

int CoupledStepper::slicesKept() const {
  return std::max(refill_.depth() - layout().samplesPerInterval, 4 * tapCount);
}

void CoupledStepper::addIncident(const IncidentFeed& feed, StepperState& state) const {
  rim_.empty() ? feed.addBeyond(layout().matchingRadius, state.level, state.fields)
               : feed.addTo(rim_, state.level, state.fields);
}

void CoupledStepper::watch(const StepperState& state) {
  nodeSteps_ += layout().nodeSteps() / layout().intervalsPerSlab * (faint_ ? FaintMedia::work : 1);
  for (const Components::NodeRun& run : runs_) {
    for (int node = run.begin; node < run.end; ++node)
      loudest_ = std::max(loudest_, std::abs(state.fields.u[node]));
  }
}

}  // namespace farwave
