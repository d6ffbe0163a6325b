#include "solver/planning/boundary_bandwidth.h"

#include <algorithm>
#include <cmath>

#include "math/arithmetic.h"
#include "solver/planning/boundary_search.h"

namespace farwave {
namespace {

using Maximum = BoundarySearch::Maximum;
using Edge = BoundarySearch::Edge;

// In crossings of the scene's radius. Later, a double cannot tell one crossing from the next.
constexpr double allTime = 0x1p50;
// Of the formula's peak.
constexpr double silence = 1e-9;
// Of a push's peak. A feature that is lower sets no width.
constexpr double noticeable = 0.02;
// A Gaussian's greatest slope is e^(−1/2) of its peak over σ.
constexpr double gaussianSlope = 0.6065;
// A Gaussian is loud for 13σ. A push with corners is no easier than one of this share of its
// length.
constexpr double widthPerDuration = 1.0 / 6;
constexpr std::size_t mostPushes = 256;
constexpr std::size_t mostJumps = 64;

class BandwidthSearch {
 public:
  BandwidthSearch(BoundarySearch& search, double radius, double waveSpeed)
      : search_(search), radius_(radius), waveSpeed_(waveSpeed), crossing_(radius / waveSpeed) {}

  BoundaryBandwidth run() {
    Period examined{0, allTime * crossing_};
    Maximum peak = peakIn(examined, 0.25);
    if (peak.sure && peak.found == 0) return {};
    const bool grows = growsForEver(peak);
    if (grows) peak = peakAtOnset(examined);
    if (!peak.sure) doubt(0);

    std::vector<Period> periods;
    search_.withShare(0.4, [&] { periods = loudPeriods(silence * peak.found, examined.end); });
    for (std::size_t i = 0; i < periods.size(); ++i) {
      // Most pushes need far less than an equal share, and leave the rest to the others.
      const double share = std::min(1.0, 2.0 / static_cast<double>(periods.size() - i));
      search_.withShare(share, [&] { addPush(periods[i], examined.end, peak); });
    }
    if (grows) warnOfGrowth(examined.end);
    warnOfJumpsAndDoubts();
    return result_;
  }

 private:
  Maximum maximise(const BoundarySearch::Objective& objective, Period period, double share) {
    Maximum maximum;
    search_.withShare(share, [&] { maximum = search_.maximise(objective, period); });
    return maximum;
  }

  Maximum peakIn(Period period, double share, double floor = 0) {
    return maximise(
        {Along::Nothing, &Enclosure::size,
         [&](glm::dvec3 point, Period) { return std::abs(search_.valueAt(point)); }, floor},
        period, share);
  }

  // Such a formula has no peak to be silent against. It is largest at the end of time, or
  // overflows.
  bool growsForEver(const Maximum& peak) {
    const double late = allTime * crossing_ / 1e3;
    if (!std::isfinite(peak.atMost) && peak.found > 1e300) return true;
    return peak.place.z > late && peakIn({0, late}, 0.25).found < peak.found / 2;
  }

  // Shortens the period to the first few crossings in which the formula is not 0.
  Maximum peakAtOnset(Period& examined) {
    constexpr double crossings = 32;
    search_.withShare(0.25, [&] {
      examined.end = search_.edge(Edge::First, 0, examined, crossing_).value_or(0);
    });
    examined.end += crossings * crossing_;
    return peakIn(examined, 0.25);
  }

  // A silence is sought only if it is worth skipping: a crossing long, and a fair share of the
  // sound before it. When the work runs out, all that is left counts as loud.
  std::vector<Period> loudPeriods(double level, double last) {
    // The search goes on in steps of this share, so a long sound takes few of them.
    constexpr double shareOfSound = 1.0 / 8;
    std::vector<Period> periods;
    for (double from = 0; from < last;) {
      const std::optional<double> begin = search_.edge(Edge::First, level, {from, last}, crossing_);
      if (!begin) break;
      double end = periods.size() + 1 < mostPushes ? *begin : last;
      for (from = end; from < last;) {
        const double step = std::max(crossing_, shareOfSound * (end - *begin));
        from = search_.exhausted() ? last : std::min(last, end + 2 * step);
        const std::optional<double> loud = search_.edge(Edge::Last, level, {end, from}, step);
        if (!loud) break;
        from = end = *loud;
      }
      if (const auto period = tightened({*begin, end}, level, last)) periods.push_back(*period);
    }
    return periods;
  }

