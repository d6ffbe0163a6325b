#include "app/editor/editor.h"

#include <algorithm>
#include <glm/geometric.hpp>
#include <utility>

#include "app/editor/fronts.h"
#include "app/editor/infinite_edits.h"
#include "app/editor/part_edits.h"
#include "app/editor/revolution.h"
#include "app/editor/space_edits.h"
#include "app/editor/transform.h"
#include "scene/cut_scene.h"
#include "scene/scene_file.h"

namespace farwave {
namespace {

// A hand that clicks moves a little. In units of the pointer's reach.
constexpr double clickSlack = 0.5;

bool isNear(Vec2 place, const Pointer& pointer, double slack = 1) {
  return glm::distance(place, pointer.place) < slack * pointer.reach;
}

// An item snaps by whichever of its key points is nearest to where it was taken hold of, and a
// part by its centre.
Handle gripOn(const Scene& scene, Item item, Vec2 place) {
  if (const Compound* part = partOf(scene, item)) return {Handle::Kind::Move, poseOf(*part).center};
  const Path points = keyPoints(scene, item);
  const auto nearest = std::min_element(points.begin(), points.end(), [&](Vec2 a, Vec2 b) {
    return glm::distance(a, place) < glm::distance(b, place);
  });
  return {Handle::Kind::Move, nearest == points.end() ? place : *nearest};
}

}  // namespace

void Editor::open(Scene scene, std::optional<std::filesystem::path> path) {
  chooseTool(Tool::Select);
  selection_.clear();
  document_.open(std::move(scene), std::move(path));
}

ToolOptions& Editor::toolOptions() {
  const bool isSi = scene().measures.isSi;
  if (std::exchange(toolsSuitSi_, isSi) != isSi) {
    toolOptions_.material = isSi ? Material::Hard : Material::Soft;
    toolOptions_.pointTone = isSi;
  }
  return toolOptions_;
}

void Editor::chooseTool(Tool tool) {
  toolOptions();
  cancelGesture();
  tool_ = tool;
  if (tool != Tool::Select) selection_.clear();
}

void Editor::select(Selection selection) {
  chooseTool(Tool::Select);
  selection_ = std::move(selection);
}

bool Editor::press(const Pointer& pointer, double viewHalfWidth) {
  if (isBusy()) {
    move(pointer);
    return true;
  }
  if (tool_ == Tool::Select && isInSpace(scene())) return pressInSpace(pointer);
  onImage_ = tool_ == Tool::Select && !gaugeAt(scene(), pointer) &&
             pointsAtImage(scene(), selection_, pointer);
  if (tool_ == Tool::Select) return pressToSelect(onImage_ ? imageOf(pointer) : pointer);

  const Scene& scene = document_.committed();
  if (makesGauge(tool_)) {
    const Vec2 end = gaugeEndAt(tool_, pointer, scene);
    gesture_ = Measuring{{{tool_, scene.rulers.size()}, GaugeGrip::Part::To, {end, end}, end},
                         workingWavelength(scene, viewHalfWidth)};
    return true;
  }
  const bool traces = infoOf(tool_).stroke == Stroke::Trace;
  const Vec2 place =
      snapped(pointer.place, traces ? Pointer{.reach = pointer.reach} : pointer, scene);
  const Drawing drawing{{place, place},
                        {workingWavelength(scene, viewHalfWidth), scene.waveSpeed, pointer.reach}};
  gesture_ = drawing;
  if (infoOf(tool_).stroke == Stroke::Point) showFigure(drawing.stroke, drawing.scale);
  return true;
}

bool Editor::pressToSelect(const Pointer& pointer) {
  if (const auto handle = handleAt(scene(), selection_, pointer)) {
    gesture_ = Dragging{*handle, pointer.place};
    return true;
  }
  if (const auto grip = onImage_ ? std::nullopt : gaugeAt(scene(), pointer)) {
    gesture_ = Measuring{*grip};
    return true;
  }
  const auto item = itemAt(scene(), pointer.place, pointer.reach);
  if (!item) {
    if (pointer.shift) gesture_ = Marquee{pointer.place, {}, selection_};
    return pointer.shift;
  }
  if (takeHoldOf(*item, pointer))
    gesture_ = Dragging{gripOn(scene(), *item, pointer.place), pointer.place};
  return true;
}

bool Editor::pressInSpace(const Pointer& pointer) {
  if (!pointer.eye || !stage_) return false;
  if (const std::optional<Grip> grip = gripAt(scene(), selection_, pointer)) {
    gesture_ = Carrying{*grip, pointer};
    return true;
  }
  const std::optional<Item> item = itemInSight(scene(), pointer, *stage_);
  if (item && takeHoldOf(*item, pointer))
    gesture_ = Carrying{carryingGrip(scene(), *item, *pointer.eye, section()), pointer};
  return item.has_value();
}

// Returns false if that has taken it out of the selection.
bool Editor::takeHoldOf(Item item, const Pointer& pointer) {
  if (pointer.shift && selection_.erase(item) > 0) return false;
  if (!pointer.shift && !selection_.contains(item)) selection_.clear();
  selection_.insert(item);
  return true;
}

void Editor::move(const Pointer& pointer) {
  if (auto* drawing = std::get_if<Drawing>(&gesture_)) {
    extend(*drawing, pointer);
  } else if (auto* drag = std::get_if<Dragging>(&gesture_)) {
    const Pointer hand = onImage_ ? imageOf(pointer) : pointer;
    drag->moved = drag->moved || !isNear(drag->start, hand, clickSlack);
    if (!drag->moved) return;
    propose(dragged(document_.committed(), selection_, drag->handle, drag->start, hand));
  } else if (auto* carry = std::get_if<Carrying>(&gesture_)) {
    constexpr double clickSlackInPixels = 4;
    carry->moved =
        carry->moved || glm::distance(carry->start.pixel, pointer.pixel) > clickSlackInPixels;
    if (carry->moved && pointer.eye)
      propose(dragged(document_.committed(), selection_, carry->grip, carry->start, pointer));
  } else if (auto* measuring = std::get_if<Measuring>(&gesture_)) {
    Scene scene = document_.committed();
    const Gauge gauge = draggedGauge(measuring->grip, pointer, scene);
    if (gauge.length() > 0) setGauge(scene, measuring->grip.id, gauge);
    document_.preview(std::move(scene));
  } else if (auto* marquee = std::get_if<Marquee>(&gesture_)) {
    marquee->area = {marquee->start, marquee->start};
    marquee->area.include(pointer.place);
    selection_ = itemsWithin(scene(), marquee->area);
    selection_.insert(marquee->before.begin(), marquee->before.end());
  }
}

void Editor::extend(Drawing& drawing, const Pointer& pointer) {
  Path& stroke = drawing.stroke;
  const Vec2 previous = stroke[stroke.size() - 2];
  const Vec2 place = snapped(pointer.place, pointer, document_.committed());
  const Stroke kind = infoOf(tool_).stroke;
  if (kind == Stroke::Point) {
    stroke = {place, place};
  } else if (kind == Stroke::Trace) {
    if (isNear(stroke.back(), pointer, clickSlack)) return;
    stroke.push_back(snapped(pointer.place, {.reach = pointer.reach}, {}));
  } else if (isNear(previous, pointer, 2)) {
    stroke.back() = previous;
  } else {
    stroke.back() = pointer.shift ? atRoundAngle(previous, place) : place;
  }

  if (kind == Stroke::Span && stroke.back() == previous) {
    document_.dropPreview();
  } else {
    showFigure(stroke, drawing.scale);
  }
}

void Editor::release(const Pointer& pointer) {
  move(pointer);
  if (auto* drawing = std::get_if<Drawing>(&gesture_)) {
    if (infoOf(tool_).stroke == Stroke::Clicks) {
      releaseClick(*drawing, pointer);
    } else {
      commitFigure(*drawing);
    }
  } else if (const auto* measuring = std::get_if<Measuring>(&gesture_)) {
    layGauge(*measuring);
  } else if (isBusy()) {
    document_.commitPreview();
    gesture_ = {};
  }
}

void Editor::layGauge(const Measuring& measuring) {
  Scene scene = document_.scene();
  const GaugeGrip& grip = measuring.grip;
  if (tool_ != Tool::Select && scene == document_.committed())
    setGauge(scene, grip.id, usualGauge(grip.id.tool, grip.start, measuring.wavelength));
  document_.commit(std::move(scene));
  gesture_ = {};
  tool_ = Tool::Select;
}

// A figure of clicks ends on its first point or on a second click in one place. A wall or a path
// also ends with a drag.
void Editor::releaseClick(Drawing& drawing, const Pointer& pointer) {
  Path& stroke = drawing.stroke;
  const bool firstRelease = !std::exchange(drawing.released, true);
  const bool stayed = stroke.back() == stroke[stroke.size() - 2];
  if (stroke.size() > 3 && isNear(stroke.front(), pointer, 2)) {
    stroke.back() = stroke.front();
    if (tool_ == Tool::Polygon) stroke.pop_back();
    commitFigure(drawing);
  } else if (firstRelease ? !stayed && tool_ != Tool::Polygon : stayed) {
    commitFigure(drawing);
  } else if (!stayed) {
    stroke.push_back(stroke.back());
  }
}

bool Editor::toggleVertex(const Pointer& pointer) {
  if (selection_.size() != 1 || isBusy() || isInSpace(scene())) return false;
  const std::uint64_t before = document_.revision();
  commit(
      withVertexToggled(scene(), *selection_.begin(),
                        pointsAtImage(scene(), selection_, pointer) ? imageOf(pointer) : pointer));
  return document_.revision() != before;
}

void Editor::finish() {
  auto* drawing = std::get_if<Drawing>(&gesture_);
  if (drawing == nullptr || infoOf(tool_).stroke != Stroke::Clicks) return;
  drawing->stroke.pop_back();
  commitFigure(*drawing);
}

void Editor::escape() {
  if (isBusy()) {
    cancelGesture();
  } else if (tool_ != Tool::Select) {
    chooseTool(Tool::Select);
  } else {
    selection_.clear();
  }
}

Scene Editor::figureFor(const Path& stroke, const ToolScale& scale) const {
  if (isInSpace(scene()))
    return figureInSpace(tool_, stroke, toolOptions_, scale, document_.committed(), section());
  return fittedTo(document_.committed(),
                  figureOf(tool_, hasAxis(scene()) ? strokeAboutAxis(tool_, stroke) : stroke,
                           toolOptions_, scale),
                  toolOptions_);
}

void Editor::showFigure(const Path& stroke, const ToolScale& scale) {
  Scene scene = document_.committed();
  append(scene, figureFor(stroke, scale));
  propose(std::move(scene));
}

void Editor::commitFigure(const Drawing& drawing) {
  const Scene figure = figureFor(drawing.stroke, drawing.scale);
  if (allItems(figure).empty()) {
    cancelGesture();
  } else {
    add(figure);
  }
}

void Editor::cancelGesture() {
  gesture_ = {};
  document_.dropPreview();
}

void Editor::undo() {
  if (isBusy()) {
    cancelGesture();
  } else {
    stepHistory(&Document::undo);
  }
}

void Editor::redo() { stepHistory(&Document::redo); }

// Indices mean the same things only while no item has come or gone.
void Editor::stepHistory(void (Document::*step)()) {
  cancelGesture();
  const Selection before = allItems(scene());
  (document_.*step)();
  if (allItems(scene()) != before) selection_.clear();
}

void Editor::propose(Scene scene) {
  document_.preview(withFrontsClear(withPieces(std::move(scene))));
}

void Editor::commit(Scene scene) {
  document_.commit(withFrontsClear(withPieces(std::move(scene))));
}

void Editor::add(const Scene& parts) {
  Scene scene = document_.committed();
  Selection added = append(scene, parts);
  select(std::move(added));
  commit(std::move(scene));
}

void Editor::removeSelected() {
  cancelGesture();
  commit(without(scene(), std::exchange(selection_, {})));
}

Scene Editor::shifted(Scene scene, const Selection& selection, Vec2 shift) const {
  if (!isInSpace(scene)) return transformed(std::move(scene), selection, {.shift = shift});
  return moved(std::move(scene), selection, {section().axes() * Vec3(shift, 0)});
}

void Editor::nudge(Vec2 shift) {
  cancelGesture();
  commit(shifted(scene(), selection_, shift));
}

void Editor::duplicate(Vec2 shift) {
  const Scene parts = extracted(scene(), selection_);
  add(shifted(parts, allItems(parts), shift));
}

void Editor::breakApart() {
  cancelGesture();
  Scene scene = document_.committed();
  selection_ = farwave::breakApart(scene, selection_);
  commit(std::move(scene));
}

void Editor::removeGauge(GaugeId id) {
  cancelGesture();
  Scene scene = document_.committed();
  eraseGauge(scene, id);
  commit(std::move(scene));
}

void Editor::setMaterial(Material material) {
  cancelGesture();
  Scene scene = document_.committed();
  selection_ = remake(scene, selection_, material);
  commit(std::move(scene));
}

void Editor::raiseMedium(int step) {
  cancelGesture();
  if (selection_.size() != 1 || selection_.begin()->kind != Item::Kind::Media) return;
  Scene scene = document_.committed();
  const std::size_t from = selection_.begin()->index;
  const std::size_t to = from + step;
  if (to >= itemCount(scene, Item::Kind::Media)) return;
  std::swap(scene.media[from], scene.media[to]);
  selection_ = {{Item::Kind::Media, to}};
  commit(std::move(scene));
}

std::string Editor::copy() const { return formatScene(extracted(scene(), selection_)); }

void Editor::paste(const std::string& text, std::optional<Vec2> place) {
  Scene parts = parseScene(text, "the clipboard", SceneCheck::Nothing);
  if (isInSpace(parts) != isInSpace(scene()))
    parts = isInSpace(parts) ? inSpace(parts, Space::Plane, usualSection(parts))
                             : raised(parts, section());
  const Selection all = allItems(parts);
  if (all.empty()) return;
  const Vec2 middle = isInSpace(parts) ? section().flat(centreOf(parts, all).value_or(Vec3(0)))
                                       : bounds(parts, all).center();
  add(shifted(parts, all, place.value_or(middle) - middle));
}

}  // namespace farwave
