#include "playback/front_peaks.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace farwave {
namespace {

// With fewer, a wave shows as moiré.
constexpr double leastPixelsPerWave = 4;
// A row of a slab is half of the shortest wave long, so that it always holds a crest or a trough.
constexpr int samplesPerRow = 4;
// In scene radii. The published slab lasts for ever, but has only a wake after this.
constexpr double longestSlabRead = 10;
// Beyond so many times the matching radius, the wave has the shape of its far field.
constexpr double farthestRead = 1024;
// A front reaches this many pixels to either side, in a picture of ordinary height.
constexpr double frontSpread = 1.5;
constexpr double ordinaryHeight = 720;

double rowLengthOf(const Plan& plan) {
  return plan.excitation.shortestWave / plan.units.radius / 2;
}

// The shape changes slowly on the way out, so a slab is read again only now and then.
double distanceToRead(double radius, double matchingRadius) {
  const double octaves = std::log2(std::clamp(radius / matchingRadius, 1.0, farthestRead));
  return matchingRadius * std::exp2(std::ceil(2 * octaves) / 2);
}

// One row of a slab, and the ring numbers that it lights.
struct Crest {
  Vec2 rings;
  const float* peaks;
  float gain;
};

FrontBand bandOf(const std::vector<Crest>& crests, Vec2 inView, double pixel) {
  if (crests.empty()) return {};
  Vec2 rings{INFINITY, -INFINITY};
  for (const Crest& crest : crests)
    rings = {std::min(rings[0], crest.rings[0]), std::max(rings[1], crest.rings[1])};
  rings = {std::max(rings[0], inView[0]) - pixel, std::min(rings[1], inView[1])};
  const int rows = static_cast<int>((rings[1] - rings[0]) / pixel) + 2;
  FrontBand band{{rings[0], rings[0] + rows * pixel},
                 std::vector<float>(static_cast<std::size_t>(rows) * FrontBand::columns)};
  for (const Crest& crest : crests) {
    const Vec2 span = (crest.rings - rings[0]) / pixel;
    for (int row = static_cast<int>(std::max(span[0], 0.0)); row < rows && row < span[1]; ++row) {
      const double cover = std::min(span[1], row + 1.0) - std::max<double>(span[0], row);
      const float gain = crest.gain * static_cast<float>(cover);
      float* peaks = &band.peaks[static_cast<std::size_t>(row) * FrontBand::columns];
      for (int i = 0; i < FrontBand::columns; ++i)
        peaks[i] = std::max(peaks[i], gain * crest.peaks[i]);
    }
  }
  return band;
}

}  // namespace

bool showsPeaks(const Plan& plan, const Projection& projection) {
  return !projection.isDisc() &&
         leastPixelsPerWave * projection.pixelSize() > plan.excitation.shortestWave;
}

const std::vector<float>& FrontPeaks::rowsOf(const Plan& plan, const SolvedSlab& slab,
                                             double distance) {
  const std::shared_ptr<const SlabVolumes>& volumes = slab.detail ? slab.detail : slab.overview;
  SlabPeaks& known = charts_[slab.span.index];
  if (known.volumes.lock() == volumes && known.distance == distance) return known.rows;

  const SlabSpan& span = slab.span;
  const double length = std::min(span.end - span.begin, longestSlabRead);
  const double step = rowLengthOf(plan) / samplesPerRow;
  const int samples = static_cast<int>(length / step) + 1;
  const std::size_t rows = (samples - 1) / samplesPerRow + 1;
  known = {volumes, distance, std::vector<float>(rows * FrontBand::columns)};
  const double spread = spreading(plan.units.space, distance) / plan.excitation.amplitude;
  for (int column = 0; column < FrontBand::columns; ++column) {
    const double angle = std::numbers::pi * (2.0 * column / (FrontBand::columns - 1) - 1);
    const Vec2 direction{std::cos(angle), std::sin(angle)};
    for (int sample = 0; sample < samples; ++sample) {
      const double u =
          volumes->sample(span.eventAt(direction, distance, span.begin + sample * step));
      float& peak = known.rows[sample / samplesPerRow * FrontBand::columns + column];
      peak = std::max(peak, static_cast<float>(std::abs(u) * spread));
    }
  }
  return known.rows;
}

FrontBand FrontPeaks::bandIn(const Solution& solution, const Projection& projection, double unit) {
  const Plan& plan = *solution.plan;
  const Event& center = projection.centerEvent();
  const Vec2 inView = projection.ringsIn({0, 0}, projection.shot().size);
  const double pixel = 1 / projection.reachInPixels();
  const double spread =
      frontSpread * pixel * std::max(1.0, projection.shot().size.y / ordinaryHeight);
  std::vector<Crest> crests;
  for (const SolvedSlab& slab : solution.slabs) {
    const SlabSpan& span = slab.span;
    if (!slab.lasting.hasFronts || !(slab.detail || slab.overview)) continue;
    const auto ringAt = [&](double clock) {
      return (center.retardedTime + span.matchingRadius - clock) / projection.reach();
    };
    const auto radiusAt = [&](double clock) { return center.time() + span.matchingRadius - clock; };
    const double end = std::min(span.end, span.begin + longestSlabRead);
    if (radiusAt(span.begin) <= span.matchingRadius || ringAt(span.begin) + spread < inView[0] ||
        ringAt(end) - spread > inView[1] || solution.isUnresolved(span.index))
      continue;
    const std::vector<float>& rows =
        rowsOf(plan, slab, distanceToRead(radiusAt(span.begin), span.matchingRadius));
    for (int row = 0; row < std::ssize(rows) / FrontBand::columns; ++row) {
      const double clock = span.begin + row * rowLengthOf(plan);
      const Vec2 rings{ringAt(clock + rowLengthOf(plan)) - spread, ringAt(clock) + spread};
      if (radiusAt(clock) <= span.matchingRadius || rings[1] < inView[0] || rings[0] > inView[1])
        continue;
      const double gain =
          plan.excitation.amplitude / unit / spreading(plan.units.space, radiusAt(clock));
      crests.push_back({rings, &rows[static_cast<std::size_t>(row) * FrontBand::columns],
                        static_cast<float>(gain)});
    }
  }
  return bandOf(crests, inView, pixel);
}

}  // namespace farwave
