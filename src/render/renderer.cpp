#include "render/renderer.h"

#include <chrono>
#include <cmath>
#include <utility>

#include "render/cone_pass.h"
#include "render/orbit_labels.h"
#include "render/orbit_pass.h"
#include "render/plane_labels.h"
#include "render/plane_pass.h"

namespace farwave {
namespace {

using Clock = VolumeTextures::Clock;

constexpr std::chrono::milliseconds uploadTime{12};
// The frames for which an old solve may stay on show while the new one's textures arrive.
constexpr int mostHeldFrames = 12;

// What a pass sampled last. It does not keep the solution's volumes alive.
template <typename AnyShot>
class LastSampled {
 public:
  LastSampled() = default;
  LastSampled(const std::shared_ptr<const Solution>& solution, const AnyShot& shot,
              const DrawReport& report)
      : solution_(report.uploading ? nullptr : solution), shot_(shot) {}

  [[nodiscard]] bool holds(const std::shared_ptr<const Solution>& solution,
                           const AnyShot& shot) const {
    return solution && solution_.lock() == solution && shot_ == shot;
  }

 private:
  std::weak_ptr<const Solution> solution_;
  AnyShot shot_;
};

}  // namespace

struct Renderer::Parts {
  explicit Parts(MemoryBudget budget) : shared{VolumeTextures(budget.textures())} {}

  // A new solve waits until it can be drawn sharp, so that it does not first show as a blur.
  void show(const std::shared_ptr<const Solution>& solution, const Shot& shot,
            Clock::time_point deadline) {
    const bool waits = solution && shown && solution->plan != shown->plan &&
                       heldFrames < mostHeldFrames &&
                       plane
                           .sample({*solution, shared.volumes, {}, deadline, true},
                                   flatShotOf(solution.get(), shot))
                           .uploading;
    heldFrames = waits ? heldFrames + 1 : 0;
    if (!waits) shown = solution;
  }

  // An orbiting camera shows the section of the solution in hand, which may lag behind its own.
  static Shot flatShotOf(const Solution* solution, const Shot& shot) {
    const bool hasSection = solution != nullptr && solution->plan->whole;
    return hasSection ? shotOfSection(shot, solution->plan->options.section.value())
                      : shotOfSection(shot);
  }

  // What was sampled last, flat or as an orbiting camera sees it.
  DrawReport paint(const Solution* solution, const FetchRecord& fetch, const Scene& scene,
                   const Scene& marked, const Shot& shot, Look look, const Viewport& viewport) {
    if (!isOrbiting(shot)) return plane.paint(solution, scene, marked, shot, look, viewport);
    look.measures = marked.measures;
    if (!staged || staged->scene != marked || staged->shot != shot || staged->look != look)
      staged = {marked, shot, look, drawOrbit(solution, fetch, scene, marked, shot, look)};
    orbit.value().present(viewport);
    paintOrbitLabels(shared.painter, shot, look, marked);
    if (const auto& key = staged->report.key) paintColorBar(shared.painter, shot, look, *key);
    if (solution != nullptr)
      paintTimeStamp(shared.painter, shot, look, solution->plan->units.duration());
    shared.painter.flush(viewport);
    return staged->report;
  }

  DrawReport drawOrbit(const Solution* solution, const FetchRecord& fetch, const Scene& scene,
                       const Scene& marked, const Shot& shot, const Look& look) {
    if (!orbit) orbit.emplace(shared);
    Look bare = look;
    bare.axes = bare.colorBar = bare.timeStamp = bare.sources = bare.marks = false;
    const Shot flat = flatShotOf(solution, shot);
    DrawReport report =
        plane.paint(solution, scene, marked, flat, bare, orbit->canvasFor(flat.size));
    const bool hasWave = solution != nullptr && solution->plan->whole;
    const auto detailOf = [&](int index) {
      return fetch ? fetch(index) : solution->slabs[index].detail;
    };
    orbit->draw({marked,
                 hasWave ? solution : nullptr,
                 flat.stage.value().section,
                 hasWave ? surfaceValuesOf(*solution, shot, detailOf) : SurfaceValues{},
                 {report.range, report.lift}},
                shot, look);
    return report;
  }

  // What the orbit's picture shows, until the wave is sampled again.
  struct Staged {
    Scene scene;
    Shot shot;
    Look look;
    DrawReport report;
  };

