#include "app/panels/source_forms.h"

#include <fmt/format.h>

#include <cmath>

#include "app/editor/revolution.h"
#include "app/editor/snapping.h"
#include "app/editor/space_edits.h"
#include "app/editor/tools.h"
#include "app/editor/tuning.h"
#include "app/editor/typed_number.h"
#include "app/panels/motion_form.h"
#include "app/widgets/fields.h"
#include "app/widgets/text.h"
#include "playback/number_labels.h"
#include "scene/beam.h"
#include "scene/plane_wave.h"

namespace farwave {
namespace {

using ui::any;
using ui::numberRow;
using ui::pointRow;
using ui::Sign;

constexpr ui::Label centerLabel{"Centre", "Where it is."};
constexpr ui::Label amplitudeLabel = ui::measured(
    Dimension::Pressure, "Amplitude", "How strong it is. A negative one is upside down.");
constexpr ui::Label sigmaLabel =
    ui::measured(Dimension::Length, "Width σ",
                 "The standard deviation of its Gaussian. A narrower one makes shorter "
                 "waves, which take longer to solve.");

bool editDuration(Burst& burst) {
  bool endless = burst.isEndless();
  const bool flipped = ui::toggle(
      {"Endless", "It never stops. Switch this off to give it a number of cycles."}, endless);
  if (flipped) burst.cycles = endless ? Burst::endless : usualCycles;
  return (!endless && numberRow({"Cycles", "How long it sounds."}, burst.cycles, Sign::Positive)) ||
         flipped;
}

bool editRecording(Burst& burst) {
  const Shared<Signal> signal = burst.signal;
  const double length = static_cast<double>(signal->samples().size()) / signal->rate();
  ui::rowName("Recording");
  ui::text(fmt::format("{} at {}", ui::quantity(length, Dimension::Time),
                       ui::quantity(signal->rate(), Dimension::Frequency)));
  const double highest =
      signal->highestFrequency() > 0 ? signal->highestFrequency() : signal->rate() / 2;
  // A long recording takes too long to filter in every frame of a drag.
  const ui::Label label =
      ui::measured(Dimension::Frequency, "Up to",
                   "Higher frequencies are filtered out. The work grows as its cube.");
  const auto typed = ui::textBox(label, typedFromQuantity(highest, ui::dimensionOf(label), 6),
                                 ui::rowName(label.name));
  const auto number = typed ? ui::acceptedNumber(label, *typed, Sign::Positive) : std::nullopt;
  if (!number) return false;
  burst =
      Burst::playing(Shared<Signal>::make(signal->rate(), signal->samples(), *number), burst.delay);
  return true;
}

bool editPoint(Tone& tone, double waveSpeed) {
  bool isPoint = tone.isPoint();
  if (tone.burst.signal || !(tone.burst.frequency > 0) ||
      !ui::toggle({"Point", "It has no size, and its amplitude is that at a distance of 1."},
                  isPoint))
    return false;
  tone.sigma = isPoint ? 0 : withThreeDigits(toneSigma * waveSpeed / tone.burst.frequency);
  return true;
}

template <typename Kind>
bool editKind(Kind& source, const Scene& scene) {
  if (!chooseToneOrPulse(source.burst.frequency > 0)) return false;
  toggleTone(source, scene.waveSpeed);
  return true;
}

template <typename Kind>
bool editCentre(Kind& source, const Scene& scene) {
  if (!isInSpace(scene)) return pointRow(centerLabel, source.center);
  Vec3 place(source.center, source.z);
  const bool changed = ui::placeRow(centerLabel, place);
  source.center = Vec2(place);
  source.z = place.z;
  return changed;
}

bool edit(Pulse& pulse, const Scene& scene) {
  return any({editCentre(pulse, scene), numberRow(sigmaLabel, pulse.sigma, Sign::Positive),
              numberRow(amplitudeLabel, pulse.amplitude),
              numberRow({"Velocity", "∂u/∂t at its centre when it is let go."}, pulse.velocity)});
}

bool editFormula(const ui::Label& label, std::string& formula) {
  ui::text(label.name, ui::mutedText());
  const auto typed = ui::textBox(label, formula, ui::availableWidth());
  if (typed) formula = *typed;
  return typed.has_value();
}

bool edit(FieldSource& field, const Scene& /*scene*/) {
  return any(
      {pointRow({"Centre", "Of the circle outside which the formulas count as 0."}, field.center),
       numberRow(ui::measured(Dimension::Length, "Radius", "Of that circle."), field.radius,
                 Sign::Positive),
       editFormula({"u at t = 0", "The displacement, as a formula in x and y."},
                   field.displacement),
       editFormula({"∂u/∂t at t = 0", "The velocity, as a formula in x and y."}, field.velocity)});
}

bool edit(Tone& tone, const Scene& scene) {
  return any({!tone.path.empty() && editPace(tone, scene.waveSpeed),
              editSound(tone.burst, tone.amplitude, tone.sigma), editPoint(tone, scene.waveSpeed),
              tone.path.empty() && editCentre(tone, scene),
              !isInSpace(scene) && editPath(tone, scene.waveSpeed)});
}

bool edit(LineSource& line, const Scene& scene) {
  return any({editSound(line.burst, line.amplitude, line.sigma),
              pointRow({"From", "One end."}, line.from),
              pointRow({"To", "The other end."}, line.to), editKind(line, scene)});
}

bool editStart(PlaneWave& wave, const Scene& scene) {
  Vec2 start = startOf(wave, scene);
  if (!pointRow(
          {"Through", "A point of the front at t = 0. The front is kept short of every shape."},
          start))
    return false;
  wave.through = start;
  return true;
}

bool editDirection(double& direction, const Scene& scene) {
  if (!hasAxis(scene))
    return editAngle({"Direction", "In degrees, counter-clockwise from +x."}, direction);
  constexpr ui::Label ways[] = {{"Along +x", "About an axis, it travels along that."},
                                {"Along −x", "About an axis, it travels along that."}};
  const Vec2 heading = unitVector(direction);
  const auto way = ui::segmented(ways,
                                 heading.y != 0  ? 2
                                 : heading.x < 0 ? 1
                                                 : 0,
                                 ui::rowName("Direction"));
  if (way) direction = *way == 0 ? 0 : 180;
  return way.has_value();
}

bool edit(Beam& beam, const Scene& scene) {
  const double least = leastWidthOf(beam, scene);
  const bool changed = any(
      {editDirection(beam.direction, scene),
       ui::sliderRow(ui::measured(Dimension::Length, "Width",
                                  "From the middle of its waist to where it has fallen to 1/e."),
                     beam.width, {least, 16 * least, 0, least}),
       editBurst(beam.burst), numberRow(amplitudeLabel, beam.amplitude),
       pointRow({"Centre", "Of its waist."}, beam.center)});
  if (changed) beam.width = std::max(beam.width, least);
  return changed;
}

bool edit(PlaneWave& wave, const Scene& scene) {
  return any({isInSpace(scene)
                  ? ui::directionRow({"Direction", "The way that it travels."}, wave.heading)
                  : editDirection(wave.direction, scene),
              wave.burst.frequency > 0 ? editBurst(wave.burst)
                                       : numberRow(sigmaLabel, wave.sigma, Sign::Positive),
              numberRow(amplitudeLabel, wave.amplitude),
              !isInSpace(scene) && editStart(wave, scene), editKind(wave, scene)});
}

}  // namespace

bool editBurst(Burst& burst) {
  if (burst.frequency <= 0) return false;
  return any(
      {burst.signal
           ? editRecording(burst)
           : editAngle({"Phase", "In degrees. Step it along a row of tones to steer their beam."},
                       burst.phase),
       !burst.signal && editDuration(burst),
       numberRow(ui::measured(Dimension::Time, "Delay", "The time at which it starts."),
                 burst.delay, Sign::NotNegative, roundStep(0.02 / burst.frequency))});
}

bool editAngle(const ui::Label& label, double& degrees) {
  return ui::sliderRow(label, degrees, {-180, 180, 1});
}

bool editSound(Burst& burst, double& amplitude, double& sigma) {
  return any({editBurst(burst), numberRow(amplitudeLabel, amplitude),
              sigma != 0 && numberRow(sigmaLabel, sigma, Sign::Positive)});
}

bool editSource(Source& source, const Scene& scene) {
  return std::visit([&](auto& kind) { return edit(kind, scene); }, source);
}

bool chooseToneOrPulse(bool isTone) {
  constexpr ui::Label choices[] = {{"A tone", "Wave after wave, of one frequency."},
                                   {"A pulse", "A single crest."}};
  return ui::segmented(choices, isTone ? 0 : 1, ui::rowName("Sends")).has_value();
}

}  // namespace farwave
