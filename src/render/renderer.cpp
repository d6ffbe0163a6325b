#include "render/renderer.h"

#include <chrono>
#include <cmath>

#include "render/cone_pass.h"
#include "render/plane_pass.h"

namespace farwave {
namespace {

using Clock = VolumeTextures::Clock;

constexpr std::chrono::milliseconds uploadTime{12};
// A new solve gets longer, so that it does not first show as a blur.
constexpr std::chrono::milliseconds firstUploadTime{30};

// What a pass sampled last. It does not keep the solution's volumes alive.
template <typename AnyShot>
class LastSampled {
 public:
  // Notes the new pair, and returns whether it must be sampled.
  bool update(const std::shared_ptr<const Solution>& solution, const AnyShot& shot) {
    const bool same = complete && solution_.lock() == solution && shot_ == shot;
    solution_ = solution;
    shot_ = shot;
    return !same;
  }

  bool complete = false;

 private:
  std::weak_ptr<const Solution> solution_;
  AnyShot shot_;
};

}  // namespace

struct Renderer::Parts {
  explicit Parts(MemoryBudget budget) : shared{VolumeTextures(budget.textures())} {}

  SharedPasses shared;
  PlanePass plane{shared};
  std::optional<ConePass> cone;  // exports never need its shaders
  LastSampled<Shot> lastPlane;
  LastSampled<ConeShot> lastDome;
  std::weak_ptr<const Plan> lastPlan;
};

Renderer::Renderer(MemoryBudget budget) : parts_(std::make_unique<Parts>(budget)) {}

Renderer::~Renderer() = default;

DrawReport Renderer::drawPlane(const std::shared_ptr<const Solution>& solution, const Shot& shot,
                               const Look& look, Placement placement, const Scene* scene) {
  const Viewport viewport = viewportAt(placement, shot.size);
  if (parts_->lastPlane.update(solution, shot) && solution) {
    const bool isNew = parts_->lastPlan.lock() != solution->plan;
    parts_->lastPlan = solution->plan;
    parts_->plane.sample({.solution = *solution,
                          .textures = parts_->shared.volumes,
                          .deadline = Clock::now() + (isNew ? firstUploadTime : uploadTime)},
                         shot);
  }
  const Scene nothing;
  if (scene == nullptr) scene = solution ? &solution->plan->scene : &nothing;
  const DrawReport report = parts_->plane.paint(solution.get(), *scene, shot, look, viewport);
  parts_->lastPlane.complete = !report.uploading;
  return report;
}

DrawReport Renderer::drawCone(const std::shared_ptr<const Solution>& solution, const ConeShot& shot,
                              const Look& look, Placement placement) {
  const Viewport viewport = viewportAt(placement, shot.size);
  if (!parts_->cone) parts_->cone.emplace(parts_->shared);
  if (parts_->lastDome.update(solution, shot) && solution && shot.mode == ConeMode::Orbit) {
    parts_->cone->sampleDome({.solution = *solution,
                              .textures = parts_->shared.volumes,
                              .deadline = Clock::now() + uploadTime / 2},
                             shot);
  }
  const DrawReport report = parts_->cone->paint(solution.get(), shot, look, viewport);
  parts_->lastDome.complete = !report.uploading;
  return report;
}

void Renderer::drawPlaneExactly(const Solution& solution, const FetchRecord& fetch,
                                const Shot& shot, const Look& look, Placement placement) {
  const Viewport viewport = viewportAt(placement, shot.size);
  parts_->lastPlane.complete = false;
  parts_->plane.sample({solution, parts_->shared.volumes, fetch}, shot);
  parts_->plane.paint(&solution, solution.plan->scene, shot, look, viewport);
}

std::vector<float> Renderer::readValues(const Solution& solution, const FetchRecord& fetch,
                                        const Shot& shot) {
  parts_->lastPlane.complete = false;
  const FieldValues& field =
      parts_->plane.sample({solution, parts_->shared.volumes, fetch}, shot, false);
  std::vector<float> values = field.target.readFloats();
  const double unit = std::pow(field.unit, shot.quantity == Quantity::Intensity ? 2 : 1);
  const std::vector<bool> inside =
      pixelsInside(solution.plan->scene.obstacles, Projection(shot, solution.plan->units));
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] = inside[i] ? 0 : static_cast<float>(values[i] * unit);
  }
  return values;
}

void Renderer::setBudget(MemoryBudget budget) {
  parts_->shared.volumes.setLimit(budget.textures());
  parts_->lastPlane.complete = false;
}

std::size_t Renderer::textureBytes() const { return parts_->shared.volumes.bytes(); }

}  // namespace farwave
