#include "app/session/live_solve.h"

#include <algorithm>
#include <utility>

#include "scene/validate.h"

namespace farwave {
namespace {

constexpr int publishedGrid = 405;
// A trapped wave gets this share of the work that a command would give it, until the user asks for
// more.
constexpr double windowEffort = 0.04;

Scene physicsOf(const Scene& scene) { return {scene.waveSpeed, scene.sources, scene.obstacles}; }

std::optional<Item> culpritIn(const Scene& scene) {
  const auto fault = findFault(scene);
  if (fault && fault->part == SceneFault::Part::Sources)
    return Item{Item::Kind::Sources, fault->index};
  if (fault && fault->part == SceneFault::Part::Obstacles) {
    return Item{Item::Kind::Obstacles, fault->index};
  }
  return std::nullopt;
}

}  // namespace

bool makesWaves(const Scene& scene) {
  return !scene.sources.empty() ||
         std::any_of(scene.obstacles.begin(), scene.obstacles.end(),
                     [](const Obstacle& obstacle) { return !obstacle.value.empty(); });
}

LiveSolve::LiveSolve(std::function<void()> wake, const SolveOptions& options, MemoryBudget budget)
    : simulation_(std::move(wake), budget), options_(options), budget_(budget) {}

// Dragging a probe changes no physics, and must not trade the picture for a draft.
bool LiveSolve::takeEdit(const Document& document) {
  if (std::exchange(seenRevision_, document.revision()) == document.revision()) return false;
  Scene physics = physicsOf(document.scene());
  const bool changed = physics != physics_;
  const bool letGo = edit_ == Edit::InProgress && !document.isPreviewing();
  if (changed || letGo) {
    physics_ = std::move(physics);
    edit_ = document.isPreviewing() ? Edit::InProgress : Edit::Done;
    due_ = true;
  }
  return changed;
}

void LiveSolve::update(const Attention& attention) {
  simulation_.attend(attention);
  if (std::exchange(due_, false)) {
    if (makesWaves(physics_)) {
      SolveOptions options = options_;
      options.effort *= windowEffort;
      simulation_.solve(physics_, options, edit_);
    } else {
      simulation_.clear();
    }
    problem_.reset();
    ++generation_;
  }
  state_ = simulation_.state();

  // A drag may pass through scenes that cannot be solved, and keeps the last picture meanwhile.
  // Once such a scene is let go, the old wave would be a lie.
  if (!state_.error.empty() && edit_ == Edit::Done) {
    problem_ = {state_.error, culpritIn(physics_)};
    simulation_.clear();
    state_ = {};
  }
}

void LiveSolve::reset() {
  simulation_.clear();
  physics_ = {};
  state_ = {};
  problem_.reset();
}

void LiveSolve::setBudget(MemoryBudget budget) {
  if (std::exchange(budget_, budget) != budget) simulation_.setBudget(budget);
}

const Plan* LiveSolve::plan() const {
  return state_.solution ? state_.solution->plan.get() : nullptr;
}

void LiveSolve::setQuality(Quality quality) {
  options_.quality = quality;
  options_.cell.reset();
  useSingleChart(false);
}

void LiveSolve::useSingleChart(bool single) {
  options_.charts = single ? std::optional(1) : std::nullopt;
  options_.grid = single ? std::optional(publishedGrid) : std::nullopt;
  due_ = true;
}

}  // namespace farwave
