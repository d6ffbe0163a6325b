#include "app/panels/space_overlay.h"

#include <numbers>

#include "app/editor/space_edits.h"
#include "app/panels/wave_area.h"
#include "app/widgets/fields.h"
#include "app/widgets/surfaces.h"
#include "app/widgets/text.h"
#include "playback/number_labels.h"
#include "scene/body_geometry.h"
#include "scene/cut_scene.h"

namespace farwave {
namespace {

using ui::dp;
using ui::palette;

class Sketch {
 public:
  Sketch(const Eye& eye, const ui::Rect& rect) : eye_(eye), rect_(rect) {}

  [[nodiscard]] ui::Point at(Vec3 place) const {
    constexpr double farthestPixel = 1e6;
    return rect_.min + ui::Point(glm::clamp(eye_.pixelOf(place), -farthestPixel, farthestPixel));
  }
  void line(Vec3 from, Vec3 to, ImU32 color) const { drawStroke(at(from), at(to), color); }

  // From the arm, once round the axis.
  void ring(Vec3 centre, Vec3 arm, Vec3 axis, ImU32 color) const {
    constexpr int steps = 72;
    const auto pointOf = [&](int step) {
      return centre + glm::angleAxis(2 * std::numbers::pi * step / steps, axis) * arm;
    };
    for (int step = 0; step < steps; ++step) line(pointOf(step), pointOf(step + 1), color);
  }

  // The box about a mesh, along the mesh's own axes.
  void cage(const PlacedMesh& surface, ImU32 color) const {
    const auto [low, high] = surface.mesh->box();
    const auto cornerOf = [&, low = low, high = high](int bits) {
      return surface.offset +
             surface.linear * glm::mix(low, high, glm::bvec3(bits & 1, bits & 2, bits & 4));
    };
    for (int bits = 0; bits < 8; ++bits) {
      for (const int along : {1, 2, 4}) {
        if ((bits & along) == 0) line(cornerOf(bits), cornerOf(bits + along), color);
      }
    }
  }

  void outline(const Scene& scene, Item item, double reach, ImU32 color) const {
    const Body* body = bodyOf(scene, item);
    if (const PlaneWave* wave = planeWaveOf(scene, item)) {
      const auto [tail, tip] = eye_.arrowAlong(wave->heading);
      line(tail, tip, color);
    } else if (const auto surface = body != nullptr ? surfaceOf(*body) : std::nullopt) {
      cage(*surface, color);
    } else {
      const auto* ball = std::get_if<Sphere>(body);
      ring(centreOf(scene, item).value(),
           eye_.axes()[0] * (ball != nullptr ? ball->radius : 1.4 * reach), eye_.axes()[2], color);
    }
  }

  void grip(const Grip& grip, bool lit) const {
    const ImU32 color = lit ? palette().accent : palette().muted;
    if (grip.kind == Grip::Kind::Turn) {
      ring(grip.centre, grip.knob - grip.centre, grip.axis, color);
    } else {
      line(grip.centre, grip.knob, color);
      ui::drawText(at(grip.knob) + dp(13) * glm::normalize(at(grip.knob) - at(grip.centre)),
                   {0.5F, 0.5F}, std::string(1, "xyz"[grip.index]), ui::strongText());
    }
    drawKnob(at(grip.knob), grip.kind == Grip::Kind::Turn, lit);
  }

