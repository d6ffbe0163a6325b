#include "app/panels/cone_panel.h"

#include <fmt/format.h>

#include <algorithm>
#include <glm/common.hpp>

#include "app/panels/command_controls.h"
#include "app/widgets/fields.h"
#include "app/widgets/plots.h"
#include "app/widgets/surfaces.h"
#include "app/widgets/text.h"
#include "field/probe.h"
#include "playback/number_labels.h"

namespace farwave {
namespace {

using ui::dp;

constexpr float shortWindow = 630;
constexpr float creditHeight = 36;
constexpr float explanationHeight = 56;

constexpr std::string_view credit =
    "Ω′ folds all of space and time into one cone, an idea of McKell, Nabizadeh, Wang and Chern.";
constexpr std::string_view explanation =
    "The core is a fine grid that stands still around the scene. A chart is one span of time in "
    "it, with all that leaves in that span, out to infinity. Waves too fine to draw show as the "
    "height of their crests.";

constexpr ui::Label modes[] = {
    {"Slice", "A flat cut through the axis of the cone."},
    {"3D", "The whole cone, with the present time as a surface. Drag to turn it."}};

constexpr ui::Label methods[] = {
    {"Standard",
     "A fine grid stands still around the scene, and a second one takes what leaves it to "
     "infinity. It solves every scene."},
    {"The paper's",
     "One grid of 405² cells covers the whole cone. It takes pulses and soft obstacles, and blurs "
     "waves that linger among them."}};

// The cone shows what the plane waves scatter, since they have no limit at infinity themselves.
std::string readingOfV(const Viewer& viewer, std::optional<PointerReading> measured) {
  const Solution& solution = *viewer.solve.state().solution;
  const Event& event = *viewer.hovered;
  Shot shot = viewer.shot();
  const bool exact = measured && !measured->fallsShort && shot.quantity == Quantity::Displacement &&
                     shot.scattered == viewer.hasPlaneWave();
  shot.quantity = Quantity::Displacement;
  shot.scattered = true;
  const double v = kelvinFactor(*solution.plan, event) *
                   (exact ? measured->value : roughReadingAt(solution, shot, event));
  if (std::isnan(v) || viewer.solve.isOutOfDate()) return "?";
  return exact ? numberLabel(v) : "≈" + numberLabel(v, 2);
}

}  // namespace

void ConePanel::draw(Viewer& viewer, Actions& actions, const ui::Rect& rect) {
  const ui::Region region("cone", rect, dp(14, 0));
  picture_ = rect.inset(dp(4, rowHeight));
  picture_.max.y -=
      std::min(dp(creditHeight + (enlarged_ ? explanationHeight : 0)), picture_.size().y / 3);

  viewer.slice.reset();
  const bool folded = isFolded();
  if (drawTitle()) folded_ = !folded;
  if (folded) {
    viewer.orbiting = false;
    picture_ = {};
    return;
  }
  ui::alignRight(ui::buttonWidth("Slice") + ui::buttonWidth("3D") + dp(56));
  ui::choose(modes, viewer.cone.mode);
  viewer.orbiting = viewer.cone.mode == ConeMode::Orbit;
  ImGui::SameLine(0, dp(4));
  if (ui::iconButton({"Enlarge", "Give Ω′ more of the window."}, ui::Icon::Enlarge, enlarged_,
                     26)) {
    enlarged_ = !enlarged_;
  }
  ImGui::SameLine(0, 0);
  commandIcon(actions, "How it works", ui::Icon::Help, false, 26);

  ImGui::SetCursorScreenPos(ui::im(picture_.min));
  takeMouse(viewer);
  ImGui::SetCursorPosY(picture_.max.y - rect.min.y + dp(5));
  if (!hovered_ || !viewer.hovered) ui::paragraph(credit, ui::smallText());
  if (enlarged_) {
    ImGui::SetCursorPosY(picture_.max.y - rect.min.y + dp(creditHeight));
    ui::paragraph(explanation, ui::smallText());
  }

  ImGui::SetCursorPosY(rect.size().y - dp(rowHeight - 2));
  const bool single = viewer.solve.usesSingleChart();
  if (const auto choice = ui::segmented(methods, single ? 1 : 0, ui::rowName("Method")))
    viewer.solve.useSingleChart(*choice == 1);
}

void ConePanel::present(Viewer& viewer, const ui::Rect& rect) {
  const ui::Region region("cone", rect);
  picture_ = rect;
  viewer.orbiting = viewer.cone.mode == ConeMode::Orbit;
  takeMouse(viewer);
}

bool ConePanel::isFolded() const {
  return folded_.value_or(ImGui::GetIO().DisplaySize.y < dp(shortWindow));
}

bool ConePanel::drawTitle() const {
  const ui::Label label{"All of spacetime",
                        "The whole plane, for all time, in one cone. Click to show or hide it."};
  const ui::Hit hit =
      ui::hitArea(label, {ui::textSize(label.name, ui::strongText()).x + dp(14), dp(26)});
  ui::drawIcon(isFolded() ? ui::Icon::Right : ui::Icon::Down, hit.rect.at({0, 0.5F}) + dp(4, 0),
               hit.hovered ? ui::palette().text : ui::palette().muted);
  ui::drawText(hit.rect.at({1, 0.5F}), {1, 0.5F}, label.name, ui::strongText());
  return hit.clicked;
}

void ConePanel::takeMouse(Viewer& viewer) {
  ImGui::InvisibleButton("picture", ui::im(picture_.size()));
  ui::listControl("Cone", picture_);
  hovered_ = ImGui::IsItemHovered() && !ImGui::IsItemActive();
  const Plan* plan = viewer.solve.plan();
  if (plan == nullptr) {
    ui::drawText(picture_.center(), {0.5F, 0.5F}, "The wave's whole future will show here.",
                 ui::smallText());
    return;
  }

  const Vec2 pixel(ui::pointOf(ImGui::GetMousePos()) - picture_.min);
  const ConeProjection view(shot(viewer), *plan);
  const auto event = view.eventAt(pixel);
  if (hovered_) viewer.hovered = event;
  if (hovered_ && !viewer.orbiting) viewer.slice = view.cone().sliceDirection();
  for (const ConeLabel& label : labels_) {
    if (hovered_ && glm::clamp(pixel, label.box.min, label.box.max) == pixel)
      ui::showTooltip({label.name, label.meaning});
  }
  if (ImGui::IsItemActive() && viewer.orbiting) {
    viewer.cone = orbited(
        viewer.cone, Vec2(ui::pointOf(ImGui::GetIO().MouseDelta)) / double{ui::context().scale});
  } else if (ImGui::IsItemActive() && event) {
    viewer.transport.seek(event->time() * plan->units.duration());
  }
}

void ConePanel::markHovered(const Viewer& viewer, std::optional<PointerReading> measured) const {
  const Plan* plan = viewer.solve.plan();
  if (plan == nullptr || !viewer.hovered || !isShown()) return;
  const ConeProjection view(shot(viewer), *plan);
  const ui::Rect rect{picture_.min, picture_.max + dp(0, creditHeight)};
  const ui::Region region("cone marks", rect, {0, 0}, ui::Region::Kind::Marks);
  if (!hovered_) {
    if (const auto pixel = view.pixelOf(*viewer.hovered))
      ui::drawMarker(picture_.min + ui::Point(*pixel), ui::palette().text);
  } else if (const auto point = view.cone().pointOf(*viewer.hovered)) {
    const double xi = viewer.orbiting ? std::hypot(point->x, point->y) : point->x;
    const double unit = view.cone().userUnit();
    ui::drawText(rect.at({0.5F, 1}) - dp(0, creditHeight / 2), {0.5F, 0.5F},
                 fmt::format("{} = {}     τ = {}     V = {}", viewer.orbiting ? "|ξ|" : "ξ",
                             steadyLabel(xi * unit), steadyLabel(point->z * unit),
                             readingOfV(viewer, measured)),
                 {ui::palette().text, ui::fonts().small});
  }
}

ConeShot ConePanel::shot(const Viewer& viewer) const {
  ConeShot shot = viewer.cone;
  shot.time = viewer.transport.time();
  shot.size = Size(picture_.size());
  return shot;
}

}  // namespace farwave
