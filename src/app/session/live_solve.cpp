#include "app/session/live_solve.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "app/editor/item_names.h"
#include "scene/validate.h"

namespace farwave {
namespace {

constexpr int publishedGrid = 405;
// An error that may show in the picture, and so earns a warning.
constexpr double visibleError = 0.02;

Scene physicsOf(const Scene& scene) {
  return {.waveSpeed = scene.waveSpeed,
          .sources = scene.sources,
          .obstacles = scene.obstacles,
          .media = scene.media,
          .space = scene.space,
          .parts = scene.parts,
          .pieces = scene.pieces,
          .measures = scene.measures};
}

double workOf(const Solution& solution) {
  const Plan& plan = *solution.plan;
  const auto stepped = std::ranges::count_if(
      solution.slabs, [](const SolvedSlab& slab) { return slab.lasting.stepped; });
  return std::pow(plan.cost.grid, plan.whole ? 3 : 2) * plan.cost.stepsPerSlab *
         static_cast<double>(stepped);
}

// A fault of one part is told in terms of that part, and not of its place in a file.
Unsolvable problemOf(const Scene& scene, SceneCheck check, const std::exception_ptr& error) {
  const auto fault = findFault(scene, check);
  if (fault && fault->part == SceneFault::Part::Whole) return {fault->cause, std::nullopt};
  try {
    if (!fault) std::rethrow_exception(error);
  } catch (const std::exception& failure) {
    return {inWindowWords(failure, scene), std::nullopt};
  }
  const Item::Kind kind = fault->part == SceneFault::Part::Sources     ? Item::Kind::Sources
                          : fault->part == SceneFault::Part::Media     ? Item::Kind::Media
                          : fault->part == SceneFault::Part::Compounds ? Item::Kind::Parts
                                                                       : Item::Kind::Obstacles;
  const std::string cause =
      fault->diagnostic ? inWindowWords(*fault->diagnostic, scene) : fault->cause;
  return {fault->key.empty() ? cause : fault->key + ": " + cause, Item{kind, fault->index}};
}

}  // namespace

bool makesWaves(const Scene& scene) {
  return !scene.sources.empty() ||
         std::any_of(scene.obstacles.begin(), scene.obstacles.end(),
                     [](const Obstacle& obstacle) { return !obstacle.value.empty(); });
}

LiveSolve::LiveSolve(const std::function<void()>& wake, const SolveOptions& options,
                     MemoryBudget budget)
    : simulation_(wake, budget), options_(options), budget_(budget), verdict_(checkView, wake) {}

// Dragging a probe changes no physics, and must not trade the picture for a draft.
Change LiveSolve::takeEdit(const Document& document) {
  if (std::exchange(seenRevision_, document.revision()) == document.revision()) return Change::None;
  Scene physics = physicsOf(document.scene());
  const bool changed = physics != physics_;
  const bool letGo = edit_ == Edit::InProgress && !document.isPreviewing();
  if (changed || letGo) {
    physics_ = std::move(physics);
    options_.resonance.reset();
    edit_ = document.isPreviewing() ? Edit::InProgress : Edit::Done;
    due_ = true;
    restless_ = restless_ && edit_ == Edit::InProgress;
    problem_.reset();
  }
  if (const std::size_t items = allItems(physics_).size();
      edit_ == Edit::Done && std::exchange(itemsPutDown_, items) < items)
    return Change::Addition;
  return changed ? Change::Other : Change::None;
}

void LiveSolve::setSection(std::optional<Section> section, bool isDragged) {
  const bool moved = std::exchange(options_.section, section) != section;
  if (!moved && (isDragged || !followsSection_)) return;
  if (isDragged || followsSection_) edit_ = isDragged ? Edit::InProgress : Edit::Done;
  followsSection_ = isDragged;
  problem_.reset();
  due_ = true;
}

void LiveSolve::update(const Attention& attention) {
  simulation_.attend(attention);
  shot_ = attention.shot;
  const bool asksAnew = std::exchange(due_, false);
  if (asksAnew) {
    if (makesWaves(physics_) || options_.resonance) {
      SolveOptions asked = options();
      asked.effort *= windowEffort;
      simulation_.solve(physics_, asked, edit_);
      simulation_.awaitQuickPicture(edit_);
    } else {
      forgetWave();
    }
    ++generation_;
    doublings_ = 0;
  }
  const SimulationState before = std::exchange(state_, simulation_.state());
  // A solve that follows a clearing closely takes its place, and then the old wave lives on.
  forgotten_ = forgotten_ && !state_.upToDate;
  if (forgotten_) state_.solution.reset();
  const bool arrived =
      state_.solution && (!before.solution || before.solution->plan != state_.solution->plan);
  if (arrived && (asksAnew || !before.upToDate)) ++generationOnShow_;
  if (arrived && (asksAnew || !before.refined)) askedPlan_ = state_.solution->plan;
  lag_.update(std::chrono::steady_clock::now(), state_.upToDate || !state_.solution, arrived);

  if (!resonance() && options().steady && state_.upToDate && period() &&
      !state_.solution->settles) {
    restless_ = true;
    due_ = true;
  }

  // A drag may pass through scenes that cannot be solved, and keeps the last picture meanwhile.
  // Once such a scene is let go, the old wave would be a lie.
  if (state_.error && edit_ == Edit::Done) {
    problem_ =
        problemOf(physics_, resonance() ? SceneCheck::Silent : SceneCheck::Solvable, state_.error);
    forgetWave();
  }
}

void LiveSolve::check(std::vector<Shot> shots) {
  std::optional<ViewRequest> request;
  if (!shots.empty() && !due_ && state_.refined && state_.solution->finished) {
    const double cell = (state_.finer ? *state_.finer : *plan()).cell;
    request = ViewRequest{*onShow(), std::move(shots), budget_, cell,
                          workOf(*state_.solution) * std::pow(plan()->cell / cell, 3)};
  }
  if (verdict_.update(request) && verdict_.result().finer) {
    simulation_.refineTo(verdict_.result().finer);
    state_.finer = verdict_.result().finer;
    state_.busy = true;
  }
}

void LiveSolve::reset() {
  forgetWave();
  physics_ = {};
  seenRevision_ = 0;
  itemsPutDown_ = 0;
  options_.steady = false;
  options_.resonance.reset();
  pickedFrequency_ = 0;
  draftOnly_ = false;
  problem_.reset();
}

void LiveSolve::forgetWave() {
  simulation_.clear();
  state_ = {};
  forgotten_ = true;
}

void LiveSolve::goOn() {
  if (!state_.refined || !state_.solution->finished || std::isinf(state_.solution->resolvedUntil))
    return;
  simulation_.goOn();
  ++doublings_;
}

void LiveSolve::setBudget(MemoryBudget budget) {
  if (std::exchange(budget_, budget) != budget) simulation_.setBudget(budget);
}

const Plan* LiveSolve::plan() const {
  return state_.solution ? state_.solution->plan.get() : nullptr;
}

std::optional<SolveOnShow> LiveSolve::onShow() const {
  if (!state_.solution) return std::nullopt;
  return SolveOnShow{askedPlan_, doublings_};
}

// Of this picture, though perhaps of another view of it.
std::optional<double> LiveSolve::lastErrorFound() const {
  const Accuracy& accuracy = verdict_.result().accuracy;
  const bool applies = state_.refined && verdict_.answered() &&
                       verdict_.answered()->solve == onShow() && accuracy.cell == plan()->cell &&
                       !std::isnan(accuracy.error);
  return applies ? std::optional(accuracy.error) : std::nullopt;
}

std::optional<double> LiveSolve::errorOnView() const {
  return verdict_.isCurrent() ? lastErrorFound() : std::nullopt;
}

std::optional<Item> LiveSolve::culpritIn(const Scene& scene) const {
  const auto item = problem_ ? problem_->culprit : std::nullopt;
  return item && allItems(scene).contains(*item) ? item : std::nullopt;
}

std::vector<std::string> LiveSolve::warnings() const {
  if (!state_.refined || plan() == nullptr) return {};
  std::vector<std::string> words;
  for (const Diagnostic& warning : state_.solution->warnings)
    words.push_back(inWindowWords(warning, physics_));
  if (const double error = lastErrorFound().value_or(0);
      plan()->tolerance > 0 && error > visibleError) {
    words.push_back(fmt::format(
        "Parts of the picture are about {:.0f}% off, and finer cells would slow it too much. "
        "An export refines further.",
        100 * error));
  }
  return words;
}

std::vector<double> LiveSolve::settlingFrequencies() const {
  return usesSingleChart() ? std::vector<double>{} : endlessFrequencies(physics_);
}

void LiveSolve::showSettled(bool settled) {
  options_.steady = settled;
  options_.resonance.reset();
  problem_.reset();
  due_ = true;
}

void LiveSolve::ring(std::optional<double> frequency) {
  showSettled(options_.steady);
  options_.resonance = frequency;
}

void LiveSolve::pickFrequency(std::size_t index) {
  pickedFrequency_ = index;
  restless_ = false;
  showSettled(true);
}

std::optional<double> LiveSolve::period() const {
  const Plan* shown = plan();
  if (shown == nullptr || !shown->options.steady || !shown->options.steadyFrequency)
    return std::nullopt;
  return 1 / *shown->options.steadyFrequency;
}

SolveOptions LiveSolve::options() const {
  const std::vector<double> frequencies = settlingFrequencies();
  SolveOptions now = options_;
  if (draftOnly_) now.quality = Quality::Draft;
  if (now.resonance) return now;
  now.steady = now.steady && !restless_ && !frequencies.empty();
  now.steadyFrequency.reset();
  if (now.steady)
    now.steadyFrequency = frequencies[std::min(pickedFrequency_, frequencies.size() - 1)];
  return now;
}

void LiveSolve::setQuality(Quality quality) {
  options_.quality = quality;
  draftOnly_ = false;
  options_.cell.reset();
  options_.tolerance.reset();
  useSingleChart(false);
}

void LiveSolve::useSingleChart(bool single) {
  options_.resonance.reset();
  options_.charts = single ? std::optional(1) : std::nullopt;
  options_.grid = single ? std::optional(publishedGrid) : std::nullopt;
  problem_.reset();
  due_ = true;
}

}  // namespace farwave
