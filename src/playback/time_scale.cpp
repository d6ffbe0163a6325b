#include "playback/time_scale.h"

#include <algorithm>
#include <cmath>

#include "playback/number_labels.h"
#include "scene/geometry.h"

namespace farwave {
namespace {

// Of the slider. Most of it goes to the time in which most happens.
constexpr double linearShare = 0.6;
// The logarithmic part ends at this position, and at this multiple of the linear part's end.
constexpr double logarithmEnd = 0.96;
constexpr double logarithmRange = 2e6;
// In scene units. Beyond it a float could not hold the radius of the front.
constexpr double latestTime = 1e30;

// The linear part, in scene units.
constexpr double longestLinearPart = 200;
constexpr double timeToLeave = 4;
constexpr double quietShareOfPeak = 0.03;

// Past the linear part, playback speeds up by a factor of e in this many seconds.
constexpr double secondsPerFold = 1;

double linearEndOf(const Solution& solution) {
  const double unit = solution.plan->units.duration();
  // An endless tone never falls quiet, so there is time for its pattern to form.
  if (const Plan& plan = *solution.plan; hasSettledWaves(plan)) {
    const double start = plan.excitation.episodes.empty() || plan.options.steady
                             ? 0
                             : plan.excitation.episodes.back()[1] / unit;
    return unit * std::min(start + 2 * timeToLeave, longestLinearPart);
  }
  const double sourcesEnd = solution.plan->excitation.end / unit;
  double end = std::isfinite(sourcesEnd) ? sourcesEnd + timeToLeave : 0;
  if (solution.finished) {
    double peak = 0;
    for (const SolvedSlab& slab : solution.slabs) {
      peak = std::max(peak, slab.scenePeak);
      const double start = slab.span.begin;
      const bool resolved = start * unit < solution.resolvedUntil;
      if (resolved && slab.scenePeak > quietShareOfPeak * peak) end = std::max(end, start + 1);
    }
  }
  return unit * std::clamp(end, TimeScale::shortestLinearPart, longestLinearPart);
}

// Past the linear part t = end + bend·(e^x − 1), where x grows evenly along the slider. This is the
// bend, over the end, that gives the slider no kink and the logarithmic part its range.
double relativeBend() {
  constexpr int iterations = 8;
  double bend = 1;
  for (int i = 0; i < iterations; ++i) {
    bend = (logarithmEnd - linearShare) / (linearShare * std::log(logarithmRange / bend));
  }
  return bend;
}

}  // namespace

TimeScale::TimeScale(double unit, double linearEnd)
    : unit_(unit), linearEnd_(linearEnd), bend_(relativeBend() * linearEnd) {}

TimeScale::TimeScale(const Solution& solution)
    : TimeScale(solution.plan->units.duration(), linearEndOf(solution)) {}

double TimeScale::lastTime() const { return latestTime * unit_; }

double TimeScale::positionOf(double time) const {
  if (time <= linearEnd_) return linearShare * std::max(time, 0.0) / linearEnd_;
  if (time >= lastTime()) return 1;
  const double even =
      linearShare * (1 + bend_ / linearEnd_ * std::log1p((time - linearEnd_) / bend_));
  if (even <= logarithmEnd) return even;
  const double past = (even - logarithmEnd) / (1 - logarithmEnd);
  return logarithmEnd + (1 - logarithmEnd) * past / (1 + past);
}

double TimeScale::timeAt(double position) const {
  if (position <= linearShare) return linearEnd_ * std::max(position, 0.0) / linearShare;
  if (position >= 1) return lastTime();
  double even = position;
  if (position > logarithmEnd) {
    even = logarithmEnd + (1 - logarithmEnd) * (position - logarithmEnd) / (1 - position);
  }
  const double folds = (even / linearShare - 1) * linearEnd_ / bend_;
  return std::min(linearEnd_ + bend_ * std::expm1(folds), lastTime());
}

double TimeScale::advance(double time, double seconds) const {
  const double speed = radiiPerSecond * unit_;
  const double fold = speed * secondsPerFold;
  const double past = time - linearEnd_;
  // Seconds of playback since the end of the linear part.
  const double clock =
      seconds + (past <= 0 ? past / speed : secondsPerFold * std::log1p(past / fold));
  const double next =
      linearEnd_ + (clock <= 0 ? clock * speed : fold * std::expm1(clock / secondsPerFold));
  return std::clamp(next, 0.0, lastTime());
}

std::vector<TimeTick> TimeScale::ticks(double leastGap, bool isSi) const {
  std::vector<TimeTick> ticks;
  double lastLabelled = -1;
  const auto add = [&](double time, const std::string& label) {
    const double position = positionOf(time);
    const bool fits = position - lastLabelled >= leastGap && 1 - position >= leastGap;
    if (fits && !label.empty()) lastLabelled = position;
    ticks.push_back({time, fits ? label : ""});
  };
  constexpr double leastUsefulGap = 0.01;
  const double step = roundStep(std::max(leastGap, leastUsefulGap) * linearEnd_ / linearShare);
  for (int half = 0; half * step / 2 <= linearEnd_; ++half) {
    const double time = half * step / 2;
    const std::string label =
        isSi && half > 0 ? quantityLabel(time, Dimension::Time, true) : tickLabel(time, step);
    add(time, half % 2 == 0 ? label : "");
  }
  for (double power = std::floor(std::log10(linearEnd_)) + 1;
       positionOf(std::pow(10, power)) <= logarithmEnd; ++power) {
    add(std::pow(10, power), quantityLabel(std::pow(10, power), Dimension::Time, isSi));
  }
  ticks.push_back({lastTime(), "∞"});
  return ticks;
}

}  // namespace farwave