 private:
  Eye eye_;
  ui::Rect rect_;
};

// Near the right-hand end of the section's disc.
std::optional<Vec3> sectionKnobOf(const Shot& shot) {
  if (!isOrbiting(shot) || shot.stage.value().orbit.value().balloon) return std::nullopt;
  const Section& section = shot.stage.value().section;
  const Eye eye(shot);
  const Vec2 right = section.flat(eye.axes()[0]);
  const Vec2 way = glm::length(right) > 0.1 ? glm::normalize(right) : Vec2(1, 0);
  return section.placeOf(section.flat(eye.pivot()) + way * (0.86 * eye.reach()));
}

void drawSectionKnob(const Sketch& sketch, const Shot& shot, double reach, bool lit) {
  const std::optional<Vec3> knob = sectionKnobOf(shot);
  if (!knob) return;
  const Section& section = shot.stage.value().section;
  const Vec3 normal = section.axes()[2];
  sketch.line(*knob - normal * (4 * reach), *knob + normal * (4 * reach),
              lit ? palette().accent : palette().muted);
  const Vec3 centre = section.placeOf(section.flat(Eye(shot).pivot()));
  if (lit) sketch.ring(centre, *knob - centre, normal, palette().accent);
  drawKnob(sketch.at(*knob), true, lit);
  ui::listControl("Section knob", {sketch.at(*knob) - dp(4, 4), sketch.at(*knob) + dp(4, 4)});
}

}  // namespace

bool isOnSectionKnob(const Shot& shot, const Pointer& pointer) {
  const std::optional<Vec3> knob = sectionKnobOf(shot);
  return knob && pointer.eye &&
         glm::distance(pointer.eye->pixelOf(*knob), pointer.pixel) <
             1.5 * pointer.reach / pointer.eye->pixelSize();
}

void drawSpaceOverlay(const Editor& editor, const Viewer& viewer, const ui::Rect& rect,
                      double reach, const std::optional<Pointer>& pointer) {
  const Scene& scene = editor.scene();
  const Shot shot = viewer.shot();
  const Eye eye(shot);
  const Sketch sketch(eye, rect);
  for (const Item item : editor.selection()) sketch.outline(scene, item, reach, palette().accent);
  if (const auto culprit = viewer.solve.culpritIn(scene))
    sketch.outline(scene, *culprit, reach, palette().error);

  const auto* held = std::get_if<Editor::Carrying>(&editor.gesture());
  const bool points = pointer && !editor.isBusy() && !viewer.dragsSection;
  const std::optional<Grip> under =
      points ? gripAt(scene, editor.selection(), *pointer) : std::nullopt;
  const Grip lit = held != nullptr ? held->grip : under.value_or(Grip{});
  for (const Grip& grip : gripsOf(scene, editor.selection(), eye, reach)) {
    sketch.grip(grip, lit.kind == grip.kind && lit.index == grip.index);
    ui::listControl(std::string(grip.kind == Grip::Kind::Turn ? "Turn about " : "Move along ") +
                        "xyz" [grip.index],
                    { sketch.at(grip.knob) - dp(4, 4), sketch.at(grip.knob) + dp(4, 4) });
  }
  const bool onKnob = points && isOnSectionKnob(shot, *pointer);
  drawSectionKnob(sketch, shot, reach, onKnob || viewer.dragsSection);
  if (under || onKnob) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
}

void drawSectionChoice(const Scene& scene, Viewer& viewer, const ui::Rect& wave) {
  const std::optional<Stage> stage = viewer.view.stage();
  if (!stage || (stage->orbit && stage->orbit->balloon)) return;
  const ui::Chip chip("section", wave.at({1, 0}) + dp(-10, 50), {1, 0}, ui::Chip::Kind::Controls,
                      dp(4, 4));
  constexpr ui::Label axes[] = {{"x", "Show a section across x."},
                                {"y", "Show a section across y."},
                                {"z", "Show a section across z."}};
  Section section = stage->section;
  if (const auto axis = ui::segmented(axes, section.axis);
      axis && static_cast<int>(*axis) != section.axis)
    section = sectionAcross(scene, static_cast<int>(*axis));
  ImGui::SameLine(0, dp(6));
  const double half = 1.5 * viewer.view.fillingRadius();
  auto share = static_cast<float>(0.5 + (section.offset - stage->depth) / half / 2);
  if (ui::slider({"Section slider", "Where the section stands on that axis."}, share, dp(110)))
    section.offset = roundedTo(stage->depth + half * (2 * share - 1), roundStep(half / 100));
  viewer.dragsSection = viewer.dragsSection || ImGui::IsItemActive();
  ImGui::SameLine(0, dp(6));
  ui::numberBox(ui::measured(Dimension::Length, "Section at", "Where it stands on that axis."),
                section.offset, dp(72), ui::Sign::Any, 4, ui::context().placeStep);
  viewer.dragsSection = viewer.dragsSection || ImGui::IsItemActive();
  viewer.view.setSection(section, scene);
}

}  // namespace farwave
