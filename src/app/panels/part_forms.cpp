#include "app/panels/part_forms.h"

#include <algorithm>
#include <cmath>

#include "app/editor/infinite_edits.h"
#include "app/editor/part_edits.h"
#include "app/panels/item_forms.h"
#include "app/panels/source_forms.h"
#include "app/panels/tuning_form.h"
#include "app/widgets/fields.h"
#include "scene/validate.h"

namespace farwave {
namespace {

constexpr ui::Label mirrorCurves[] = {
    {"Parabolic", "It brings a plane wave to one point."},
    {"Circular", "Its outer rays miss the focus, and draw a caustic."}};
constexpr ui::Label mirrorSenses[] = {
    {"Concave", "It gathers a wave to its focus."},
    {"Convex", "It spreads a wave, as if from a focus behind it."}};
constexpr ui::Label lensSenses[] = {
    {"Converging", "It gathers a plane wave to its focus."},
    {"Diverging", "It spreads a plane wave, as if from its focus."}};

// Each row returns whether it made a change.
struct PartRows {
  double view = 1;  // its half-width

  static bool count(const ui::Label& label, int& value, double mostOnSlider) {
    double shown = value;
    if (!ui::sliderRow(label, shown, {1, mostOnSlider, 1, 1})) return false;
    value = static_cast<int>(std::clamp<double>(std::round(shown), 1, maxPartCount));
    return true;
  }

  bool focalLength(double& value) const {
    double size = std::abs(value);
    if (!ui::sliderRow(
            ui::measured(Dimension::Length, "Focal length", "From its centre to the focus."), size,
            {view / 15, 2 * view}))
      return false;
    value = std::copysign(size, value);
    return true;
  }

  static bool sense(std::span<const ui::Label> choices, double& focal) {
    if (!ui::segmented(choices, focal < 0 ? 1 : 0, ui::availableWidth())) return false;
    focal = -focal;
    return true;
  }

  bool aperture(double& value) const {
    return ui::sliderRow(ui::measured(Dimension::Length, "Aperture", "From rim to rim."), value,
                         {view / 10, 2 * view});
  }

  template <typename Solid>
  static bool surface(Solid& solid) {
    return ui::any({ui::numberRow(ui::measured(Dimension::Length, "Thickness",
                                               "From face to face. 0 makes it a sheet."),
                                  solid.thickness, ui::Sign::NotNegative),
                    chooseBoundary(solid.boundary),
                    solid.boundary == Boundary::Impedance && editImpedance(solid.impedance)});
  }

  bool leading(SlitWall& wall) const {
    return wall.count == 1
               ? opening(wall)
               : ui::sliderRow(ui::measured(Dimension::Length, "Spacing",
                                            "d: from the middle of one slit to the next."),
                               wall.spacing, {view / 20, view});
  }
  bool leading(Mirror& mirror) const { return focalLength(mirror.focalLength); }
  bool leading(Lens& lens) const { return focalLength(lens.focalLength); }
  static bool leading(ToneArray& array) {
    return ui::sliderRow({"Steering", "Degrees by which the beam is turned, counter-clockwise."},
                         array.steering, {-90, 90, 1, -90, 90});
  }

  bool opening(SlitWall& wall) const {
    return ui::sliderRow(ui::measured(Dimension::Length, "Opening", "The width of each slit."),
                         wall.width, {view / 100, view / 2});
  }

  static bool extent(SlitWall& wall) {
    bool isInfinite = std::isinf(wall.length);
    const bool flipped =
        ui::toggle({"Infinite", "A sheet with no ends, which no wave can go round."}, isInfinite);
    if (flipped) toggleInfinite(wall);
    if (isInfinite) return chooseBoundary(wall.boundary, false) || flipped;
    return ui::any({ui::numberRow(ui::measured(Dimension::Length, "Length",
                                               "Of the whole wall. It grows to hold its slits."),
                                  wall.length, ui::Sign::Positive),
                    surface(wall), flipped});
  }

  bool rest(SlitWall& wall) const {
    return ui::any({wall.count > 1 && opening(wall),
                    count({"Count", "How many slits. Type more for a grating."}, wall.count, 12),
                    extent(wall)});
  }

  bool rest(Mirror& mirror) const {
    return ui::any({aperture(mirror.aperture), sense(mirrorSenses, mirror.focalLength),
                    ui::choose(mirrorCurves, mirror.curve, ui::availableWidth()), surface(mirror)});
  }

  bool rest(Lens& lens) const {
    return ui::any(
        {aperture(lens.aperture),
         ui::sliderRow({"Index", "The refractive index. The curve follows, and keeps the focus."},
                       lens.index, {1.1, 3, 0.01, 1.01}),
         sense(lensSenses, lens.focalLength),
         ui::numberRow({"Density", "Relative to the open plane. It reflects least at the index."},
                       lens.density, ui::Sign::Positive)});
  }

  bool focusing(ToneArray& array) const {
    bool focused = array.focalLength != 0;
    const bool flipped =
        ui::toggle({"Focused", "Delay the tones so that they meet at a point."}, focused);
    if (flipped) array.focalLength = focused ? withThreeDigits(view / 2) : 0;
    return (focused && focalLength(array.focalLength)) || flipped;
  }

  bool rest(ToneArray& array) const {
    return ui::any(
        {ui::sliderRow(
             ui::measured(Dimension::Length, "Spacing",
                          "From tone to tone. Over half a wavelength, more beams appear."),
             array.spacing, {view / 100, view / 2}),
         count({"Count", "How many tones."}, array.count, 32), focusing(array),
         editSound(array.burst, array.amplitude, array.sigma)});
  }
};

void proposePart(Editor& editor, std::size_t index, const Compound& part) {
  Scene scene = editor.scene();
  scene.parts[index] = madeToFit(part, scene.parts[index]);
  editor.propose(std::move(scene));
}

}  // namespace

void drawPartForm(Editor& editor, std::size_t index, double viewHalfWidth) {
  const PartRows rows{viewHalfWidth};
  // Arrays are tuned as any tone is. The others are swept against the wavelength of the scene.
  if (!std::holds_alternative<ToneArray>(editor.scene().parts[index]))
    drawWavelength(editor, allItems(editor.scene()), viewHalfWidth);
  Compound part = editor.scene().parts[index];
  const auto own = [&](auto& kind) { return ui::any({rows.leading(kind), rows.rest(kind)}); };
  if (ui::any({std::visit(own, part), ui::pointRow({"Centre", "Where it is."}, poseOf(part).center),
               editAngle({"Facing", "In degrees, counter-clockwise from +x."},
                         poseOf(part).direction)})) {
    proposePart(editor, index, part);
  }
}

void drawLeadingSlider(Editor& editor, double viewHalfWidth) {
  if (editor.document().committed().parts.empty()) return;
  Compound part = editor.scene().parts.front();
  if (std::visit([&](auto& kind) { return PartRows{viewHalfWidth}.leading(kind); }, part))
    proposePart(editor, 0, part);
}

}  // namespace farwave
