#include "field/recording.h"

#include <map>
#include <utility>

#include "field/published_record.h"
#include "field/settled_packer.h"
#include "field/tank_packer.h"
#include "field/wake_packer.h"
#include "solver/grid/parallel.h"
#include "solver/stopped.h"

namespace farwave {
namespace {

using Phase = ChartStart::Phase;

// Once the waves in the scene have been this faint for long enough to leave the seam, a picture
// needs only half the texels each way.
constexpr double faintAmplitude = 2e-3;
// In scene units: the latest layer of any calm chart, after the last episode has begun.
constexpr double latestWake = 1e10;

}  // namespace

struct Recording::State {
  State(Plan given, std::size_t bytes) : plan(std::move(given)), checkpointBytes(bytes) {}

  // Leaves `cursor` at the chart after it.
  ChartRecord solve(int index, const std::stop_token& stop);
  void seek(int index, const std::stop_token& stop);
  void advance(const Tank::Observer& observer, const std::stop_token& stop);
  void keepCheckpoint();
  TankPacker& packerFor(const ChartStart& start);
  void addLastingWaves(const std::shared_ptr<const Aftermath>& aftermath, ChartRecord& record);

  Plan plan;
  std::size_t checkpointBytes;
  std::optional<Solver> solver;
  std::map<int, TankPacker> tankPackers;
  std::optional<WakePacker> wakePacker;
  std::map<std::shared_ptr<const SettledWave>, std::shared_ptr<const SettledVolumes>>
      settledVolumes;
  std::optional<ChartStart> cursor;
  std::map<int, ChartStart> checkpoints;
  int checkpointStride = 1;
  int solved = 0;
  bool finished = false;
  std::optional<ChartSpan> unresolved;
};

void Recording::State::keepCheckpoint() {
  if (cursor->span.index % checkpointStride != 0 || cursor->tank.bytes() > checkpointBytes) return;
  checkpoints.try_emplace(cursor->span.index, *cursor);
  const auto bytes = [&] {
    std::size_t total = 0;
    for (const auto& [index, start] : checkpoints) total += start.tank.bytes();
    return total;
  };
  while (bytes() > checkpointBytes) {
    checkpointStride *= 2;
    std::erase_if(checkpoints,
                  [&](const auto& entry) { return entry.first % checkpointStride != 0; });
  }
}

// Until the chart is done the cursor is spoiled, and a stop or an error must not leave it so.
void Recording::State::advance(const Tank::Observer& observer, const std::stop_token& stop) {
  ChartStart start = *std::exchange(cursor, std::nullopt);
  solver->advance(start, observer, stop);
  cursor = std::move(start);
  keepCheckpoint();
}

void Recording::State::seek(int index, const std::stop_token& stop) {
  if (!solver) {
    solver.emplace(
        plan,
        latestWake +
            (plan.episodes.empty() ? 0 : 100 * plan.episodes.back()[0] / plan.units.duration()),
        Solver::WakeNeeded::Perhaps, stop);
  }
  if (cursor && cursor->span.index > index) cursor.reset();
  if (auto after = checkpoints.upper_bound(index); after != checkpoints.begin()) {
    const ChartStart& nearest = std::prev(after)->second;
    if (!cursor || cursor->span.index < nearest.span.index) cursor = nearest;
  }
  if (!cursor) cursor = solver->begin(stop);
  solver->reconsider(*cursor);
  while (cursor->span.index < index) advance([](const TankState&) {}, stop);
}

TankPacker& Recording::State::packerFor(const ChartStart& start) {
  const int usual = solver->tank().layout().nodesPerTexel;
  const bool faint = start.span.begin * plan.units.duration() > plan.sourcesEnd &&
                     !Solver::opensEpisode(start) && start.gauge.ringing(0) < faintAmplitude;
  const int stride = std::min(faint ? 2 * usual : usual, CoreLayout::samplesPerLayerAtMost);
  return tankPackers.try_emplace(stride, solver->tank(), stride, plan.amplitude).first->second;
}

void Recording::State::addLastingWaves(const std::shared_ptr<const Aftermath>& aftermath,
                                       ChartRecord& record) {
  for (const auto& wave : aftermath ? aftermath->settled : SettledWaves{}) {
    std::shared_ptr<const SettledVolumes>& volumes = settledVolumes[wave];
    if (!volumes)
      volumes = std::make_shared<const SettledVolumes>(
          packSettled(solver->tank(), *wave, plan.amplitude));
    record.lasting.settled.push_back(volumes);
    record.scenePeak += volumes->scenePeak;
    record.farPeak += volumes->farPeak;
  }
  const IncidentWaves incident(plan);
  for (const Incident& wave : incident.waves())
    record.scenePeak = std::max(record.scenePeak, std::abs(wave.amplitude));
}

ChartRecord Recording::State::solve(int index, const std::stop_token& stop) {
  seek(index, stop);
  ChartRecord record{cursor->span};
  if (cursor->phase == Phase::Lost) {
    unresolved = cursor->span;
    if (!record.span.isLast()) advance({}, stop);
    return record;
  }
  const std::shared_ptr<const Aftermath> aftermath = cursor->aftermath;
  if (aftermath && aftermath->hasWake()) {
    if (!wakePacker) wakePacker.emplace(*solver, stop);
    record = wakePacker->pack(cursor->span, *cursor->aftermath, stop);
  }
  if (cursor->phase == Phase::Calm) {
    addLastingWaves(aftermath, record);
    if (!record.span.isLast()) advance({}, stop);
    return record;
  }
  TankPacker& packer = packerFor(*cursor);
  packer.begin(cursor->span, cursor->tank, cursor->aftermath ? &record.volumes : nullptr);
  advance([&](const TankState& state) { packer.observe(state); }, stop);
  record = packer.finish();
  record.lasting.stepped = true;
  addLastingWaves(aftermath, record);
  return record;
}

Recording::Recording(const Plan& plan, std::size_t checkpointBytes)
    : state_(std::make_unique<State>(plan, checkpointBytes)) {}

Recording::~Recording() = default;

bool Recording::finished() const { return state_->finished; }

int Recording::solvedCharts() const { return state_->solved; }

bool Recording::settles() const { return !state_->solver || state_->solver->settles(); }

std::vector<std::string> Recording::warnings() const {
  if (!state_->solver) return {};
  std::vector<std::string> warnings = state_->solver->warnings();
  if (const auto unsettled = state_->solver->unsettledWave()) warnings.push_back(*unsettled);
  return warnings;
}

std::optional<ChartRecord> Recording::solve(int index, const std::stop_token& stop) {
  if (state_->plan.published) return published::record(state_->plan, stop);
  std::optional<ChartRecord> record;
  try {
    throwIfStopped(stop);
    withThreads(state_->plan.options.threads, [&] { record = state_->solve(index, stop); });
  } catch (const Stopped&) {
    return std::nullopt;
  }
  return record;
}

std::optional<ChartRecord> Recording::solveNext(const std::stop_token& stop) {
  if (finished()) return std::nullopt;
  std::optional<ChartRecord> record = solve(state_->solved, stop);
  if (record) {
    ++state_->solved;
    state_->finished = record->span.isLast();
  }
  return record;
}

std::optional<ChartRecord> Recording::replay(int index, const std::stop_token& stop) {
  if (index < 0 || index >= state_->solved) return std::nullopt;
  return solve(index, stop);
}

bool Recording::workAhead(const std::stop_token& stop) {
  if (!state_->cursor) return false;
  bool more = true;
  try {
    withThreads(state_->plan.options.threads,
                [&] { more = state_->solver->workAhead(*state_->cursor, stop); });
  } catch (const Stopped&) {
    return true;
  }
  return more;
}

std::optional<int> Recording::firstUnresolvedChart() const {
  return state_->unresolved ? std::optional(state_->unresolved->index) : std::nullopt;
}

double Recording::resolvedUntil() const {
  return state_->unresolved ? state_->unresolved->begin * state_->plan.units.duration()
                            : std::numeric_limits<double>::infinity();
}

void Recording::goOn() {
  if (!state_->unresolved) return;
  state_->solver->doubleBudget();
  state_->solved = state_->unresolved->index;
  state_->finished = false;
  std::erase_if(state_->checkpoints,
                [&](const auto& entry) { return entry.first > state_->solved; });
  if (state_->cursor && state_->cursor->span.index > state_->solved) state_->cursor.reset();
  state_->unresolved.reset();
}

}  // namespace farwave
