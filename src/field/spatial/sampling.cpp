#include "field/spatial/sampling.h"

#include <algorithm>
#include <deque>
#include <utility>

#include "field/exterior_sampler.h"
#include "field/spatial/places.h"
#include "field/spatial/settled.h"
#include "field/stepper_sampler.h"
#include "scene/sounding.h"
#include "solver/plan.h"
#include "solver/planning/cost.h"
#include "solver/spatial/gauge.h"

namespace farwave::spatial {
namespace {

// Some sources that come to rest together: the endless tones of one frequency, or with 0 all the
// others.
struct Voice {
  Plan plan;
  double frequency;  // in scene units
};

std::vector<Voice> voicesOf(const Plan& plan) {
  std::vector<double> frequencies = endlessFrequencies(plan.scene);
  frequencies.push_back(0);
  std::vector<Voice> voices;
  for (const double frequency : frequencies) {
    const auto belongs = [&](const Burst* burst) {
      return (burst != nullptr && burst->isEndless() ? burst->frequency : 0) == frequency;
    };
    voices.push_back(
        {withSources(plan, sounding(plan.scene, belongs)), frequency * plan.units.duration()});
  }
  return voices;
}

// Steps a voice past some events, from just before each time that it sounds until the core is calm.
// Three dimensions leave no wake, so then there is nothing, or else one period over and over.
class Passage {
 public:
  Passage(Stepper& stepper, const Voice& voice, const Places& places, const EventQuery& query,
          std::vector<double>& values, const SolveControl& control)
      : stepper_(stepper),
        voice_(voice),
        places_(places),
        query_(query),
        values_(values),
        control_(control),
        outside_(stepper.layout(), stepper.exterior(), stepper.basis(), values),
        latest_(places.count(), {-1, 0}),
        stepped_(query.count) {
    for (std::uint32_t i = 0; i < query.count; ++i) {
      const Event event = query.eventAt(i);
      if (places.indexOf(event) != Places::inSolid)
        order_.push_back({event.retardedTime + std::min(event.radius, matchingRadius_), i});
    }
    std::ranges::stable_sort(order_, {}, &Waiting::clock);
  }

  // With no events it follows the voice to its end.
  void run() {
    const std::vector<Vec2>& episodes = voice_.plan.excitation.episodes;
    for (std::size_t episode = 0; episode < episodes.size() && !isLost_;
         episode = episodesBegunBy(end_)) {
      const double interval = stepper_.timeOf(stepper_.layout().stepsPerInterval());
      const double intervals = std::floor(
          std::max(0.0, episodes[episode][0] / voice_.plan.units.duration() / interval - 0.1));
      while (next_ < order_.size() && order_[next_].clock < intervals * interval - 1e-12) ++next_;
      if (isDone()) break;
      end_ = intervals * interval;
      isLost_ = intervals > mostIntervals;
      if (!isLost_)
        follow(static_cast<std::int64_t>(intervals) * stepper_.layout().stepsPerInterval());
    }
    finish();
  }

  [[nodiscard]] bool isLost() const { return isLost_; }
  // The clock at which the stepping stopped.
  [[nodiscard]] double end() const { return end_; }
  [[nodiscard]] double loudest() const { return loudest_; }

 private:
  // Beyond this a double no longer tells the steps apart well.
  static constexpr double mostIntervals = 1e11;

  struct Waiting {
    double clock;
    std::uint32_t index;
  };

  struct Reading {
    std::uint32_t index;
    int place;
    std::int64_t firstLevel;
    std::array<double, tapCount> weights;
  };

  [[nodiscard]] bool isIdle() const { return inside_.empty() && outside_.idle(); }
  [[nodiscard]] bool isDone() const {
    return query_.count > 0 && next_ == order_.size() && isIdle();
  }

  [[nodiscard]] std::size_t episodesBegunBy(double time) const {
    const std::vector<Vec2>& episodes = voice_.plan.excitation.episodes;
    return std::ranges::upper_bound(episodes, time * voice_.plan.units.duration(), {}, &Vec2::x) -
           episodes.begin();
  }

