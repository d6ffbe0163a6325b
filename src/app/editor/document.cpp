#include "app/editor/document.h"

#include <utility>

namespace farwave {

void Document::open(Scene scene, std::optional<std::filesystem::path> path) {
  committed_ = std::move(scene);
  path_ = std::move(path);
  preview_.reset();
  steps_.clear();
  appendStep();
  savedStep_ = step_;
}

void Document::markSaved(const std::filesystem::path& path) {
  path_ = path;
  savedStep_ = step_;
}

void Document::preview(Scene scene) {
  if (scene == this->scene()) return;
  preview_ = std::move(scene);
  ++revision_;
}

void Document::dropPreview() {
  if (!preview_) return;
  preview_.reset();
  ++revision_;
}

void Document::commitPreview() {
  if (preview_) commit(std::move(*preview_));
}

void Document::commit(Scene scene) {
  dropPreview();
  if (scene == committed_) return;
  committed_ = std::move(scene);
  if (savedStep_ > step_) savedStep_.reset();
  steps_.resize(step_ + 1);
  appendStep();
}

void Document::undo() {
  if (canUndo()) goTo(step_ - 1);
}

void Document::redo() {
  if (canRedo()) goTo(step_ + 1);
}

void Document::appendStep() {
  const std::vector<std::shared_ptr<const Obstacle>> none;
  const auto& before = steps_.empty() ? none : steps_.back().obstacles;
  const auto matches = [&](std::size_t index, const Obstacle& obstacle) {
    return index < before.size() && *before[index] == obstacle;
  };

  Step step{committed_, {}};
  std::vector<Obstacle> obstacles = std::exchange(step.withoutObstacles.obstacles, {});
  for (std::size_t index = 0; index < obstacles.size(); ++index) {
    // After a deletion the later obstacles keep their distance from the end instead.
    const std::size_t fromEnd = index + before.size() - obstacles.size();
    if (matches(index, obstacles[index])) {
      step.obstacles.push_back(before[index]);
    } else if (matches(fromEnd, obstacles[index])) {
      step.obstacles.push_back(before[fromEnd]);
    } else {
      step.obstacles.push_back(std::make_shared<const Obstacle>(std::move(obstacles[index])));
    }
  }
  steps_.push_back(std::move(step));
  step_ = steps_.size() - 1;
  ++revision_;
}

void Document::goTo(std::size_t step) {
  step_ = step;
  preview_.reset();
  committed_ = steps_[step].withoutObstacles;
  for (const auto& obstacle : steps_[step].obstacles) committed_.obstacles.push_back(*obstacle);
  ++revision_;
}

}  // namespace farwave
