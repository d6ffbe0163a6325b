#include "app/panels/wave_overlay.h"

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <string>

#include "app/editor/fronts.h"
#include "app/editor/motion.h"
#include "app/editor/part_edits.h"
#include "app/editor/revolution.h"
#include "app/panels/gauge_overlay.h"
#include "app/widgets/controls.h"
#include "app/widgets/plots.h"
#include "app/widgets/text.h"
#include "app/widgets/theme.h"
#include "scene/infinite.h"
#include "scene/overloaded.h"
#include "scene/plane_wave.h"

namespace farwave {
namespace {

using ui::dp;
using ui::palette;

constexpr std::size_t mostKnobs = 32;  // with more, vertices are plain dots
// Past this, outlines would cost more than the wave, and the frame alone shows the selection.
constexpr std::size_t mostOutlines = 500;

void drawRing(const WaveArea& area, Vec2 center, double radius, ImU32 color) {
  area.drawPath(ellipseBetween(center - radius, center + radius), true, color);
}

// It ends short of the knob at its tip.
void drawAim(const WaveArea& area, Vec2 start, double degrees, ImU32 color) {
  const Vec2 tip = start + unitVector(degrees) * ((arrowReaches - 1) * area.reach);
  area.drawPath({start, tip}, false, color);
  area.drawArrowhead(tip, start, color);
}

void drawFront(const WaveArea& area, const Scene& scene, const PlaneWave& wave, ImU32 color) {
  area.drawEndlessLine(startOf(wave, scene), leftOf(headingOf(wave)), color);
  drawAim(area, startOf(wave, scene), wave.direction, color);
}

void drawRoute(const WaveArea& area, const Path& places, ImU32 color) {
  if (places.size() > mostKnobs) return area.drawPath(places, false, color);
  for (std::size_t end = 1; end < places.size(); ++end) {
    area.drawDashed(places[end - 1], places[end], color);
    area.drawArrowhead(glm::mix(places[end - 1], places[end], 0.7), places[end - 1], color);
  }
}

void drawShape(const WaveArea& area, const Shape& shape, ImU32 color) {
  std::visit(
      Overloaded{[&](const Circle& disc) { drawRing(area, disc.center, disc.radius, color); },
                 [&](const Wall& wall) {
                   area.drawPath(
                       std::get<Wall>(cutOffBeyond(wall, area.projection.surround())).points, false,
                       color);
                 },
                 [&](const HalfPlane& solid) {
                   const Path corners =
                       std::get<Polygon>(cutOffBeyond(solid, area.projection.surround())).points;
                   area.drawPath({corners[0], corners[1]}, false, color);
                   drawAim(area, solid.through, solid.direction, color);
                 },
                 [&](const Polygon& polygon) {
                   area.drawPath(polygon.points, true, color);
                   for (const Path& hole : polygon.holes) area.drawPath(hole, true, color);
                 }},
      shape);
}

void drawSource(const WaveArea& area, const Source& source, ImU32 color) {
  if (const Tone* tone = movingTone(source)) return drawRoute(area, placesOf(*tone), color);
  if (const auto* beam = std::get_if<Beam>(&source)) {
    const Vec2 half = leftOf(unitVector(beam->direction)) * beam->width;
    area.drawPath({beam->center - half, beam->center + half}, false, color);
    return drawAim(area, beam->center, beam->direction, color);
  }
  const Footprint print = footprint(source);
  if (print.from == print.to) {
    drawRing(area, print.from, print.radius, color);
  } else {
    area.drawPath({print.from, print.to}, false, color);
  }
}

void drawPart(const WaveArea& area, const Scene& scene, const Compound& part, ImU32 color) {
  const Scene pieces = piecesOf(part, scene);
  for (const Obstacle& piece : pieces.obstacles) drawShape(area, piece.shape, color);
  for (const Medium& piece : pieces.media) drawShape(area, piece.shape, color);
  const Pose& pose = poseOf(part);
  const std::optional<Vec2> focus = focusOf(part);
  if (focus) area.drawDashed(pose.center, *focus, color);
  const auto* array = std::get_if<ToneArray>(&part);
  if (array == nullptr) return;
  const Path points = keyPoints(part);
  area.drawPath({points[1], points[2]}, false, color);
  if (!focus) drawAim(area, pose.center, pose.direction + array->steering, color);
}

void drawOutline(const WaveArea& area, const Scene& scene, Item item, ImU32 color) {
  if (const PlaneWave* wave = planeWaveOf(scene, item)) {
    drawFront(area, scene, *wave, color);
  } else if (const Compound* part = partOf(scene, item)) {
    drawPart(area, scene, *part, color);
  } else if (item.kind == Item::Kind::Sources) {
    drawSource(area, scene.sources[item.index], color);
  } else if (const Shape* shape = shapeOf(scene, item)) {
    drawShape(area, *shape, color);
  } else if (const Path points = keyPoints(scene, item); points.size() > 1) {
    area.drawPath(points, false, color);
  } else if (item.kind == Item::Kind::Probes) {
    drawRing(area, points[0], 1.7 * area.reach, color);
  } else {
    const ui::Point middle = area.pixelOf(points[0]);
    const ui::Point half{0.58F * ui::textSize(scene.labels[item.index].text).x + dp(8), dp(14)};
    ui::strokeRect({middle - half, middle + half}, color, dp(6));
  }
}

// About an axis, the upper half is drawn again below it. What really lies there is faint, since it
// plays no part.
template <typename Draw>
void drawOnBothSides(const WaveArea& area, const Scene& scene, ImU32 color, Draw draw) {
  if (!hasAxis(scene)) return draw(area, color);
  const float axis = area.pixelOf({0, 0}).y;
  ImGui::PushClipRect(ui::im(area.rect.min), {area.rect.max.x, axis}, true);
  draw(area, color);
  ImGui::PopClipRect();
  ImGui::PushClipRect({area.rect.min.x, axis}, ui::im(area.rect.max), true);
  draw(area, ui::faded(color, 0.35F));
  draw({area.rect, area.projection, area.reach, true}, color);
  ImGui::PopClipRect();
}

void drawItem(const WaveArea& area, const Scene& scene, Item item, ImU32 color) {
  if (planeWaveOf(scene, item) != nullptr || item.isMark())
    return drawOutline(area, scene, item, color);
  drawOnBothSides(area, scene, color,
                  [&](const WaveArea& side, ImU32 ink) { drawOutline(side, scene, item, ink); });
}

ui::Rect rectOf(const WaveArea& area, const Bounds& box) {
  return {area.pixelOf({box.min.x, box.max.y}), area.pixelOf({box.max.x, box.min.y})};
}

void drawHandle(const Handle& handle, const WaveArea& area, bool crowded, bool lit) {
  const ui::Point place = area.pixelOf(handle.place);
  if (!ImGui::IsRectVisible(ui::im(place - dp(6, 6)), ui::im(place + dp(6, 6)))) return;
  if (handle.kind == Handle::Kind::Rotate) {
    drawStroke(place, place + glm::normalize(area.pixelOf(handle.anchor) - place) * dp(24),
               ui::faded(palette().accent, 0.5F));
  }
  if (handle.kind == Handle::Kind::Vertex && crowded && !lit) {
    ImGui::GetWindowDrawList()->AddCircleFilled(ui::im(place), dp(2.5F), palette().accent);
  } else {
    drawKnob(place,
             handle.kind != Handle::Kind::Scale && handle.kind != Handle::Kind::Stretch &&
                 handle.kind != Handle::Kind::Extent,
             lit);
  }
}

void drawHandles(const Editor& editor, const WaveArea& area, const std::optional<Handle>& lit) {
  if (const auto frame = frameOf(editor.scene(), editor.selection(), area.reach)) {
    ui::strokeRect(rectOf(area, *frame), ui::faded(palette().accent, 0.5F));
  }
  const std::vector<Handle> handles = handlesOf(editor.scene(), editor.selection(), area.reach);
  for (const Handle& handle : handles) {
    const bool isLit = lit && lit->place == handle.place;
    drawHandle(handle, area, handles.size() > mostKnobs, isLit);
    if (hasAxis(editor.scene()) && hasImage(handle))
      drawHandle(handle, {area.rect, area.projection, area.reach, true}, handles.size() > mostKnobs,
                 isLit);
  }
}

void drawSelection(const Editor& editor, const WaveArea& area, std::optional<Pointer> pointer) {
  const Scene& scene = editor.scene();
  if (editor.selection().size() <= mostOutlines) {
    for (const Item item : editor.selection()) drawItem(area, scene, item, palette().accent);
  }
  if (editor.isBusy() || editor.tool() != Tool::Select) return;

  const bool onGauge = pointer && gaugeAt(scene, *pointer);
  if (pointer && !onGauge && pointsAtImage(scene, editor.selection(), *pointer))
    pointer = imageOf(*pointer);
  const auto handle = pointer ? handleAt(scene, editor.selection(), *pointer) : std::nullopt;
  const auto item =
      pointer && !handle && !onGauge ? itemAt(scene, pointer->place, pointer->reach) : std::nullopt;
  if (item) drawItem(area, scene, *item, ui::faded(palette().accent, 0.6F));
  if (item || handle || onGauge) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
  if (!area.projection.isDisc()) drawHandles(editor, area, handle);
}

// The picture leaves out what lies below the axis, and has no axis until there is a wave.
void drawAxisAndStrays(const Scene& scene, const WaveArea& area) {
  if (!hasAxis(scene)) return;
  const ImU32 faint = ui::faded(palette().text, 0.45F);
  if (area.projection.units().space == Space::Plane) area.drawEndlessLine({0, 0}, {1, 0}, faint);
  std::size_t drawn = 0;
  for (const Item item : allItems(scene)) {
    if (playsNoPart(scene, item) && drawn++ < mostOutlines) drawOutline(area, scene, item, faint);
  }
}

void drawGesture(const Editor& editor, const WaveArea& area,
                 const std::optional<Pointer>& pointer) {
  if (const auto* marquee = std::get_if<Editor::Marquee>(&editor.gesture())) {
    if (marquee->area.empty()) return;
    ui::fillRect(rectOf(area, marquee->area), ui::faded(palette().accent, 0.1F));
    ui::strokeRect(rectOf(area, marquee->area), palette().accent);
  } else if (const auto* drawing = std::get_if<Editor::Drawing>(&editor.gesture())) {
    if (infoOf(editor.tool()).stroke == Stroke::Clicks) {
      area.drawPath(drawing->stroke, false, palette().accent);
      for (const Vec2 point : drawing->stroke) drawKnob(area.pixelOf(point), true, false);
    } else {
      drawKnob(area.pixelOf(drawing->stroke.front()), true, false);
      drawKnob(area.pixelOf(drawing->stroke.back()), true, true);
    }
  } else if (pointer && editor.tool() != Tool::Select && !makesGauge(editor.tool())) {
    drawKnob(area.pixelOf(snapped(pointer->place, *pointer, editor.scene())), true, false);
  }
}

// The picture shows neither of these, and they must be seen to be picked.
void drawFrontsAndPaths(const Scene& scene, const WaveArea& area, double time) {
  const ImU32 faint = ui::faded(palette().text, 0.45F);
  for (const Source& source : scene.sources) {
    if (const auto* wave = std::get_if<PlaneWave>(&source)) drawFront(area, scene, *wave, faint);
    if (const Tone* tone = movingTone(source)) {
      drawRoute(area, placesOf(*tone), faint);
      ImGui::GetWindowDrawList()->AddCircleFilled(ui::im(area.pixelOf(centerAt(*tone, time))),
                                                  dp(3), palette().text);
    }
  }
}

}  // namespace

void drawWaveOverlay(const Editor& editor, const Viewer& viewer,
                     const std::optional<ScreenProfile>& profile, const WaveArea& area,
                     const std::optional<Pointer>& pointer) {
  drawFrontsAndPaths(editor.scene(), area,
                     viewer.transport.period() ? INFINITY : viewer.transport.time());
  drawAxisAndStrays(editor.scene(), area);
  drawSelection(editor, area, pointer);
  if (const auto culprit = viewer.solve.culpritIn(editor.scene())) {
    drawOutline(area, editor.scene(), *culprit, palette().error);
  }

  drawGauges(profile, editor.scene(), area);
  drawGesture(editor, area, pointer);
  if (viewer.hovered && !pointer) {
    if (viewer.slice) area.drawEndlessLine(viewer.units().center, *viewer.slice, palette().muted);
    ui::drawMarker(area.pixelOf(viewer.units().userFromScene(viewer.hovered->position())),
                   palette().text);
  }
}

}  // namespace farwave
