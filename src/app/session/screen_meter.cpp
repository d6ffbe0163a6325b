#include "app/session/screen_meter.h"

#include <algorithm>
#include <cmath>

#include "io/input_error.h"
#include "playback/scheduler.h"
#include "playback/shown_samples.h"

namespace farwave {
namespace {

using Request = ScreenMeter::Request;
using Record = ScreenMeter::Record;

constexpr double stepsPerWave = 8;
constexpr double leastSteps = 300;
constexpr double mostSteps = 1500;
// While a front passes, a mean square ripples twice in each period.
constexpr double momentsPerPeriod = 4;
constexpr double mostValuesAtOnce = 100'000;

std::size_t placeCountOf(const Request& request) {
  const double waves = request.screen.length() / request.solve.plan->excitation.shortestWave;
  return 1 + static_cast<std::size_t>(std::clamp(stepsPerWave * waves, leastSteps, mostSteps));
}

double timeBetweenMoments(const Plan& plan) {
  return plan.excitation.shortestWave / plan.scene.waveSpeed / momentsPerPeriod;
}

Record measureScreen(const Plan& plan, const Request& request, const std::stop_token& stop) {
  const std::size_t places = placeCountOf(request);
  const double span = request.times[1] - request.times[0];
  const double intervals = std::min(std::ceil(span / timeBetweenMoments(plan)), mostValuesAtOnce);
  const std::size_t moments = 1 + static_cast<std::size_t>(intervals);
  const auto eventAt = [&](std::size_t i) {
    const std::size_t moment = i / places;
    const double share = static_cast<double>(i % places) / static_cast<double>(places - 1);
    const double time =
        request.times[0] + span * static_cast<double>(moment) / std::max(1.0, intervals);
    return plan.units.eventFromUser(request.screen.at(share), time);
  };
  const Shot shot{.camera = {}, .quantity = Quantity::Intensity, .scattered = request.scattered};
  const Samples samples = sampleShown(plan, shot, moments * places, eventAt, {.stop = stop});
  const auto width = static_cast<std::ptrdiff_t>(places);
  Record record{{}, samples.accuracy.after(samples.warnings)};
  for (auto first = samples.values.begin(); first != samples.values.end(); first += width)
    record.moments.emplace_back(first, first + width);
  return record;
}

Record measureExactly(const Request& request, const std::stop_token& stop) {
  return measureScreen(request.solve.fullPlan(), request, stop);
}

Record measureDraft(const Request& request, const std::stop_token& stop) {
  SolveOnShow draft = request.solve;
  try {
    std::optional<Plan> plan = makePlan(draft.plan->scene, draftOf(draft.plan->options), stop);
    if (!plan) return {};
    draft.plan = std::make_shared<const Plan>(std::move(*plan));
  } catch (const InputError&) {
    // A scene can be too fine for a draft.
    draft = unchecked(draft);
  }
  return measureScreen(draft.fullPlan(), request, stop);
}

// Time is cut into equal spans, so that the request stays the same while it runs through one.
Request spanAround(Request request, double wanted) {
  const double most = mostValuesAtOnce / static_cast<double>(placeCountOf(request));
  const double span = std::min(wanted, most * timeBetweenMoments(*request.solve.plan));
  const double now = request.times[0];
  const double first = std::floor(now / span) * span;
  request.times = {std::min(first, now), std::max(first + span, now)};
  return request;
}

ScreenProfile profileAt(const Request& request, const Record& record, double time) {
  const auto last = static_cast<double>(record.moments.size() - 1);
  const double place =
      last > 0 ? std::clamp((time - request.times[0]) / (request.times[1] - request.times[0]), 0.0,
                            1.0) *
                     last
               : 0;
  std::vector<double> values = record.moments[static_cast<std::size_t>(place)];
  const std::vector<double>& next = record.moments[static_cast<std::size_t>(std::ceil(place))];
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] = std::lerp(values[i], next[i], place - std::floor(place));
  return {request.screen, std::move(values)};
}

}  // namespace

bool ScreenMeter::Request::covers(const Request& other) const {
  return generation == other.generation && solve.doublings == other.solve.doublings &&
         screen == other.screen && scattered == other.scattered && times[0] <= other.times[0] &&
         other.times[1] <= times[1];
}

ScreenMeter::ScreenMeter(const std::function<void()>& wake)
    : draft_(measureDraft, wake), exact_(measureExactly, wake) {}

bool ScreenMeter::draftCovers(const Request& request) const {
  return draft_.answered() && draft_.answered()->covers(request);
}

void ScreenMeter::update(const Situation& now) {
  const bool moving = now.dragging || now.timeInPlay > 0;
  std::optional<Request> draft;
  if (now.solved || now.dragging) {
    draft = draftCovers(now.request)              ? *draft_.answered()
            : now.timeInPlay > 0 && !now.dragging ? spanAround(now.request, now.timeInPlay)
                                                  : now.request;
  }
  const bool arrived = draft_.update(draft, now.dragging ? Overtaken::Finishes : Overtaken::Stops);
  const bool refines = now.solved && now.mayRefine && !moving && !draft_.busy();
  exact_.update(refines ? std::optional(now.request) : std::nullopt);

  const bool caughtUp = now.solved && (isExact() || draftCovers(now.request));
  const double time = now.request.times[0];
  if (isExact()) {
    profile_ = profileAt(now.request, exact_.result(), time);
  } else if (arrived || caughtUp) {
    profile_ = profileAt(*draft_.answered(), draft_.result(), time);
  }
  lag_.update(std::chrono::steady_clock::now(), caughtUp, arrived);
  if (!profile_) return;
  using enum ScreenProfile::Standing;
  profile_->standing = isExact() ? Exact : lag_.isLong() ? OutOfDate : Draft;
}

void ScreenMeter::clear() {
  draft_.clear();
  exact_.clear();
  profile_.reset();
  lag_ = {};
}

Diagnostics ScreenMeter::warnings() const {
  return isExact() ? exact_.result().warnings : Diagnostics{};
}

}  // namespace farwave