  // A silence shorter than a few coupling intervals is not worth stopping for.
  [[nodiscard]] bool isSilent() const {
    const std::vector<Vec2>& episodes = voice_.plan.excitation.episodes;
    const std::size_t begun = episodesBegunBy(
        stepper_.timeOf(stepper_.level() + 4 * stepper_.layout().stepsPerInterval()));
    return (voice_.frequency == 0 || begun == episodes.size()) &&
           stepper_.time() * voice_.plan.units.duration() > episodes[begun - 1][1];
  }

  void follow(std::int64_t level) {
    const int mostSteps = std::max(voice_.plan.slabLimit, affordableSlabs(voice_.plan));
    stepper_.start(voice_.plan.scene, level, control_.stop);
    CoreGauge gauge(stepper_, voice_.frequency);
    Convergence convergence;
    double nextCheck = 0;
    double lastSize = 1;
    bool isCalm = false;
    observe(true);
    gauge.observe();
    while (!isDone() && !isCalm && !(isLost_ = ++steps_ > mostSteps)) {
      stepper_.advance([&] { observe(true); }, control_.stop);
      gauge.observe();
      if (control_.progress && !order_.empty())
        control_.progress(std::min(1.0, stepper_.time() / order_.back().clock));
      if (stepper_.time() < nextCheck || !isSilent()) continue;
      nextCheck = stepper_.time() + 1;
      const double faint = voice_.plan.ringDownAmplitude;
      // What still fades quickly is worth a little more stepping.
      isCalm = voice_.frequency > 0
                   ? convergence.remainderAfter(gauge.change()) <= faint
                   : gauge.size() <= (gauge.size() < lastSize / 2 ? faint / 30 : faint);
      lastSize = gauge.size();
    }
    end_ = stepper_.time();
    loudest_ = std::max(loudest_, gauge.loudest());
    const bool repeats = isCalm && voice_.frequency > 0;
    if (repeats) foldIntoNextPeriod();
    while (!isIdle() || (repeats && next_ < order_.size()))
      stepper_.advance([&] { observe(repeats); }, control_.stop);
  }

  void foldIntoNextPeriod() {
    const double from = StepperSampler::horizon(stepper_.layout(), stepper_.level());
    const std::span left = std::span(order_).subspan(next_);
    for (Waiting& event : left)
      event.clock = from + std::fmod(event.clock - from, 1 / voice_.frequency);
    std::ranges::stable_sort(left, {}, &Waiting::clock);
  }

  void admit(const Waiting& waiting) {
    Event event = query_.eventAt(waiting.index);
    stepped_[waiting.index] = true;
    if (const int place = places_.indexOf(event); place >= 0) {
      const double level = waiting.clock / stepper_.timeOf(1);
      const std::int64_t first =
          std::max(static_cast<std::int64_t>(level) + firstTap, stepper_.level());
      inside_.push_back({waiting.index, place, first,
                         lagrangeWeights(level - static_cast<double>(first - firstTap))});
      return;
    }
    event.retardedTime = waiting.clock - matchingRadius_;
    outside_.add(waiting.index, event);
  }

  void observe(bool admits) {
    const std::int64_t level = stepper_.level();
    for (; admits && next_ < order_.size() &&
           order_[next_].clock < StepperSampler::horizon(stepper_.layout(), level);
         ++next_)
      admit(order_[next_]);
    for (const Reading& reading : inside_) {
      if (level < reading.firstLevel) break;
      auto& [read, value] = latest_[reading.place];
      if (std::exchange(read, level) != level)
        value = places_.read(reading.place, stepper_.fields().u);
      values_[reading.index] += reading.weights[level - reading.firstLevel] * value;
    }
    while (!inside_.empty() && level - inside_.front().firstLevel == tapCount - 1)
      inside_.pop_front();
    if (level % stepper_.layout().stepsPerInterval() == 0) outside_.observe(stepper_.history());
  }

