#include "render/cone_axes.h"

#include <cmath>

#include "playback/number_labels.h"
#include "solver/problem/incident_waves.h"

namespace farwave {
namespace {

// Lengths are in the pixels of an ordinary screen.
constexpr double keyMargin = 6;
constexpr double keyText = 10;

}  // namespace

void paintConeAxes(Painter& painter, const ConeProjection& view, const ConeShot& shot,
                   const Inks& inks) {
  constexpr double leastGap = 44;
  constexpr double tick = 4;
  const double scale = painter.scale();
  const Vec2 size(shot.size);
  const Vec2 tip = view.project({0, 0, 0});
  const double perPixel = view.cone().userUnit() / view.pixelsPerUnit();
  const double step = roundStep(leastGap * scale * perPixel);
  const auto mark = [&](Vec2 place, Vec2 inward, std::string_view text, Color ink) {
    if (ink == inks.faint) painter.line(place, place + inward * (tick * scale), 1, ink);
    painter.text(text, place + inward * ((tick + 2) * scale),
                 {ink, 0.5 - inward / 2.0, keyText, inks.surround});
  };
  const double clear = coneAxisRoom * scale;
  const int reach = static_cast<int>((size.x / 2 - clear) * perPixel / step);
  // The label of t = 0 stands where that of ξ = 0 would.
  for (int i = -reach; i <= reach; ++i)
    mark({tip.x + i * step / perPixel, size.y}, {0, -1}, i == 0 ? "" : tickLabel(i * step, step),
         inks.faint);
  mark({2 * keyMargin * scale, size.y}, {0, -1}, "ξ", inks.text);
  for (int i = 1; tip.y + i * step / perPixel < size.y - clear; ++i)
    mark({size.x, tip.y + i * step / perPixel}, {-1, 0}, tickLabel(-i * step, step), inks.faint);
  mark({size.x, size.y - 2 * keyMargin * scale}, {-1, 0}, "τ", inks.text);
}

void paintConeKey(Painter& painter, const ConeShot& shot, const Plan& plan, const Look& look,
                  Gain gain) {
  constexpr Vec2 barSize{64, 5};
  constexpr int shades = 32;
  const Inks inks = inksOf(look);
  const double scale = painter.scale();
  const double gap = keyMargin * scale;
  const std::string now = look.timeStamp ? " at t = " + steadyLabel(shot.time) : "";
  painter.text("Ω′" + now, {gap, gap}, {inks.text, {0, 0}, keyText + 1});
  if (!look.colorBar) return;
  const Vec2 bar = barSize * scale;
  const Vec2 corner{std::round(shot.size.x - gap - bar.x), gap + 3 * scale};
  for (int i = 0; i < shades; ++i) {
    painter.rectangle(corner + bar * Vec2{1.0 * i / shades, 0},
                      corner + bar * Vec2{(i + 1.0) / shades, 1},
                      colorOf(look, gain.lifted((2 * i + 1.0) / shades - 1)));
  }
  const bool scattered = !IncidentWaves(plan).waves().empty();
  painter.text((scattered ? "scattered V  ±" : "V  ±") + steadyLabel(gain.range, 2),
               corner + bar + Vec2{0, 3 * scale}, {inks.text, {1, 0}, keyText});
}

}  // namespace farwave
