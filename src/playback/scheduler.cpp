#include "playback/scheduler.h"

#include <algorithm>
#include <functional>
#include <new>
#include <utility>

#include "io/input_error.h"
#include "platform/memory.h"
#include "playback/annuli.h"
#include "scene/validate.h"

namespace farwave {
namespace {

// How far ahead of a playing shot the solve must be, in scene units.
constexpr double playLead = 0.25;
// Of a draft's cell, for the first solve in full three dimensions. That leaves six cells to a wave.
constexpr double sketchCoarsening = 1.5;

bool keepsAhead(const RecordCache& cache, const Attention& attention) {
  const Solution& solution = cache.solution();
  if (!reaches(solution, attention.shot)) return false;
  if (attention.direction <= 0) return true;
  // A wide tank has short slabs, and no room to keep many that are still to come.
  const SlabSpan& latest = solution.slabs.back().span;
  Shot soon = attention.shot;
  soon.time += std::min(playLead, latest.end - latest.begin) * solution.plan->units.duration();
  return reaches(solution, soon);
}

std::size_t roomFor(const RecordCache& cache, MemoryBudget budget, const Attention& attention) {
  return budget.grownFor(*cache.solution().plan, attention.shot).records();
}

// Then any wait would stop the film. One who has jumped far ahead waits anyway.
bool isPlayedAsSolved(const RecordCache& cache, const Attention& attention) {
  const Solution& solution = cache.solution();
  return attention.direction > 0 &&
         attention.shot.time < solution.solvedUntil() + solution.plan->units.duration();
}

// A long solve that ran further ahead than can be kept would have to go back for every slab.
bool waitsForPlayback(const RecordCache& cache, const Attention& attention, std::size_t room) {
  const Solution& solution = cache.solution();
  if (attention.direction <= 0 || !keepsAhead(cache, attention)) return false;
  const std::vector<int> inView = slabsIn(solution, attention.shot);
  const std::size_t ahead =
      solution.slabs.size() - 1 - (inView.empty() ? 0 : std::ranges::max(inView));
  // Of the slabs ahead, the first two are wanted.
  return ahead > 0 &&
         ((ahead + 1) * cache.bytesOfNext() > room / 2 || !cache.canKeepNext(room, ahead < 2));
}

// The slabs in view, the next one in the direction of play, and those of the orbit view.
std::vector<int> wantedSlabs(const Solution& solution, const Attention& attention) {
  std::vector<int> wanted = slabsIn(solution, attention.shot);
  if (!wanted.empty()) {
    const int earlier = *std::min_element(wanted.begin(), wanted.end()) - 1;
    const int later = *std::max_element(wanted.begin(), wanted.end()) + 1;
    if (attention.direction == 0) wanted.insert(wanted.end(), {later, earlier});
    if (attention.direction < 0) wanted.push_back(earlier);
    // To drop what has just been solved would send the solver back for it.
    if (attention.direction > 0) {
      std::ranges::sort(wanted, std::greater{});
      wanted.insert(wanted.begin() + 1, later);
      wanted.push_back(later + 1);
    }
  }
  if (attention.presentTime) {
    const Shot everywhere{{.mode = CameraMode::WholePlane}, attention.shot.time};
    for (const int index : slabsIn(solution, everywhere)) wanted.push_back(index);
  }
  return wanted;
}

int firstCoreWanted(const Solution& solution, const Attention& attention) {
  Shot shot = attention.shot;
  if (attention.presentTime) shot.camera = {.mode = CameraMode::WholePlane};
  return firstCoreIn(solution, shot) - (attention.direction < 0 ? 1 : 0);
}

}  // namespace

SolveOptions draftOf(SolveOptions options) {
  options.quality = Quality::Draft;
  options.cell.reset();
  options.tolerance.reset();
  if (options.grid) *options.grid /= 2;
  return options;
}

void Scheduler::begin(Scene scene, const SolveOptions& options, Edit edit) {
  scene_ = std::move(scene);
  asked_ = options;
  waiting_ = {draftOf(options)};
  sketchIsNext_ = options.section.has_value();
  if (edit == Edit::Done && (sketchIsNext_ || waiting_.front() != options))
    waiting_.push_back(options);
  incoming_.reset();
  dropFiner();
  upToDate_ = false;
  refined_ = false;
  error_ = nullptr;
}

void Scheduler::clear() { *this = Scheduler(longSeconds_); }

void Scheduler::goOn() {
  dropFiner();
  if (shown_ && upToDate_) shown_->goOn();
}

void Scheduler::refineTo(std::shared_ptr<const Plan> plan) {
  dropFiner();
  if (refined_) finerPlan_ = std::move(plan);
}

void Scheduler::dropFiner() {
  finerPlan_.reset();
  finer_.reset();
}

bool Scheduler::step(const Attention& attention, MemoryBudget budget, const std::stop_token& stop) {
  const bool onShown = shownComesFirst(attention);
  try {
    if (onShown)
      return shown_ &&
             (advanceShown(attention, budget, stop) || advanceFiner(attention, budget, stop));
    if (incoming_) {
      advanceIncoming(attention, budget, stop);
    } else {
      startNextSolve(attention, budget, stop);
    }
    return true;
  } catch (const std::exception&) {
    error_ = std::current_exception();
  }
  stalled_ = stalled_ || onShown;
  waiting_.clear();
  incoming_.reset();
  return true;
}

// A draft on show keeps up with the slider while its refinement is on the way.
bool Scheduler::shownComesFirst(const Attention& attention) const {
  return !replacing() || (upToDate_ && !keepsAhead(*shown_, attention));
}

void Scheduler::startNextSolve(const Attention& attention, MemoryBudget budget,
                               const std::stop_token& stop) {
  const SolveOptions options = waiting_.front();
  if (!upToDate_)
    validateScene(scene_, options.resonance ? SceneCheck::Silent : SceneCheck::Solvable);
  try {
    std::optional<Plan> plan = makePlan(scene_, options, stop);
    if (!plan) return;
    if (sketchIsNext_) plan = withCell(*plan, sketchCoarsening * plan->cell).value_or(*plan);
    const MemoryBudget grown = budget.grownFor(*plan, attention.shot);
    incoming_ = std::make_unique<RecordCache>(std::move(*plan), grown, RecordCache::Slice::With);
    incomingIsRefined_ = options == asked_ && !sketchIsNext_;
  } catch (const InputError&) {
    // A scene can be too fine for a draft and yet be solved at the quality asked for.
    if (waiting_.size() == 1) throw;
  }
  sketchIsNext_ = false;
  waiting_.erase(waiting_.begin());
}

void Scheduler::advanceIncoming(const Attention& attention, MemoryBudget budget,
                                const std::stop_token& stop) {
  std::size_t room = roomFor(*incoming_, budget, attention);
  if (shown_) {
    shown_->fit(upToDate_ ? room / 4 : room, slabsIn(shown_->solution(), attention.shot));
    room -= std::min(shown_->bytes(), room / 2);
  }
  const auto ready = [&] {
    return upToDate_ ? keepsAhead(*incoming_, attention)
                     : reaches(incoming_->solution(), attention.shot);
  };
  if (!ready()) incoming_->solveNext(stop);
  const std::vector<int> missing =
      incoming_->fit(room, slabsIn(incoming_->solution(), attention.shot),
                     firstCoreWanted(incoming_->solution(), attention));
  if (!ready()) return;
  if (!missing.empty()) {
    incoming_->replay(missing.front(), stop);
    return;
  }
  shown_ = std::move(incoming_);
  stalled_ = false;
  upToDate_ = true;
  refined_ = incomingIsRefined_;
}

bool Scheduler::advanceShown(const Attention& attention, MemoryBudget budget,
                             const std::stop_token& stop) {
  const auto fit = [&] {
    return shown_->fit(roomFor(*shown_, budget, attention),
                       wantedSlabs(shown_->solution(), attention),
                       firstCoreWanted(shown_->solution(), attention));
  };
  const std::size_t before = shown_->bytes();
  const std::vector<int> missing = fit();
  // What was dropped lives on in the solution on show, until a new one is published.
  if (shown_->bytes() < before) return true;
  if (stalled_) return false;
  if (!missing.empty() && keepsAhead(*shown_, attention)) {
    shown_->replay(missing.front(), stop);
    fit();
    return true;
  }
  if (shown_->solution().finished) return false;
  const bool isLong = shown_->secondsSolving() >= longSeconds_;
  if (isLong && waitsForPlayback(*shown_, attention, roomFor(*shown_, budget, attention)))
    return shown_->workAhead(stop);
  // Volumes of several sizes come and go, and their holes would add a sixth to a wide tank.
  if (shown_->bytes() > budget.total) returnFreeMemory();
  shown_->setHurried(isLong && isPlayedAsSolved(*shown_, attention));
  shown_->solveNext(stop);
  fit();
  return true;
}

bool Scheduler::advanceFiner(const Attention& attention, MemoryBudget budget,
                             const std::stop_token& stop) {
  if (!finerPlan_) return false;
  try {
    if (!finer_) {
      finer_ = std::make_unique<RecordCache>(
          *finerPlan_, budget.grownFor(*finerPlan_, attention.shot), RecordCache::Slice::With);
    }
    const Solution& solution = finer_->solution();
    if (!solution.finished) finer_->solveNext(stop);
    const std::size_t room = roomFor(*finer_, budget, attention);
    const std::vector<int> missing =
        finer_->fit(room - std::min(shown_->bytes(), room / 2), slabsIn(solution, attention.shot),
                    firstCoreWanted(solution, attention));
    if (!solution.finished) return true;
    if (!missing.empty()) {
      finer_->replay(missing.front(), stop);
      return true;
    }
    shown_ = std::move(finer_);
    stalled_ = false;
  } catch (const std::exception&) {
    // The picture on show is still a good one, so this is no error of the scene's.
  }
  dropFiner();
  return true;
}

SimulationState Scheduler::state() const {
  SimulationState state{
      .upToDate = upToDate_, .refined = refined_, .finer = finerPlan_, .error = error_};
  if (shown_) {
    state.solution = std::make_shared<const Solution>(shown_->solution());
    state.recordBytes =
        shown_->bytes() + (incoming_ ? incoming_->bytes() : 0) + (finer_ ? finer_->bytes() : 0);
    state.solveSeconds = shown_->secondsSolving();
  }
  return state;
}

}  // namespace farwave