  SharedPasses shared;
  PlanePass plane{shared};
  // Their shaders are compiled when they are first drawn.
  std::optional<ConePass> cone;
  std::optional<OrbitPass> orbit;
  std::optional<Staged> staged;
  LastSampled<Shot> lastPlane;
  LastSampled<ConeShot> lastDome;
  std::shared_ptr<const Solution> shown;
  int heldFrames = 0;
  bool planeIsBeside = false;  // of the cone that is drawn next
};

Renderer::Renderer(MemoryBudget budget) : parts_(std::make_unique<Parts>(budget)) {}

Renderer::~Renderer() = default;

DrawReport Renderer::drawPlane(const std::shared_ptr<const Solution>& solution, const Shot& shot,
                               const Look& look, Placement placement, const Scene* scene,
                               const Scene* marked) {
  const Viewport viewport = viewportAt(placement, shot.size);
  Parts& parts = *parts_;
  const Clock::time_point deadline = Clock::now() + uploadTime;
  if (!parts.lastPlane.holds(solution, Parts::flatShotOf(solution.get(), shot)))
    parts.shared.volumes.beginPicture();
  parts.planeIsBeside = true;
  parts.show(solution, shot, deadline);
  const std::shared_ptr<const Solution>& shown = parts.shown;
  const Shot flat = Parts::flatShotOf(shown.get(), shot);
  if (!parts.lastPlane.holds(shown, flat)) parts.staged.reset();
  if (shown && !parts.lastPlane.holds(shown, flat)) {
    parts.plane.sample({*shown, parts.shared.volumes, {}, deadline}, flat);
  }
  const Scene nothing;
  if (scene == nullptr) scene = solution ? &solution->plan->scene : &nothing;
  DrawReport report = parts.paint(shown.get(), {}, *scene, marked != nullptr ? *marked : *scene,
                                  shot, look, viewport);
  parts.lastPlane = {shown, flat, report};
  if (shown != solution) {
    report.exact = false;
    report.uploading = true;
  }
  return report;
}

DrawReport Renderer::drawCone(const std::shared_ptr<const Solution>& solution, const ConeShot& shot,
                              const Look& look, Placement placement) {
  const Viewport viewport = viewportAt(placement, shot.size);
  if (!parts_->cone) parts_->cone.emplace(parts_->shared);
  if (!std::exchange(parts_->planeIsBeside, false)) parts_->shared.volumes.beginPicture();
  if (solution && shot.mode == ConeMode::Orbit && !parts_->lastDome.holds(solution, shot)) {
    parts_->cone->sampleDome({.solution = *solution,
                              .textures = parts_->shared.volumes,
                              .deadline = Clock::now() + uploadTime / 2},
                             shot);
  }
  DrawReport report = parts_->cone->paint(solution.get(), shot, look, viewport);
  parts_->lastDome = {solution, shot, report};
  return report;
}

std::vector<ConeLabel> Renderer::coneLabels() const {
  return parts_->cone ? parts_->cone->labels() : std::vector<ConeLabel>{};
}

void Renderer::drawPlaneExactly(const Solution& solution, const FetchRecord& fetch,
                                const Shot& shot, const Look& look, Placement placement) {
  const Viewport viewport = viewportAt(placement, shot.size);
  parts_->lastPlane = {};
  parts_->shared.volumes.beginPicture();
  const Plan& plan = *solution.plan;
  parts_->staged.reset();
  parts_->plane.sample({solution, parts_->shared.volumes, fetch}, shotOfSection(shot));
  parts_->paint(&solution, fetch, plan.scene, plan.whole ? plan.whole->scene : plan.scene, shot,
                look, viewport);
}

void Renderer::drawConeExactly(const Solution& solution, const FetchRecord& fetch,
                               const ConeShot& shot, const Look& look, Placement placement) {
  const Viewport viewport = viewportAt(placement, shot.size);
  if (!parts_->cone) parts_->cone.emplace(parts_->shared);
  parts_->lastDome = {};
  parts_->shared.volumes.beginPicture();
  if (shot.mode == ConeMode::Orbit)
    parts_->cone->sampleDome({solution, parts_->shared.volumes, fetch}, shot);
  parts_->cone->paint(&solution, shot, look, viewport);
}

std::vector<float> Renderer::readValues(const Solution& solution, const FetchRecord& fetch,
                                        const Shot& shot) {
  parts_->lastPlane = {};
  parts_->shared.volumes.beginPicture();
  const FieldValues& field =
      parts_->plane.sampleExactly({solution, parts_->shared.volumes, fetch}, shot);
  std::vector<float> values = field.target.readFloats();
  const double unit = std::pow(field.unit, shot.quantity == Quantity::Intensity ? 2 : 1);
  for (float& value : values) value = isUnknown(value) ? NAN : static_cast<float>(value * unit);
  return values;
}

void Renderer::setPlaying(bool playing) {
  if (parts_->plane.isPlaying() && !playing) parts_->lastPlane = {};
  parts_->plane.setPlaying(playing);
}

void Renderer::setBudget(MemoryBudget budget) {
  parts_->shared.volumes.setLimit(budget.textures());
  parts_->lastPlane = {};
}

}  // namespace farwave