  std::optional<Period> tightened(Period period, double level, double last) {
    for (double length = infinity; period.end - period.begin < length / 2;) {
      length = period.end - period.begin;
      const double resolution = std::min(length, crossing_) / 32;
      const std::optional<double> begin = search_.edge(Edge::First, level, period, resolution);
      if (!begin) return std::nullopt;
      period.begin = *begin;
      if (period.end == last) break;
      period.end = search_.edge(Edge::Last, level, period, resolution).value_or(period.end);
    }
    return period;
  }

  void addPush(Period period, double last, const Maximum& overall) {
    const bool holdsPeak = overall.place.z >= period.begin && overall.place.z <= period.end;
    Maximum peak = holdsPeak ? overall : peakIn(period, 0.3, silence * overall.found);
    if (!peak.sure) {
      doubt(period.begin);
      // Against a peak that is far too low, any slope would pass for a narrow feature.
      peak.found = std::max(peak.found, std::min(peak.atMost, overall.found));
    }
    double width = radius_;
    if (peak.found > silence * overall.found) {
      const double duration = std::min(widthAlong(Along::T, period, peak.found, crossing_),
                                       widthPerDuration * (period.end - period.begin));
      width = std::min({width, waveSpeed_ * duration, waveSpeed_ * widthOfJumps(period, peak)});
      if (search_.usesPosition()) {
        // A value that only tilts across an obstacle asks for no more than the obstacle does.
        const double tilt = std::min(radius_, search_.boundarySize() / 8);
        width = std::min({width, widthAlong(Along::X, period, peak.found, tilt),
                          widthAlong(Along::Y, period, peak.found, tilt)});
      }
    }
    result_.pushes.push_back(
        {{period.begin, period.end < last ? period.end : infinity, width}, peak.found});
  }

  // The greatest first or second derivative of a noticeable feature. A derivative counts if
  // differences confirm it over the steps in which it would make such a feature, which those beside
  // a cusp or a removable pole do not.
  Maximum steepest(int order, Along along, Period period, double peak, double floor) {
    const auto derivative = order == 1 ? &Enclosure::slope : &Enclosure::curvature;
    const auto bound = [&](const Enclosure& box) {
      return box.most - box.least > noticeable * peak ? box.*derivative : 0;
    };
    const auto sample = [&](glm::dvec3 point, Period) {
      const double exact = search_.enclose(point, {point.z, point.z}, along).*derivative;
      for (const double scale : {1.0, 0.5}) {
        const double h = scale * std::pow(noticeable * peak / exact, 1.0 / order);
        glm::dvec3 step{0, 0, 0};
        step[static_cast<int>(along)] = h;
        const double after = search_.valueAt(point + step);
        const double before = search_.valueAt(point - step);
        const double difference = order == 1
                                      ? (after - before) / (2 * h)
                                      : (after - 2 * search_.valueAt(point) + before) / (h * h);
        if (!(std::abs(std::abs(difference) / exact - 1) < 0.25)) return 0.0;
      }
      return exact;
    };
    const Maximum maximum = maximise({along, bound, sample, floor}, period, 0.5);
    if (!maximum.sure) doubt(period.begin);
    return maximum;
  }

  // slope/(gaussianSlope·curvature) is σ for a Gaussian of any height, and 1.65/k for a carrier.
  // A feature far below the peak gets only half the width that it would have at the full height.
  // Corners wider than `widestCorner` are not looked for.
  double widthAlong(Along along, Period period, double peak, double widestCorner) {
    const double widest = along == Along::T ? crossing_ : radius_;
    const Maximum curvature = steepest(2, along, period, peak, peak / (widest * widest));
    const double scale = std::sqrt(peak / curvature.found);
    const double leastSlope = gaussianSlope * peak / std::min(widestCorner, 4 * scale);
    const double slope = steepest(1, along, period, peak, leastSlope).found;
    // Landau's inequality holds for a smooth function, so this one has corners.
    if (slope > leastSlope && slope * slope > 4 * peak * curvature.atMost) {
      return std::min(scale, gaussianSlope * peak / slope / 2);
    }
    if (curvature.found == 0) return infinity;
    return std::clamp(slope / (gaussianSlope * curvature.found), scale / 2, scale / gaussianSlope);
  }

