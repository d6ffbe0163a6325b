#include "render/cone_pass.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "field/probe.h"
#include "render/cone_axes.h"
#include "render/cone_labels.h"
#include "render/gain.h"

namespace farwave {
namespace {

constexpr double sheenOpacity = 0.16;

}  // namespace

void ConePass::sampleDome(const VolumeSupply& supply, const ConeShot& shot) {
  const ConeProjection view(shot, *supply.solution.plan);
  const Cone& cone = view.cone();
  const double radius = cone.domeRadius(view.sceneTime());
  const int side = std::min(shot.size.x, shot.size.y);
  const RadialPicture fromAbove{
      {side, side},
      side / 2.0,
      [&](double ring) { return cone.eventOnDome(view.sceneTime(), ring * radius); },
      [&](const Event& event) { return 1 / cone.chart().amplitudeAt(event); }};
  VolumeSupply scattered = supply;
  scattered.scattered = true;
  shared_.field.draw(scattered, fromAbove, {0}, dome_);
}

const Horns& ConePass::hornsOf(const Solution& solution) {
  if (solution.plan != plan_ || !horns_) {
    plan_ = solution.plan;
    horns_.emplace(*plan_);
  }
  return *horns_;
}

void ConePass::useProgram(const Program& program, const ConeProjection& view, const Look& look,
                          const Viewport& viewport) {
  shared_.painter.flush(viewport);
  const Texture& colors = shared_.colors.of(look);
  program.use(viewport);
  program.set("colors", 1, colors);
  program.set("tip", view.project({0, 0, 0}));
  program.set("pixelsPerUnit", view.pixelsPerUnit());
  program.set("scale", static_cast<double>(look.scale));
}

void ConePass::paintSlice(const Solution& solution, const ConeProjection& view, const Look& look,
                          const Viewport& viewport) {
  if (solution.slice && solution.slice != slice_) {
    std::vector<glm::vec2> values = solution.slice->values();
    std::ranges::replace_if(
        values, [](glm::vec2 value) { return std::isnan(value.x); }, glm::vec2(unknownValue));
    sliceTexture_.upload(solution.slice->size(), values.data());
  }
  slice_ = solution.slice;
  if (slice_) {
    useProgram(sliceProgram_, view, look, viewport);
    sliceProgram_.set("values", 0, sliceTexture_);
    sliceProgram_.set("initialDepth", view.cone().domeDepth(0));
    sliceProgram_.set("gain", solution.plan->excitation.amplitude / gain_.range);
    sliceProgram_.set("lift", gain_.lift);
    const double rows = std::min<double>(view.pixelsPerUnit(), slice_->size().y);
    sliceProgram_.set("crowding",
                      view.cone().wavesPerUnit(1) / rows / ConeSlice::mostWavesPerPixel);
    shared_.rectangles.cover(viewport.size, Blend::Replace);
  }
  hornsOf(solution).paintSlice(shared_.painter, view, inksOf(look));
  paintSliceLines(shared_.painter, view, solution, inksOf(look));
}

void ConePass::paintOrbit(const Solution& solution, const ConeProjection& view, const Look& look,
                          const Viewport& viewport) {
  const Inks inks = inksOf(look);
  const double now = view.sceneTime();
  const Horns& horns = hornsOf(solution);
  paintOrbitGround(shared_.painter, view, inks);
  horns.paintOrbit(shared_.painter, view, inks, {0, now});

  useProgram(domeProgram_, view, look, viewport);
  domeProgram_.set("values", 0, dome_.target.texture());
  domeProgram_.set("sliceDirection", view.cone().sliceDirection());
  domeProgram_.set("right", view.axes()[0]);
  domeProgram_.set("up", view.axes()[1]);
  domeProgram_.set("toEye", view.axes()[2]);
  domeProgram_.set("depth", view.cone().domeDepth(now));
  domeProgram_.set("radius", view.cone().domeRadius(now));
  domeProgram_.set("gain", dome_.unit / gain_.range);
  domeProgram_.set("lift", gain_.lift);
  domeProgram_.set("sheen", faded(inks.faint, sheenOpacity));
  shared_.rectangles.cover(viewport.size, Blend::Over);

  horns.paintOrbit(shared_.painter, view, inks, {now, std::numeric_limits<double>::infinity()});
  paintOrbitLines(shared_.painter, view, inks);
}

DrawReport ConePass::paint(const Solution* solution, const ConeShot& shot, const Look& look,
                           const Viewport& viewport) {
  Painter& painter = shared_.painter;
  painter.setScale(look.scale);
  viewport.clear(inksOf(look).surround);
  labels_.clear();
  if (solution == nullptr) return {.exact = false};
  const ConeProjection view(shot, *solution->plan);
  const double unit = kelvinUnit(solution->plan->units);
  gain_ = shot.range ? Gain{*shot.range / unit} : gainInCone(*solution);
  if (shot.mode == ConeMode::Slice) {
    paintSlice(*solution, view, look, viewport);
  } else {
    paintOrbit(*solution, view, look, viewport);
  }
  if (look.axes && shot.mode == ConeMode::Slice) paintConeAxes(painter, view, shot, inksOf(look));
  paintConeKey(painter, shot, *solution->plan, look, {gain_.range * unit, gain_.lift});
  labels_ = paintConeLabels(painter, view, shot, *solution, inksOf(look),
                            hornsOf(*solution).landmark(view, shot.mode));
  painter.flush(viewport);
  return shot.mode == ConeMode::Orbit ? dome_.report : DrawReport{};
}

}  // namespace farwave
