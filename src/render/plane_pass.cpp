#include "render/plane_pass.h"

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>
#include <numbers>

#include "render/marks.h"
#include "render/opengl.h"
#include "render/plane_labels.h"
#include "render/sheet_lines.h"
#include "scene/geometry.h"

namespace farwave {
namespace {

constexpr Size surveySize{127, 73};
// Amplitudes are smoother than u, so fewer will do.
constexpr int peakSurveyWidth = 50;
// With this many samples, interpolation misses the shortest wave by about a hundredth, which is
// less than the volumes do.
constexpr double samplesPerShortestWave = 20;
constexpr int longestStride = 4;

// Of a polygon, its mean.
double thicknessOf(const Shape& shape) {
  if (const auto* wall = std::get_if<Wall>(&shape)) return wall->thickness;
  const auto* polygon = std::get_if<Polygon>(&shape);
  if (polygon == nullptr) return INFINITY;
  double area = std::abs(signedArea(polygon->points));
  for (const Path& hole : polygon->holes) area -= std::abs(signedArea(hole));
  double perimeter = 0;
  forEachEdge(*polygon, [&](Vec2 from, Vec2 to) { perimeter += glm::distance(from, to); });
  return 2 * area / perimeter;
}

int strideFor(const Plan& plan, const Shot& shot) {
  const Projection projection(shot, plan.units);
  if (projection.isDisc()) return 1;
  double spacing = plan.excitation.shortestWave / samplesPerShortestWave;
  // Values are interpolated between the samples, which must not happen across an obstacle.
  for (const Obstacle& obstacle : plan.scene.obstacles)
    spacing = std::min(spacing, thicknessOf(obstacle.shape) / std::numbers::sqrt2);
  const double stride = spacing / projection.pixelSize();
  return static_cast<int>(
      std::clamp<double>(stride, 1, std::min({longestStride, shot.size.x, shot.size.y})));
}

bool holdsOneEndlessTone(const Plan& plan) { return hasSettledWaves(plan) && soleFrequency(plan); }

}  // namespace

DrawReport PlanePass::drawValues(VolumeSupply supply, const Shot& shot, bool weighted,
                                 FieldValues& values) {
  supply.scattered = shot.scattered;
  supply.blurs = weighted;
  const Plan& plan = *supply.solution.plan;
  // Such a tone fills the view, and its fronts would cover the shadows.
  supply.fronts = !holdsOneEndlessTone(plan);
  const Projection projection(shot, plan.units);
  if (!projection.isDisc()) {
    return shared_.field.draw(supply, projection, delaysOf(plan, shot), values);
  }
  const RadialPicture disc{
      shot.size, projection.reachInPixels(),
      [&](double ring) { return projection.eventOnRing(ring); },
      [&](const Event& event) {
        return weighted ? spreading(plan.units.space, std::max(1.0, event.radius)) : 1;
      }};
  return shared_.field.draw(supply, disc, delaysOf(plan, shot), values);
}

DrawReport PlanePass::sample(const VolumeSupply& supply, Shot shot) {
  const Plan& plan = *supply.solution.plan;
  // The peak of a tone follows from its mean square.
  if (holdsOneEndlessTone(plan) && showsPeaks(plan, Projection(shot, plan.units)))
    shot.quantity = Quantity::Intensity;
  const int stride = strideFor(plan, shot);
  Shot coarse = shot;
  coarse.size = shot.size / stride;
  coarse.camera.halfWidth *= static_cast<double>(coarse.size.x * stride) / shot.size.x;
  DrawReport report = drawValues(supply, coarse, true, values_);
  if (!supply.uploadOnly) {
    stride_ = stride;
    squared_ = shot.quantity == Quantity::Intensity;
    survey(supply, shot);
  }
  return report;
}

const FieldValues& PlanePass::sampleExactly(const VolumeSupply& supply, const Shot& shot) {
  drawValues(supply, shot, false, values_);
  return values_;
}

// A standing wave passes through 0 everywhere at once, and a gain that followed u would hide that.
// So an endless tone is judged by its amplitude, which for a settled one is the same at all times.
void PlanePass::survey(const VolumeSupply& supply, const Shot& shot) {
  const Plan& plan = *supply.solution.plan;
  const bool byAmplitude = shot.quantity == Quantity::Displacement && holdsOneEndlessTone(plan);
  if (byAmplitude) {
    Shot small = shot;
    small.size = {peakSurveyWidth,
                  std::clamp(peakSurveyWidth * shot.size.y / shot.size.x, 1, surveySize.y)};
    small.quantity = Quantity::Intensity;
    small.time = plan.options.steady ? 0 : shot.time;
    const bool known = plan.options.steady && surveyedPlan_.lock() == supply.solution.plan &&
                       surveyedShot_ == small;
    if (known) return;
    const bool exact = drawValues(supply, small, true, survey_).exact;
    surveyedPlan_ = exact ? supply.solution.plan : nullptr;
    surveyedShot_ = small;
  } else {
    survey_.target.resize(glm::min(surveySize, shot.size));
    survey_.target.copyFrom(values_.target);
    survey_.unit = values_.unit;
    surveyedPlan_.reset();
  }
  const AmplitudeGrid latest{survey_.target.texture().size(),
                             {},
                             survey_.unit,
                             byAmplitude || shot.quantity == Quantity::Intensity};
  // While time plays, the gain may be a frame or two late, so that no frame waits for the card.
  const bool mayLag = playing_ && !plan.options.steady &&
                      lastSurveyed_.lock() == supply.solution.plan &&
                      latest.peaks == surveyed_.peaks && shot.time >= lastTime_ &&
                      shot.time < lastTime_ + plan.units.duration();
  lastSurveyed_ = supply.solution.plan;
  lastTime_ = shot.time;
  if (!mayLag) {
    readback_.forget();
    return takeSurvey(latest, survey_.target.readFloats());
  }
  if (auto values = readback_.take()) takeSurvey(requested_, std::move(*values));
  if (readback_.isPending()) return;
  readback_.request(survey_.target);
  requested_ = latest;
}

void PlanePass::takeSurvey(const AmplitudeGrid& grid, std::vector<float> values) {
  surveyed_ = grid;
  surveyed_.values = std::move(values);
  for (float& value : surveyed_.values)
    value = isUnknown(value) ? 0 : grid.peaks ? std::sqrt(2 * std::abs(value)) : std::abs(value);
}

AmplitudeGrid PlanePass::amplitudesOfWater(Size picture) const {
  AmplitudeGrid grid = surveyed_;
  const Vec2 stride = Vec2(picture) / Vec2(grid.size);
  for (int y = 0; y < grid.size.y; ++y) {
    for (int x = 0; x < grid.size.x; ++x) {
      if (obstacles_.coverage().touches((Vec2{x, y} + 0.5) * stride))
        grid.values[y * grid.size.x + x] = 0;
    }
  }
  return grid;
}

void PlanePass::colorValues(const Projection& projection, const Look& look, Gain gain,
                            const Viewport& viewport) {
  const Size size = projection.shot().size;
  const double discRadius = projection.isDisc() ? projection.reachInPixels() : size.x + size.y;
  const Texture& colors = shared_.colors.of(look);
  const auto use = [&](const Program& program) {
    program.use(viewport);
    program.set("values", 0, values_.target.texture());
    program.set("colors", 1, colors);
    program.set("middle", Vec2(size) / 2.0);
    program.set("valuesSpan", Vec2(values_.target.texture().size() * stride_));
  };
  std::optional<Program>& program = programs_[squared_ ? 1 : 0];
  if (!program)
    program.emplace(Program::Files{"corner.vert", "plane.vert", "plane.frag", "color_map.frag",
                                   squared_ ? "share_of_square.frag" : "share_of_value.frag"});
  use(*program);
  program->set("givenGain", values_.unit / gain.range * (squared_ ? std::numbers::sqrt2 : 1));
  program->set("givenLift", gain.lift);
  program->set("givenAsLevel", look.decibels && projection.shot().quantity == Quantity::Intensity);
  shared_.rectangles.cover(size, Blend::Replace);
  if (!projection.isDisc() && !values_.report.hatched) return;

  if (!marksProgram_)
    marksProgram_.emplace(
        Program::Files{"corner.vert", "plane.vert", "plane_marks.frag", "color_map.frag"});
  use(*marksProgram_);
  marksProgram_->set("givenDiscRadius", discRadius);
  marksProgram_->set("givenSurround", inksOf(look).surround);
  marksProgram_->set("givenScale", static_cast<double>(look.scale));
  shared_.rectangles.cover(size, Blend::Replace);
}

DrawReport PlanePass::paint(const Solution* solution, const Scene& scene, const Scene& marked,
                            const Shot& shot, Look look, const Viewport& viewport) {
  look.measures = marked.measures;
  const Units units = solution != nullptr ? solution->plan->units : Units{};
  const Projection projection(shot, units);
  obstacles_.prepare(scene.obstacles, projection, look);
  Gain gain{look.range.value_or(1) * decayAt(projection)};
  if (solution == nullptr) {
    values_.target.resize({1, 1});
    values_.target.clear();
    values_.unit = 1;
    values_.report = {.exact = false};
  } else if (!look.range) {
    gain = automaticGain(amplitudesOfWater(shot.size), *solution, projection);
    if (look.decibels && shot.quantity == Quantity::Intensity)
      gain = gainOfLevels(gain, look.measures);
  }
  colorValues(projection, look, gain, viewport);
  startDrawing();
  media_.draw(scene, projection, look, viewport);
  Painter& painter = shared_.painter;
  painter.setScale(look.scale);
  paintSheets(painter, projection, look, scene.obstacles);
  painter.flush(viewport);
  obstacles_.draw(viewport, look);

  paintSources(painter, projection, look, scene.sources);
  paintAxes(painter, projection, look);
  paintMarks(painter, projection, look, marked);
  DrawReport report = values_.report;
  if (solution != nullptr) {
    report.key = colorKeyOf(projection, *solution->plan, look, gain);
    paintColorBar(painter, shot, look, *report.key);
  }
  paintTimeStamp(painter, shot, look, units.duration());
  painter.flush(viewport);

  report.range = gain.range / decayAt(projection);
  report.lift = gain.lift;
  return report;
}

}  // namespace farwave