  void finish() {
    const IncidentWaves incident(voice_.plan);
    for (std::size_t i = 0; i < order_.size(); ++i) {
      const std::uint32_t index = order_[i].index;
      if (isLost_ && i >= next_) values_[index] = NAN;
      if (!incident.waves().empty())
        values_[index] +=
            incident.missingAt(query_.eventAt(index), matchingRadius_, stepped_[index]) /
            stepper_.amplitude();
    }
  }

  Stepper& stepper_;
  const Voice& voice_;
  const Places& places_;
  const EventQuery& query_;
  std::vector<double>& values_;
  const SolveControl& control_;
  double matchingRadius_ = stepper_.layout().matchingRadius * stepper_.layout().frame.cell;
  std::vector<Waiting> order_;
  std::size_t next_ = 0;
  std::deque<Reading> inside_;
  ExteriorSampler outside_;
  std::vector<std::pair<std::int64_t, double>> latest_;  // the last level read at each place, and u
  std::vector<bool> stepped_;
  int steps_ = 0;
  bool isLost_ = false;
  double end_ = 0;
  double loudest_ = 0;
};

// Of a far field's events, those until the waves have left or settled. It takes a run to find out.
std::size_t countWhileSounding(Stepper& stepper, const Plan& plan, std::span<const Voice> voices,
                               const EventQuery& query, Samples& samples,
                               const SolveControl& control) {
  const EventQuery none;
  const Places places(plan, stepper, none);
  double end = 0;
  for (const Voice& voice : voices) {
    Passage passage(stepper, voice, places, none, samples.values, control);
    passage.run();
    end = std::max(end, passage.end() + (voice.frequency > 0 ? 4 / voice.frequency : 0));
    if (passage.isLost())
      samples.resolvedUntil =
          std::min(samples.resolvedUntil, passage.end() * plan.units.duration());
  }
  end = std::min(end, samples.resolvedUntil / plan.units.duration()) -
        stepper.layout().matchingRadius * stepper.layout().frame.cell;
  std::size_t count = 0;
  while (count < query.count && query.eventAt(count).retardedTime < std::max(end, 1.0)) ++count;
  return count;
}

}  // namespace

Samples sample(const Plan& plan, const EventQuery& asked, const SolveControl& control) {
  if (plan.options.steady) return sampleSettled(plan, asked, control.stop);
  Stepper stepper(plan, control.stop);
  const std::vector<Voice> voices = voicesOf(plan);
  Samples samples;
  EventQuery query = asked;
  if (query.endsWithWaves)
    query.count = countWhileSounding(stepper, plan, voices, asked, samples, control);
  const Places places(plan, stepper, query);
  samples.values.resize(query.count);
  for (const Voice& voice : voices) {
    Passage passage(stepper, voice, places, query, samples.values, control);
    passage.run();
    samples.loudest = std::max(samples.loudest, plan.excitation.amplitude * passage.loudest());
    if (passage.isLost())
      samples.resolvedUntil =
          std::min(samples.resolvedUntil, passage.end() * plan.units.duration());
  }
  for (double& value : samples.values) value *= plan.excitation.amplitude;
  if (samples.loudest == 0) samples.loudest = plan.excitation.amplitude;
  samples.warnings = places.warningsOfSolids(query);
  samples.accuracy = {.cell = plan.cell, .nodeSteps = stepper.nodeSteps()};
  const auto lost = std::count_if(samples.values.begin(), samples.values.end() - query.aids,
                                  [](double value) { return std::isnan(value); });
  if (lost > 0 || (query.endsWithWaves && std::isfinite(samples.resolvedUntil)))
    samples.accuracy.shortfall = {
        Code::WavesTrapped, {}, {samples.resolvedUntil, 1.0 * lost}, Advice::FollowFurther};
  return samples;
}

}  // namespace farwave::spatial
