#include "app/session/result_plots.h"

#include <fmt/format.h>

#include <cmath>

#include "playback/number_labels.h"

namespace farwave {
namespace {

std::string probeAt(Vec2 place) {
  return fmt::format("at ({}, {})", numberLabel(place.x, 5), numberLabel(place.y, 5));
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

Plot plotOf(const ProbeTrace& trace) {
  Plot plot{"Signal " + probeAt(trace.place), "t", "u"};
  for (std::size_t i = 0; i < trace.values.size(); ++i)
    plot.points.emplace_back(trace.times[i], trace.values[i]);
  return fitted(std::move(plot), true);
}

Plot plotOf(const ProbeSpectrum& probe) {
  return fitted({"Spectrum " + probeAt(probe.place), "Frequency", "Amplitude",
                 evenlyBetween({0, probe.spectrum.lastFrequency()}, probe.spectrum.amplitudes)},
                false);
}

}  // namespace farwave
