#include "field/record_summary.h"

#include <limits>
#include <numbers>

#include "solver/grid/parallel.h"

namespace farwave {
namespace {

Volume overviewOf(const ChartRecord& record) {
  constexpr int mostHalf = 48;
  const Volume& outer = record.outer;
  const int outerHalf = outer.side / 2;
  const int thinning = std::max(2, ceilToInt(1.0 * outerHalf / mostHalf));
  const int half = ceilToInt(1.0 * outerHalf / thinning);
  Volume overview{2 * half + 1,
                  (outer.depth + thinning - 2) / thinning + 1,
                  outer.xiStep * thinning,
                  outer.firstTau,
                  outer.tauStep * thinning,
                  std::max(outer.scale, record.inner.scale),
                  {}};
  overview.texels.resize(static_cast<std::size_t>(overview.side) * overview.side * overview.depth);
  if (overview.scale == 0) return overview;
  parallelFor(overview.depth, [&](int k) {
    const Slice slice{overview.xiStep, overview.firstTau + k * overview.tauStep};
    const double seam = record.inner.empty() ? 0 : slice.cellsTo(record.innerRadius);
    const std::size_t level = std::min(k * thinning, outer.depth - 1);
    std::int16_t* texel =
        &overview.texels[static_cast<std::size_t>(k) * overview.side * overview.side];
    for (int y = -half; y <= half; ++y) {
      const auto clamped = [&](int i) {
        return std::clamp(i * thinning + outerHalf, 0, outer.side - 1);
      };
      const std::int16_t* row = &outer.texels[(level * outer.side + clamped(y)) * outer.side];
      for (int x = -half; x <= half; ++x) {
        const double value =
            x * x + y * y < seam * seam
                ? record.inner.sample(slice.at(x, y)) * std::numeric_limits<std::int16_t>::max()
                : row[clamped(x)] * outer.scale;
        *texel++ = static_cast<std::int16_t>(value * (1 / overview.scale));
      }
    }
  });
  return overview;
}

// From a lattice of events in the scene, at a few times of the span.
double peakInScene(const ChartRecord& record, const Terrain* terrain) {
  constexpr int across = 24;
  constexpr int times = 4;
  const Chart& chart = record.span.chart;
  const double start = std::max(0.0, chart.startRetardedTime(1) + 1);
  const double end =
      record.span.next ? record.span.next->startRetardedTime(0) : start + chart.height;
  double peak = 0;
  for (int y = -across; y <= across; ++y) {
    forRunsInRing(y, 0, across, [&](Run run) {
      for (int x = run.begin; x < run.end; ++x) {
        const Vec2 position = Vec2(x, y) / static_cast<double>(across);
        if (terrain != nullptr && terrain->distanceAt(position) < 0) continue;
        Event event = Event::at(position, 0);
        for (int i = 0; i < times; ++i) {
          event.retardedTime = std::lerp(start, end, i / (times - 1.0)) - event.radius;
          peak = std::max(peak, std::abs(record.sample(event)));
        }
      }
    });
  }
  return peak;
}

double peakAtInfinity(const ChartRecord& record) {
  constexpr int angles = 48;
  const Volume& outer = record.outer;
  const double end = lastTauOf(record.span);
  double peak = 0;
  for (int i = 0; i < angles; ++i) {
    const Vec2 direction{std::cos(2 * std::numbers::pi * i / angles),
                         std::sin(2 * std::numbers::pi * i / angles)};
    for (int k = 0; record.span.chart.firstTau() + k * outer.tauStep / 2 < end; ++k) {
      const double tau = record.span.chart.firstTau() + k * outer.tauStep / 2;
      peak = std::max(peak, std::abs(outer.sample({-tau * direction, tau})) * std::sqrt(-tau));
    }
  }
  return peak;
}

}  // namespace

double lastTauOf(const ChartSpan& span) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  return span.next ? -1 / (2 * (span.next->startRetardedTime(infinity) - span.chart.apex)) : 0;
}

void summarise(ChartRecord& record, const Terrain* terrain) {
  record.overview = overviewOf(record);
  parallelFor(2, [&](int task) {
    if (task == 0) record.scenePeak = peakInScene(record, terrain);
    if (task == 1) record.farPeak = peakAtInfinity(record);
  });
}

}  // namespace farwave
