#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "app/editor/snapping.h"
#include "app/editor/typed_number.h"
#include "app/panels/command_controls.h"
#include "app/panels/panels.h"
#include "app/widgets/fields.h"
#include "app/widgets/surfaces.h"
#include "app/widgets/text.h"
#include "app/widgets/theme.h"
#include "field/response.h"
#include "io/text.h"
#include "playback/number_labels.h"

namespace farwave {
namespace {

using ui::dp;
using ui::palette;

constexpr std::array speeds{0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0};
constexpr float readOutColumn = 78;
constexpr float colorBarWidth = 140;
constexpr float colorBarGap = 16;
constexpr float tickGap = 44;
constexpr float tickPull = 3;  // a power of ten this near the mouse takes the slider

// The slider's groove.
struct Track {
  ui::Rect rect;
  const TimeScale& scale;

  [[nodiscard]] ui::Point placeOf(double time) const {
    return rect.at({std::isinf(time) ? 1 : std::clamp(scale.positionOf(time), 0.0, 1.0), 0.5F});
  }
  void fill(double from, double to, ImU32 color) const {
    ui::fillRect({{placeOf(from).x, rect.min.y}, {placeOf(to).x, rect.max.y}}, color, dp(2));
  }
};

double timeUnderMouse(const Track& track, const std::vector<TimeTick>& ticks) {
  const float x = ImGui::GetMousePos().x;
  for (const TimeTick& tick : ticks) {
    const bool near = std::abs(track.placeOf(tick.time).x - x) <= dp(tickPull);
    // The linear part is for fine work, which a pull would make jerky.
    if (near && tick.time > track.scale.linearEnd() && std::isfinite(tick.time)) {
      return tick.time;
    }
  }
  return track.scale.timeAt(std::clamp((x - track.rect.min.x) / track.rect.size().x, 0.0F, 1.0F));
}

void drawTicks(const Track& track, const std::vector<TimeTick>& ticks) {
  for (const TimeTick& tick : ticks) {
    const ui::Point place = track.placeOf(tick.time);
    const bool major = !tick.label.empty();
    ui::hairline(place + dp(0, 5), place + dp(0, major ? 10 : 8),
                 major ? palette().muted : palette().line);
    ui::drawText(place + dp(0, 11), {0.5F, 0}, tick.label, ui::smallText());
    ui::listControl("t = " + numberLabel(tick.time), {place - dp(1, 1), place + dp(1, 1)});
  }
}

void drawProgress(const Track& track, const Solution& solution, double now) {
  const double trusted = std::min(solution.solvedUntil(), solution.resolvedUntil);
  track.fill(0, trusted, ui::faded(palette().accent, 0.3F));
  if (std::isfinite(solution.resolvedUntil)) {
    track.fill(solution.resolvedUntil, INFINITY, ui::faded(palette().warning, 0.35F));
    const ui::Point mark = track.placeOf(solution.resolvedUntil);
    ui::fillRect({mark - dp(1, 8), mark + dp(1, 8)}, palette().warning);
  }
  track.fill(0, std::min(now, trusted), palette().accent);
}

ui::Rect grooveOf(const ui::Hit& slider) {
  return {slider.rect.min + dp(10, 9), slider.rect.at({1, 0}) + dp(-10, 13)};
}

void drawSliderKnob(ui::Point place, const ui::Hit& slider) {
  ImDrawList* list = ImGui::GetWindowDrawList();
  list->AddCircleFilled(ui::im(place), dp(slider.hovered || slider.held ? 8 : 7), palette().accent);
  list->AddCircleFilled(ui::im(place), dp(3), palette().panel);
}

void drawSlider(Viewer& viewer, float width) {
  const ui::Hit hit =
      ui::hitArea({"Time slider",
                   "All of time: linear while the wave is in the scene, logarithmic after. The "
                   "tinted part is solved."},
                  {width, dp(38)});
  const Track track{grooveOf(hit), viewer.transport.scale()};
  const std::vector<TimeTick> ticks =
      track.scale.ticks(dp(tickGap) / track.rect.size().x, ui::context().isSi);
  viewer.scrubbing = hit.held;
  if (hit.held) viewer.transport.seek(timeUnderMouse(track, ticks));

  ui::fillRect(track.rect, palette().field, dp(2));
  drawTicks(track, ticks);
  const double now = viewer.transport.time();
  const SimulationState& state = viewer.solve.state();
  // The picture of the scene before an edit stays for a moment, but it is not this scene's solve.
  if (state.solution && (state.upToDate || viewer.solve.isFollowingDrag()))
    drawProgress(track, *state.solution, now);
  drawSliderKnob(track.placeOf(now), hit);
}

// In place of all time, for a settled pattern.
void drawCycleSlider(Transport& transport, double period, float width) {
  const ui::Hit hit =
      ui::hitArea({"Cycle slider", "One period of the settled pattern, which repeats for ever."},
                  {width, dp(38)});
  const ui::Rect groove = grooveOf(hit);
  if (hit.held)
    transport.seek(
        period * std::clamp((ImGui::GetMousePos().x - groove.min.x) / groove.size().x, 0.0F, 1.0F));
  ui::fillRect(groove, ui::faded(palette().accent, 0.3F), dp(2));
  const std::string_view quarters[] = {"0", "¼", "½", "¾", width > dp(320) ? "1 period" : "1"};
  for (std::size_t quarter = 0; quarter < std::size(quarters); ++quarter) {
    const ui::Point place = groove.at({static_cast<float>(quarter) / 4, 0.5F});
    ui::hairline(place + dp(0, 5), place + dp(0, 10), palette().muted);
    ui::drawText(place + dp(0, 11), {quarter == 4 ? 0.9F : 0.5F, 0}, quarters[quarter],
                 ui::smallText());
  }
  drawSliderKnob(groove.at({transport.time() / period, 0.5F}), hit);
}

ui::Rect reserveColorBar(Quantity quantity) {
  ImGui::SameLine(0, dp(colorBarGap));
  const std::string_view tip =
      quantity == Quantity::Intensity
          ? "The bar is even in amplitude, so its middle is a quarter of its end."
          : "Troughs on the left, and crests on the right.";
  return ui::hitArea({"Colours of the wave", tip}, dp(colorBarWidth, 38)).rect;
}

void drawSettledSwitch(LiveSolve& solve) {
  if (solve.settlingFrequencies().empty()) return;
  ImGui::SameLine(0, dp(12));
  if (bool settled = solve.wantsSettled();
      ui::toggle(labelOf(commandNamed("Settled")), settled, dp(82))) {
    solve.showSettled(settled);
  }
}

void drawSpeed(Transport& transport) {
  const auto label = [](double speed) { return fmt::format("{}×", speed); };
  std::array<std::string, speeds.size()> choices;
  std::transform(speeds.begin(), speeds.end(), choices.begin(), label);
  if (const auto choice = ui::dropDown({"Speed", "How fast time plays."}, choices,
                                       label(transport.speed()), dp(66))) {
    transport.setSpeed(speeds[*choice]);
  }
}

void drawTimeBox(Transport& transport) {
  const ui::Label label =
      ui::measured(Dimension::Time, "Time", "Type any time, such as 2.5 or 1e6.");
  const std::string shown = transport.isAtInfinity()
                                ? "∞"
                                : typedFromQuantity(transport.time(), ui::dimensionOf(label), 4);
  const auto typed = ui::textBox(label, shown, dp(ui::context().isSi ? 78 : 70));
  if (!typed) return;
  if (*typed == "∞" || lowerCase(*typed).starts_with("inf")) {
    transport.seek(transport.scale().lastTime());
  } else if (const auto time = ui::acceptedNumber(label, *typed, ui::Sign::NotNegative)) {
    transport.seek(*time);
  }
}

void drawControls(Viewer& viewer, Settings& settings, Actions& actions) {
  Transport& transport = viewer.transport;
  commandIcon(actions, "Replay", ui::Icon::Start, false, 26);
  ImGui::SameLine(0, dp(2));
  commandIcon(actions, "Reverse", ui::Icon::Reverse, transport.direction() < 0, 26);
  ImGui::SameLine(0, dp(2));
  commandIcon(actions, "Play or pause",
              transport.direction() == 0 ? ui::Icon::Play : ui::Icon::Pause, false, 26);
  ImGui::SameLine(0, dp(2));
  if (ui::iconButton({"Loop", "Start again once the wave has left the scene."}, ui::Icon::Loop,
                     settings.loop || viewer.repeat, 26)) {
    settings.loop = !settings.loop && !viewer.repeat;
    viewer.repeat.reset();
  }
  ImGui::SameLine(0, dp(10));
  ImGui::AlignTextToFramePadding();
  ui::text("t =", ui::mutedText());
  ImGui::SameLine();
  drawTimeBox(transport);
  ImGui::SameLine();
  drawSpeed(transport);
}

void drawWarningSign(const Viewer& viewer, Actions& actions) {
  const auto warnings = viewer.solve.warnings();
  if (warnings.empty()) return;
  ImGui::SameLine();
  const std::string more = warnings.size() > 1 ? "\nClick for the other warnings." : "";
  const ui::Hit hit = ui::hitArea({"Warning", warnings.front() + more}, dp(26, 26));
  ui::drawIcon(ui::Icon::Warning, hit.rect.center(), palette().warning);
  if (hit.clicked) actions.showTab(Tab::Details);
}

// Until the solver has answered, the picture gives an idea of it.
std::string valueAt(const Viewer& viewer, const Event& event,
                    std::optional<PointerReading> measured) {
  const auto& solution = viewer.solve.state().solution;
  if (!solution) return "0";
  const double value = measured ? measured->value : roughReadingAt(*solution, viewer.shot(), event);
  if (std::isnan(value) || viewer.solve.isOutOfDate()) return "?";
  const bool exact = measured && !measured->fallsShort;
  const std::string mark = exact ? "" : "≈";
  if (viewer.quantity != Quantity::Intensity)
    return mark + ui::quantity(value, Dimension::Pressure, exact ? 3 : 2);
  if (!viewer.decibels)
    return mark + numberLabel(value, exact ? 3 : 2) + (ui::context().isSi ? " Pa²" : "");
  const double level = levelOf(value, solution->plan->scene.measures);
  return mark + (value > 0 ? numberLabel(roundedTo(level, 0.1), 4) : "−∞") + " dB";
}

void drawReadOut(const Viewer& viewer, const Event& event, std::optional<PointerReading> measured,
                 const ui::Rect& room) {
  const Units units = viewer.units();
  const Vec2 place = units.userFromScene(event.position());
  const double time = event.time() * units.duration();
  const double step = roundStep(viewer.view.camera().halfWidth / 1000);
  const auto coordinate = [&](double value) {
    if (ui::context().isSi) return ui::quantity(roundedTo(value, step), Dimension::Length);
    return std::abs(value) < 1e6 * step ? tickLabel(roundedTo(value, step), step)
                                        : numberLabel(value, 4);
  };
  constexpr std::string_view axes = "xyz";
  const Section section = viewer.view.stage().value_or(Stage{}).section;
  const std::pair<std::string_view, std::string> parts[] = {
      {axes.substr(section.right(), 1), coordinate(place.x)},
      {axes.substr(section.up(), 1), coordinate(place.y)},
      {"t",
       time > viewer.transport.scale().lastTime() / 2 ? "∞" : ui::quantity(time, Dimension::Time)},
      {viewer.quantity == Quantity::Intensity ? (viewer.decibels ? "L" : "I")
                                              : (ui::context().isSi ? "p" : "u"),
       valueAt(viewer, event, measured)}};
  // A narrow timeline keeps the last of them.
  const auto shown = std::span(parts).last(
      static_cast<std::size_t>(std::clamp(room.size().x / dp(readOutColumn), 0.0F, 4.0F)));
  const float column = dp(readOutColumn);
  ui::Point start = room.at({1, 0.5F}) - ui::Point{static_cast<float>(shown.size()) * column, 0};
  for (const auto& [name, value] : shown) {
    ui::drawText(start, {0, 0.5F}, name, ui::smallText());
    ui::drawText(start + dp(11, 0), {0, 0.5F}, value, {palette().text, ui::fonts().small});
    start.x += column;
  }
}

void drawOfferToGoOn(Viewer& viewer, double resolvedUntil) {
  const std::string words =
      fmt::format("Trapped wave followed to t = {}", ui::quantity(resolvedUntil, Dimension::Time));
  const ui::TextStyle style{palette().warning, ui::fonts().small};
  const float taken = ImGui::GetItemRectMax().x;
  ui::alignRight(ui::buttonWidth("Go on"));
  const ui::Point end = ui::pointOf(ImGui::GetCursorScreenPos()) + dp(-8, 14);
  if (end.x - ui::textSize(words, style).x > taken) ui::drawText(end, {1, 0.5F}, words, style);
  if (ui::button({"Go on",
                  "A wave is still bouncing among the obstacles at the amber mark, and is "
                  "not solved after it. Follow it for as long again."})) {
    viewer.solve.goOn();
  }
}

}  // namespace

void drawTimeSlider(Viewer& viewer, float width) {
  if (const auto period = viewer.transport.period())
    return drawCycleSlider(viewer.transport, *period, width);
  drawSlider(viewer, width);
}

ui::Rect drawTimeline(Viewer& viewer, Settings& settings, Actions& actions,
                      std::optional<PointerReading> valueAtPointer, const ui::Rect& rect) {
  const ui::Region region("timeline", rect, dp(10, 6));
  drawTimeSlider(viewer,
                 ui::availableWidth() - (settings.colorBar ? dp(colorBarWidth + colorBarGap) : 0));
  const ui::Rect colorBar = settings.colorBar ? reserveColorBar(viewer.quantity) : ui::Rect{};
  ImGui::SetCursorPosY(rect.size().y - dp(34));
  drawControls(viewer, settings, actions);
  drawSettledSwitch(viewer.solve);
  drawWarningSign(viewer, actions);

  const SimulationState& state = viewer.solve.state();
  const auto& solution = state.solution;
  const ui::Rect room{{ImGui::GetItemRectMax().x + dp(14), ImGui::GetItemRectMin().y},
                      {rect.max.x - dp(10), ImGui::GetItemRectMax().y}};
  if (viewer.hovered) {
    drawReadOut(viewer, *viewer.hovered, valueAtPointer, room);
  } else if (solution && state.upToDate && std::isfinite(solution->resolvedUntil)) {
    drawOfferToGoOn(viewer, solution->resolvedUntil);
  } else if (state.busy) {
    ui::drawText(room.at({1, 0.5F}), {1, 0.5F},
                 (state.upToDate && !state.refined) || state.finer ? "Refining…" : "Solving…",
                 ui::smallText());
  }
  return colorBar;
}

}  // namespace farwave
