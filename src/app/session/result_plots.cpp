#include "app/session/result_plots.h"

#include <fmt/format.h>

#include <cmath>

#include "playback/number_labels.h"

namespace farwave {
namespace {

std::string probeAt(const ProbePlace& place) {
  return "at " + place.label([](double number) { return numberLabel(number, 5); });
}

// From 0, or about it, with some room above the curve.
Plot fitted(Plot plot, bool isSigned) {
  double peak = 0;
  for (const Vec2 point : plot.points) peak = std::fmax(peak, std::abs(point.y));
  const double top = peak > 0 ? 1.1 * peak : 1;
  const Vec2 ends =
      plot.points.size() > 1 ? Vec2(plot.points.front().x, plot.points.back().x) : Vec2(0, 1);
  plot.range = {{ends[0], isSigned ? -top : 0}, {ends[1], top}};
  return plot;
}

}  // namespace

Path evenlyBetween(Vec2 ends, std::span<const double> values) {
  Path points;
  const auto last = static_cast<double>(values.size()) - 1;
  for (const double value : values)
    points.emplace_back(std::lerp(ends[0], ends[1], static_cast<double>(points.size()) / last),
                        value);
  return points;
}

Plot plotOf(const ScreenProfile& profile) {
  return fitted({"Intensity along the screen", "Distance from its middle", "mean u²",
                 evenlyBetween(Vec2(-0.5, 0.5) * profile.screen.length(), profile.intensities)},
                false);
}

Plot plotOf(const ProbeTrace& trace, bool isSi) {
  Plot plot{"Signal " + probeAt(trace.place), isSi ? "t (s)" : "t", isSi ? "p (Pa)" : "u"};
  for (std::size_t i = 0; i < trace.values.size(); ++i)
    plot.points.emplace_back(trace.times[i], trace.values[i]);
  return fitted(std::move(plot), true);
}

Plot plotOf(const ProbeResponse& response, const ProbeResponse* kept, bool asLoss, bool isSi) {
  // Deep notches are cut off, so that the rest can be read.
  constexpr double mostDecibels = 70;
  const auto curveOf = [](const ProbeResponse& own, std::span<const double> values) {
    return evenlyBetween({std::log10(own.frequencies[0]), std::log10(own.frequencies[1])}, values);
  };
  const std::vector<double> losses =
      kept != nullptr ? response.lossAgainst(*kept) : std::vector<double>{};
  asLoss = asLoss && !losses.empty();
  Plot plot{.title = (asLoss ? "Insertion loss " : "Response ") + probeAt(response.place),
            .xName = isSi ? "Frequency (Hz)" : "Frequency",
            .yName = asLoss ? "Loss (dB)" : "Level (dB)",
            .points = curveOf(response, asLoss ? losses : response.levels),
            .isLogarithmic = true};
  if (!asLoss && !losses.empty()) plot.comparison = curveOf(*kept, kept->levels);
  Vec2 span = Vec2(asLoss ? 0 : NAN);
  for (const Path* curve : {&plot.points, &plot.comparison}) {
    for (const Vec2 point : *curve)
      span = {std::fmin(span[0], point.y), std::fmax(span[1], point.y)};
  }
  if (std::isnan(span[0])) span = {0, 0};
  const double top = span[1] + std::max(2.0, 0.2 * std::min(span[1] - span[0], mostDecibels));
  plot.range = {{plot.points.front().x, std::max(span[0] - 2, top - mostDecibels)},
                {plot.points.back().x, top}};
  for (Path* curve : {&plot.points, &plot.comparison}) {
    for (Vec2& point : *curve) point.y = std::max(point.y, plot.range.min.y);
  }
  return plot;
}

Plot plotOf(const ProbeSpectrum& probe, bool isSi) {
  return fitted(
      {"Spectrum " + probeAt(probe.place), isSi ? "Frequency (Hz)" : "Frequency", "Amplitude",
       evenlyBetween({0, probe.spectrum.lastFrequency()}, probe.spectrum.amplitudes)},
      false);
}

}  // namespace farwave
