#include "app/session/line_wave.h"

#include <algorithm>
#include <cmath>

namespace farwave {
namespace {

// Δτ = Δξ, at which leapfrog carries a wave on a line without error.
constexpr int steps = 800;
constexpr int columns = 2 * steps + 1;
constexpr double depth = 1 / LineWave::chart.height;
constexpr double cell = depth / steps;

double pulse(double offset) {
  return std::exp(-offset * offset / (2 * LineWave::sigma * LineWave::sigma));
}

// The Taylor series in t of a pulse at rest. Only the cells just before t = 0 matter.
double beforeRelease(double offset, double time) {
  constexpr double variance = LineWave::sigma * LineWave::sigma;
  return pulse(offset) * (1 + time * time / (2 * variance) * (offset * offset / variance - 1));
}

// The wall x = ξ/(τ² − ξ²) is a curve in the chart. V falls linearly to 0 on it.
void applyWall(float* row, double tau, double wallAt) {
  const double xi = (std::hypot(1, 2 * wallAt * tau) - 1) / (2 * wallAt);
  const double column = xi / cell + steps;
  const int last = static_cast<int>(column);
  const double gap = column - last;
  row[last] = static_cast<float>(row[last - 1] * gap / (1 + gap));
  std::fill(row + last + 1, row + columns, 0.0F);
}

}  // namespace

LineWave::LineWave(double pulseAt, std::optional<double> wallAt)
    : values_(std::size_t{steps + 1} * columns) {
  for (int step = 0; step <= steps; ++step) {
    const double tau = step * cell - depth;
    float* row = &values_[static_cast<std::size_t>(step) * columns];
    // The sides of the triangle are infinity. Nothing comes in from there, so they need no rule.
    for (int column = 1; column + 1 < columns; ++column) {
      const auto event = eventFromChart({(column - steps) * cell, tau});
      if (event && event->y <= 0) {
        row[column] = static_cast<float>(beforeRelease(event->x - pulseAt, event->y));
      } else if (step >= 2) {
        row[column] =
            row[column - columns - 1] + row[column - columns + 1] - row[column - 2 * columns];
      }
    }
    if (wallAt) applyWall(row, tau, *wallAt);
  }
}

double LineWave::inChart(Vec2 point) const {
  const Vec2 place{point.x / cell + steps, (point.y + depth) / cell};
  if (!(place.x >= 0 && place.x < columns - 1 && place.y >= 0 && place.y < steps)) return 0;
  const auto column = static_cast<std::size_t>(place.x);
  const auto step = static_cast<std::size_t>(place.y);
  const auto along = [&](std::size_t row) {
    const float* left = &values_[row * columns + column];
    return std::lerp(left[0], left[1], place.x - std::floor(place.x));
  };
  return std::lerp(along(step), along(step + 1), place.y - std::floor(place.y));
}

double LineWave::at(Vec2 event) const {
  const auto point = chartFromEvent(event);
  return point ? inChart(*point) : 0;
}

std::optional<Vec2> LineWave::chartFromEvent(Vec2 event) {
  if (event.y - chart.apex <= std::abs(event.x)) return std::nullopt;
  const ChartEvent point = chart.chartFromEvent(Event::at({event.x, 0}, event.y));
  return Vec2{point.xi.x, point.tau};
}

std::optional<Vec2> LineWave::eventFromChart(Vec2 point) {
  if (-point.y <= std::abs(point.x)) return std::nullopt;
  const Event event = chart.eventFromChart({{point.x, 0}, point.y});
  return Vec2{event.position().x, event.time()};
}

}  // namespace farwave
