#include "app/panels/item_forms.h"

#include <fmt/format.h>

#include <algorithm>

#include "app/editor/infinite_edits.h"
#include "app/panels/motion_form.h"
#include "app/panels/source_forms.h"
#include "app/widgets/fields.h"
#include "app/widgets/text.h"
#include "io/text.h"
#include "scene/overloaded.h"
#include "scene/validate.h"

namespace farwave {
namespace {

using ui::any;
using ui::numberRow;
using ui::pointRow;
using ui::Sign;

constexpr std::string_view inWavelengths = "Lengths are in wavelengths of the scene's last source.";
constexpr ui::Label materials[] = {
    {"Soft", "u = 0 on the boundary. An echo comes back upside down."},
    {"Hard", "∂u/∂n = 0 on the boundary. An echo comes back upright."},
    {"Absorbing", "An impedance boundary: ∂u/∂n = (∂u/∂t)/(cZ)."},
    {"Medium", "The wave passes through at another speed, and bends: a lens, a prism, a shoal."}};

bool editPoints(std::string_view title, Path& points) {
  ui::heading(title);
  bool changed = false;
  ImGuiListClipper clipper;
  clipper.Begin(static_cast<int>(points.size()), ImGui::GetFrameHeightWithSpacing());
  while (clipper.Step()) {
    for (int index = clipper.DisplayStart; index < clipper.DisplayEnd; ++index) {
      changed |= pointRow({fmt::format("Point {}", index + 1),
                           "Double-click the outline to add a point, or a point to remove it."},
                          points[index]);
    }
  }
  return changed;
}

bool edit(Circle& circle) {
  return any({pointRow({"Centre", "Where it is."}, circle.center),
              numberRow(ui::measured(Dimension::Length, "Radius", "From the centre to the rim."),
                        circle.radius, Sign::Positive)});
}

bool edit(Polygon& polygon) {
  bool changed = editPoints("Outline", polygon.points);
  for (std::size_t hole = 0; hole < polygon.holes.size(); ++hole) {
    ImGui::PushID(static_cast<int>(hole));
    changed |= editPoints(fmt::format("Hole {}", hole + 1), polygon.holes[hole]);
    ImGui::PopID();
  }
  return changed;
}

bool editEnds(Wall& wall) {
  bool changed = false;
  for (WallEnd end : endsOf(wall)) {
    if (!ui::toggle({end.name, "The wall goes straight on for ever, as a sheet."}, end.isInfinite))
      continue;
    toggleEnd(wall, end);
    changed = true;
  }
  return changed;
}

bool edit(Wall& wall, bool mayBeSheet) {
  return any({wall.infinite == Wall::Infinite::Nowhere &&
                  numberRow(ui::measured(Dimension::Length, "Thickness",
                                         mayBeSheet ? "From face to face. 0 makes it a sheet."
                                                    : "From face to face."),
                            wall.thickness, mayBeSheet ? Sign::NotNegative : Sign::Positive),
              mayBeSheet && editEnds(wall), editPoints("Centre line", wall.points)});
}

bool edit(HalfPlane& solid) {
  return any({pointRow({"Through", "Any point of its surface."}, solid.through),
              editAngle({"Facing", "Out of the solid, in degrees counter-clockwise from +x."},
                        solid.direction)});
}

bool editAbsorber(Obstacle& obstacle) {
  if (obstacle.measured) {
    const auto& rows = obstacle.measured->rows();
    ui::rowName("Measured");
    ui::text(fmt::format("{} to {}", ui::quantity(rows.front().frequency, Dimension::Frequency),
                         ui::quantity(rows.back().frequency, Dimension::Frequency)));
    if (!ui::button({"Use one number", "Drop the table, for one impedance at all frequencies."}))
      return false;
    obstacle.measured = {};
    return true;
  }
  const bool typed = editImpedance(obstacle.impedance);
  double share = absorptionOf(obstacle.impedance);
  if (!ui::sliderRow({"Absorption", "The share of a wave's power that it takes, head on."}, share,
                     {0.01, 1, 0.01, 0.01, 1}))
    return typed;
  obstacle.impedance = impedanceAbsorbing(std::clamp(share, 1e-6, 1.0));
  return true;
}

// Those that one tool alone has.
void editOwnOptions(Tool tool, ToolOptions& options) {
  if (tool == Tool::Plane && chooseToneOrPulse(!options.planePulse))
    options.planePulse = !options.planePulse;
  if (tool == Tool::Tone)
    ui::toggle({"Point", "It has no size, and its amplitude is that at a distance of 1."},
               options.pointTone);
  if (tool == Tool::Ground) chooseBoundary(options.ground, false);
  if (tool == Tool::Moving) editMach(options.mach);
}

void editSlits(ToolOptions& options) {
  if (double count = options.slitCount;
      numberRow({"Count", "How many slits."}, count, Sign::Positive, 1)) {
    options.slitCount = static_cast<int>(std::clamp<double>(count, 1, maxPartCount));
  }
  numberRow({"Opening", "The width of each slit, in wavelengths."}, options.slitWidth,
            Sign::Positive);
  numberRow({"Spacing", "From one slit to the next, in wavelengths."}, options.slitSpacing,
            Sign::Positive);
  ui::toggle(
      {"Infinite",
       "A sheet with no ends, unless it absorbs or the scene's other infinite walls forbid it."},
      options.infiniteSlits);
}

}  // namespace

bool editShape(Shape& shape, bool mayBeSheet) {
  return std::visit(Overloaded{[&](Wall& wall) { return edit(wall, mayBeSheet); },
                               [](auto& solid) { return edit(solid); }},
                    shape);
}

std::optional<Material> chooseMaterial(std::optional<Material> shown, bool isInfinite) {
  const std::size_t index = shown ? static_cast<std::size_t>(*shown) : std::size(materials);
  const auto choice =
      ui::segmented(std::span(materials).first(isInfinite ? 2 : std::size(materials)), index,
                    ui::availableWidth());
  return choice ? std::optional(static_cast<Material>(*choice)) : std::nullopt;
}

bool chooseBoundary(Boundary& boundary, bool mayAbsorb) {
  return ui::choose(std::span(materials).first(mayAbsorb ? 3 : 2), boundary, ui::availableWidth());
}

bool editImpedance(double& impedance) {
  return numberRow(
      {"Impedance Z",
       "1 absorbs a wave that meets it head on. Small is nearly soft, and large nearly hard."},
      impedance, Sign::Positive);
}

bool editBoundary(Obstacle& obstacle, double usualFrequency) {
  bool changed = obstacle.boundary == Boundary::Impedance && editAbsorber(obstacle);
  if (bool driven = obstacle.isDriven();
      ui::toggle({"Driven", "It vibrates at a frequency, as a loudspeaker does."}, driven)) {
    obstacle.burst = driven ? Burst{usualFrequency, Burst::endless} : Burst{};
    obstacle.value = driven ? "1" : "";
    changed = true;
  }
  std::string value = obstacle.value.empty() ? "0" : obstacle.value;
  if (ui::textRow({"Value",
                   obstacle.isDriven()
                       ? "The amplitude to which the boundary is driven: a number, or a "
                         "formula in x and y."
                       : "What the boundary is held to in place of 0: a number, or a "
                         "formula in x, y and t such as sin(30*t). It makes the obstacle radiate."},
                  value)) {
    obstacle.value = trimmed(value) == "0" && !obstacle.isDriven() ? "" : trimmed(value);
    changed = true;
  }
  return editBurst(obstacle.burst) || changed;
}

void editToolOptions(Tool tool, ToolOptions& options) {
  editOwnOptions(tool, options);
  const bool makesWallPart = tool == Tool::Slit || tool == Tool::Mirror;
  if (makesWallPart) {
    auto boundary = options.material == Material::Medium ? Boundary::Soft
                                                         : static_cast<Boundary>(options.material);
    if (chooseBoundary(boundary)) options.material = static_cast<Material>(boundary);
  } else if (makesShape(tool)) {
    ui::choose(materials, options.material, ui::availableWidth());
  } else {
    return;
  }
  const bool mayBeSheet = makesWallPart || options.material != Material::Medium;
  if (!mayBeSheet && options.thickness == 0) options.thickness = ToolOptions{}.thickness;
  if (tool == Tool::Slit) editSlits(options);
  if (tool == Tool::Ellipse) {
    ui::toggle({"Hollow", "A wall with room inside, in place of a solid."}, options.hollowEllipse);
  }
  if (tool == Tool::Slit && options.infiniteSlits) {
    ui::paragraph(inWavelengths, ui::smallText());
  } else if (tool >= Tool::Freehand || (tool == Tool::Ellipse && options.hollowEllipse)) {
    numberRow({"Thickness", mayBeSheet ? "Of the wall, in wavelengths. 0 makes it a sheet."
                                       : "Of the wall, in wavelengths."},
              options.thickness, mayBeSheet ? Sign::NotNegative : Sign::Positive);
    ui::paragraph(inWavelengths, ui::smallText());
  }
}

}  // namespace farwave
