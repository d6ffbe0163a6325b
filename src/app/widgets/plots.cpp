#include "app/widgets/plots.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "app/widgets/controls.h"
#include "app/widgets/text.h"
#include "app/widgets/theme.h"
#include "playback/number_labels.h"

namespace farwave::ui {
namespace {

constexpr int mostTicks = 20;
constexpr int spokes = 12;
constexpr int rings = 4;
constexpr float lineWidth = 1.5F;

// Labels that grow long, as they do far from 0, get more room.
std::vector<AxisTick> ticksOf(double low, double high, float pixels, float leastGap, bool level) {
  double step = roundStep((high - low) * leastGap / pixels);
  if (level) {
    const float needed = textSize(tickLabel(high, step), smallText()).x + dp(14);
    step = roundStep((high - low) * std::max(leastGap, needed) / pixels);
  }
  std::vector<AxisTick> ticks;
  for (int index = 0; index < mostTicks; ++index) {
    const double value = (std::ceil(low / step) + index) * step;
    if (value <= high) ticks.push_back({value, tickLabel(value, step)});
  }
  return ticks;
}

// Segment by segment, as a mitred line shoots out at the sharp turns of a fast signal.
void drawLine(std::span<const ImVec2> points, ImU32 color) {
  for (std::size_t end = 1; end < points.size(); ++end) {
    ImGui::GetWindowDrawList()->AddPolyline(&points[end - 1], 2, ImGui::GetColorU32(color), 0,
                                            std::floor(lineWidth * context().scale));
  }
}

// At most the highest and the lowest sample of each column of pixels.
std::vector<ImVec2> thinnedSignal(const Axes& axes, std::span<const double> times,
                                  std::span<const double> values) {
  const auto stride =
      static_cast<std::size_t>(static_cast<float>(times.size()) / axes.rect.size().x) + 1;
  std::vector<ImVec2> points;
  for (std::size_t first = 0; first < values.size(); first += stride) {
    const auto column = values.subspan(first, std::min(stride, values.size() - first));
    const auto extremes = std::minmax_element(column.begin(), column.end());
    for (const auto sample :
         {std::min(extremes.first, extremes.second), std::max(extremes.first, extremes.second)}) {
      points.push_back(im(axes.pixelOf({times[first + (sample - column.begin())], *sample})));
    }
  }
  return points;
}

// It covers the grid, whose line at u = 0 could be taken for silence.
void drawGap(const Axes& axes, double from) {
  const Rect gap{{axes.pixelOf({from, 0}).x, axes.rect.min.y}, axes.rect.max};
  fillRect(gap.inset({0, 1}), palette().panel);
  fillRect(gap, palette().field);
  constexpr std::string_view words = "not solved";
  if (textSize(words, smallText()).x + dp(8) < gap.size().x) {
    drawText(gap.center(), {0.5F, 0.5F}, words, smallText());
  }
}

bool isMouseIn(const Rect& rect) {
  return ImGui::IsWindowHovered() && ImGui::IsMouseHoveringRect(im(rect.min), im(rect.max));
}

Point direction(double turns) {
  const double angle = 2 * std::numbers::pi * turns;
  return {std::cos(angle), -std::sin(angle)};
}

}  // namespace

Point Axes::pixelOf(Vec2 value) const {
  const Vec2 share = (value - range.min) / range.size();
  return rect.at({share.x, 1 - share.y});
}

Vec2 Axes::valueAt(Point pixel) const {
  const Vec2 share((pixel - rect.min) / rect.size());
  return range.min + Vec2{share.x, 1 - share.y} * range.size();
}

Axes axesIn(const Rect& area, const Bounds& range) {
  return {{area.min + dp(44, 6), area.max - dp(14, 20)}, range};
}

void drawAxes(const Axes& axes, std::string_view xName, std::string_view yName, bool grid) {
  const Rect& rect = axes.rect;
  const Bounds& range = axes.range;
  const std::vector<AxisTick> along =
      axes.isLogarithmic ? logarithmicTicks(range.min.x, range.max.x, rect.size().x / dp(34))
                         : ticksOf(range.min.x, range.max.x, rect.size().x,
                                   std::max(dp(36), rect.size().x / 8), true);
  for (const AxisTick& tick : along) {
    const Point foot = axes.pixelOf({tick.place, range.min.y});
    hairline(foot + dp(0, 3), grid ? Point{foot.x, rect.min.y} : foot, palette().field);
    drawText(foot + dp(0, 4), {0.5F, 0}, tick.label, smallText());
  }
  for (const AxisTick& tick : ticksOf(range.min.y, range.max.y, rect.size().y,
                                      std::max(dp(20), rect.size().y / 7), false)) {
    const Point foot = axes.pixelOf({range.min.x, tick.place});
    hairline(foot - dp(3, 0), grid ? Point{rect.max.x, foot.y} : foot, palette().field);
    drawText(foot - dp(6, 0), {1, 0.5F}, tick.label, smallText());
  }
  strokeRect(rect, palette().line);
  drawText(rect.max + dp(5, 0), {0, 0.7F}, xName);
  drawText(rect.min + dp(6, 2), {0, 0}, yName);
}

void drawSignal(const Rect& area, std::span<const double> times, std::span<const double> values,
                double now, ImU32 color) {
  const auto gap = std::ranges::find_if(values, [](double value) { return std::isnan(value); });
  values = values.first(gap - values.begin());
  double peak = 0;
  for (const double value : values) peak = std::max(peak, std::abs(value));
  const double top = peak > 0 ? 1.1 * peak : 1;
  const Axes axes = axesIn(area, {{times.front(), -top}, {times.back(), top}});
  const Unit time = unitFor(times.back(), Dimension::Time, context().isSi);
  const Unit size = unitFor(top, Dimension::Pressure, context().isSi);
  drawAxes({axes.rect,
            {{time.fromSi(times.front()), size.fromSi(-top)},
             {time.fromSi(times.back()), size.fromSi(top)}}},
           "t", context().isSi ? fmt::format("p ({}), t ({})", size.symbol, time.symbol) : "u",
           true);
  if (values.size() < times.size()) drawGap(axes, times[values.size()]);
  if (values.empty()) return;

  const std::vector<ImVec2> points = thinnedSignal(axes, times, values);
  const float present = axes.pixelOf({std::clamp(now, times.front(), times.back()), 0}).x;
  const auto future = std::partition_point(points.begin() + 1, points.end(),
                                           [&](ImVec2 point) { return point.x <= present; });
  drawLine({future - 1, points.end()}, faded(color, 0.3F));
  drawLine({points.begin(), future}, color);
  if (now >= times.front() && now <= times.back()) {
    hairline({present, axes.rect.min.y}, {present, axes.rect.max.y}, palette().muted);
  }
  if (!isMouseIn(axes.rect)) return;
  const double pointedAt = axes.valueAt(pointOf(ImGui::GetMousePos())).x;
  const std::size_t index = std::ranges::lower_bound(times, pointedAt) - times.begin();
  if (index >= values.size()) return;
  drawMarker(axes.pixelOf({times[index], values[index]}), palette().text);
  drawText(axes.rect.at({1, 0}) + dp(-5, 2), {1, 0},
           fmt::format("{} at t = {}", quantity(values[index], Dimension::Pressure),
                       quantity(times[index], Dimension::Time)),
           {palette().text, fonts().small});
}

Rect reservePlot(float height) {
  ImGui::Dummy({availableWidth(), dp(height)});
  return {pointOf(ImGui::GetItemRectMin()), pointOf(ImGui::GetItemRectMax())};
}

std::optional<Vec2> drawCurve(const Axes& axes, std::span<const double> values, ImU32 color) {
  if (values.size() < 2) return std::nullopt;
  const auto last = static_cast<double>(values.size() - 1);
  std::vector<double> places(values.size());
  for (std::size_t index = 0; index < places.size(); ++index) {
    places[index] =
        std::lerp(axes.range.min.x, axes.range.max.x, static_cast<double>(index) / last);
  }
  for (std::size_t first = 0, end = 0; first < values.size(); first = ++end) {
    while (end < values.size() && !std::isnan(values[end])) ++end;
    drawLine(thinnedSignal(axes, std::span(places).subspan(first, end - first),
                           values.subspan(first, end - first)),
             color);
  }
  if (!isMouseIn(axes.rect)) return std::nullopt;
  const float share = (ImGui::GetMousePos().x - axes.rect.min.x) / axes.rect.size().x;
  const auto index = static_cast<std::size_t>(std::lround(std::clamp(share, 0.0F, 1.0F) * last));
  if (std::isnan(values[index])) return std::nullopt;
  drawMarker(axes.pixelOf({places[index], values[index]}), palette().text);
  return Vec2{places[index], values[index]};
}

std::optional<std::size_t> drawPolar(const Rect& area, std::span<const double> shares,
                                     ImU32 color) {
  ImDrawList* list = ImGui::GetWindowDrawList();
  const Point center = area.center();
  const float radius = std::min(area.size().x, area.size().y) / 2 - dp(20);
  for (int ring = 1; ring <= rings; ++ring) {
    list->AddCircle(im(center), radius * static_cast<float>(ring) / rings,
                    ring == rings ? palette().line : palette().field);
  }
  for (int spoke = 0; spoke < spokes; ++spoke) {
    const Point out = direction(static_cast<double>(spoke) / spokes);
    list->AddLine(im(center), im(center + out * radius), palette().field);
    drawText(center + out * (radius + dp(4)), Point{0.5F, 0.5F} - out * 0.5F,
             fmt::format("{}°", 360 * spoke / spokes), smallText());
  }
  if (shares.empty()) return std::nullopt;

  std::vector<ImVec2> points;
  for (std::size_t index = 0; index <= shares.size(); ++index) {
    const auto reach = static_cast<float>(shares[index % shares.size()]) * radius;
    const double turns = static_cast<double>(index) / static_cast<double>(shares.size());
    points.push_back(im(center + direction(turns) * reach));
  }
  // Smoothed edges would show between the slices.
  const ImDrawListFlags flags = list->Flags;
  list->Flags &= ~ImDrawListFlags_AntiAliasedFill;
  for (std::size_t end = 1; end < points.size(); ++end) {
    list->AddTriangleFilled(im(center), points[end], points[end - 1],
                            ImGui::GetColorU32(faded(color, 0.2F)));
  }
  list->Flags = flags;
  drawLine(points, color);

  if (!isMouseIn({center - radius, center + radius})) return std::nullopt;
  const Point mouse = pointOf(ImGui::GetMousePos()) - center;
  const double turns = std::atan2(-mouse.y, mouse.x) / (2 * std::numbers::pi) + 1;
  const std::size_t index = std::lround(turns * static_cast<double>(shares.size())) % shares.size();
  list->AddLine(im(center), im(center + direction(turns) * radius), palette().muted);
  drawMarker(pointOf(points[index]), palette().text);
  return index;
}

void drawMarker(Point place, ImU32 color) {
  ImDrawList* list = ImGui::GetWindowDrawList();
  list->AddCircle(im(place), dp(6), faded(palette().panel, 0.8F), 0, dp(4));
  list->AddCircle(im(place), dp(6), color, 0, lineWidth * context().scale);
}

}  // namespace farwave::ui