  // Adds the times of the jumps at one place, in order, until there are `most`.
  void findJumps(glm::dvec3 place, Period period, double least, std::size_t most,
                 std::vector<double>& times) {
    if (times.size() >= most || !(search_.enclose(place, period, Along::T).jump > least)) return;
    if (search_.exhausted()) return doubt(period.begin);
    if (const std::optional<double> middle = search_.middleOf(period)) {
      findJumps(place, {period.begin, *middle}, least, most, times);
      return findJumps(place, {*middle, period.end}, least, most, times);
    }
    // Both sides are looked at from a distance, to pass over a value that lasts only an instant.
    const double length = period.end - period.begin;
    const double rise = search_.valueAt({place.x, place.y, period.end + length}) -
                        search_.valueAt({place.x, place.y, std::max(0.0, period.begin - length)});
    if (std::abs(rise) > least && (times.empty() || period.begin > times.back() + 4 * length)) {
      times.push_back(period.begin);
    }
  }

  // In time. Infinite if there are none.
  double widthOfJumps(Period period, const Maximum& peak) {
    const double least = noticeable * peak.found;
    std::vector<double> times;
    if (period.begin == 0 && peakIn({0, 0}, 0.3, least).found > least) times.push_back(0);
    // The period may end exactly at a jump.
    const double margin = std::min(period.end - period.begin, crossing_) / 32;
    period = {std::max(0.0, period.begin - margin), period.end + margin};
    glm::dvec3 place = peak.place;
    if (search_.usesPosition()) {
      const auto sample = [&](glm::dvec3 point, Period part) {
        std::vector<double> found;
        findJumps(point, part, least, 1, found);
        return found.empty() ? 0 : infinity;
      };
      const Maximum anywhere = maximise({Along::T, &Enclosure::jump, sample, least}, period, 0.3);
      if (!anywhere.sure) doubt(period.begin);
      if (anywhere.found > 0) place = anywhere.place;
    }
    search_.withShare(0.5, [&] { findJumps(place, period, least, mostJumps, times); });
    if (times.empty()) return infinity;
    if (times.size() == mostJumps) doubt(times.back());
    firstJump_ = std::min(firstJump_, times.front());
    double width = widthOfJump * crossing_;
    for (std::size_t i = 1; i < times.size(); ++i) {
      width = std::min(width, widthPerDuration * (times[i] - times[i - 1]));
    }
    return width;
  }

  void doubt(double time) { firstDoubt_ = std::min(firstDoubt_, time); }

  void warnOfGrowth(double examined) {
    if (result_.pushes.empty()) result_.pushes.push_back({{examined, infinity, radius_}, 0});
    result_.pushes.back().episode.end = infinity;
    result_.warnings.push_back({Code::ValueGrows, {}, {examined}});
  }

  void warnOfJumpsAndDoubts() {
    if (firstJump_ < infinity)
      result_.warnings.push_back(
          {firstJump_ == 0 ? Code::ValueStartsWithJump : Code::ValueJumps, {}, {firstJump_}});
    if (firstDoubt_ < infinity)
      result_.warnings.push_back({Code::ValueUnexamined, {}, {firstDoubt_}, Advice::SmallerCell});
  }

  BoundarySearch& search_;
  double radius_;
  double waveSpeed_;
  double crossing_;
  double firstJump_ = infinity;
  double firstDoubt_ = infinity;
  BoundaryBandwidth result_;
};

}  // namespace

BoundaryBandwidth estimateBoundaryBandwidth(const std::string& formula,
                                            std::span<const Shape* const> shapes, double radius,
                                            double waveSpeed, double work,
                                            const std::stop_token& stop) {
  BoundarySearch search(Formula(formula), BoundaryTrace(shapes, radius), radius / waveSpeed, work,
                        stop);
  return BandwidthSearch(search, radius, waveSpeed).run();
}

}  // namespace farwave
