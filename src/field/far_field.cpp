#include "field/far_field.h"

#include <algorithm>

#include "field/tolerance.h"

namespace farwave {
namespace {

// Enough for a smooth plot, and far more than the spectrum needs.
constexpr double samplesPerShortestWave = 12;
// However long a wave is trapped, the table stays of a size that can be held and written.
constexpr double mostValues = 2e7;

// From one time of the tail to the next. Straight lines then follow the tail to a thousandth.
constexpr double tailGrowth = 1.04;

// Every direction at one time after another.
EventQuery queryAtInfinity(const Units& units, std::span<const Direction> directions,
                           std::size_t timeCount, std::function<double(std::size_t)> timeAt) {
  std::vector<Vec3> ways;
  for (const Direction direction : directions)
    ways.push_back(units.eventAtInfinity(direction, 0).unit());
  return {directions.size() * timeCount,
          [ways = std::move(ways), timeAt = std::move(timeAt)](std::size_t i) {
            return Event::towards(ways[i % ways.size()], INFINITY, timeAt(i / ways.size()));
          }};
}

FarField fieldOf(std::span<const Direction> directions, Samples samples) {
  FarField field{{}, {}, std::move(samples)};
  for (const auto [angle, elevation] : directions) {
    field.angles.push_back(angle);
    field.elevations.push_back(elevation);
  }
  return field;
}

Samples inUserUnits(const Plan& plan, Samples samples) {
  for (std::vector<double>* numbers : {&samples.values, &samples.errors}) {
    for (double& number : *numbers) number *= spreading(plan.units.space, plan.units.radius);
  }
  return samples;
}

// One solve, which finds for how long the waves leave. Its times are in scene units.
struct Passage {
  std::vector<double> times;
  std::size_t tailCount = 0;  // of the last times
  Samples samples = {};
};

Passage followPassage(const Plan& plan, std::span<const Direction> directions,
                      const SolveControl& control) {
  const double step =
      std::min(plan.excitation.shortestWave / plan.units.radius, 1.0) / samplesPerShortestWave;
  const auto timeAt = [&](std::size_t i) { return static_cast<double>(i) * step - 1; };
  const auto count =
      static_cast<std::size_t>(std::max(2.0, mostValues / static_cast<double>(directions.size())));
  std::vector<double> tail;
  EventQuery query = queryAtInfinity(plan.units, directions, count, timeAt);
  query.endsWithWaves = true;
  query.tailAfter = [&](std::size_t taken) {
    const double last = timeAt(taken / directions.size() - 1);
    const double silence = last - plan.excitation.end / plan.units.duration();
    std::vector<Event> events;
    for (int k = 1; std::pow(tailGrowth, k) < longestTail; ++k) {
      tail.push_back(last + silence * (std::pow(tailGrowth, k) - 1));
      for (const Direction direction : directions)
        events.push_back(plan.units.eventAtInfinity(direction, tail.back()));
    }
    return events;
  };
  Passage passage{{}, 0, sampleOnce(plan, query, control)};
  std::vector<double>& values = passage.samples.values;
  while (!values.empty() && std::isnan(values.back())) values.pop_back();
  if (values.size() < directions.size()) return {};
  const std::size_t even = values.size() / directions.size() - tail.size();
  for (std::size_t i = 0; i < even; ++i) passage.times.push_back(timeAt(i));
  std::optional<Diagnostic>& shortfall = passage.samples.accuracy.shortfall;
  if (even == count || (shortfall && shortfall->code == Code::WavesTrapped)) {
    passage.samples.resolvedUntil = passage.times.back() * plan.units.duration();
    shortfall = {Code::FarFieldCutOff, {}, {passage.samples.resolvedUntil}, Advice::FollowFurther};
  }
  passage.tailCount = tail.size();
  passage.times.insert(passage.times.end(), tail.begin(), tail.end());
  values.resize(passage.times.size() * directions.size());
  return passage;
}

}  // namespace

FarField farField(const Plan& plan, std::span<const Direction> directions,
                  std::span<const double> times, const SolveControl& control) {
  const auto timeAt = [&](std::size_t i) { return times[i] / plan.units.duration(); };
  FarField field = fieldOf(
      directions,
      inUserUnits(plan,
                  sampleEvents(plan, queryAtInfinity(plan.units, directions, times.size(), timeAt),
                               control)));
  field.times.assign(times.begin(), times.end());
  return field;
}

FarField farField(const Plan& plan, std::span<const Direction> directions,
                  const SolveControl& control) {
  if (directions.empty()) return {};
  Passage passage = followPassage(plan, directions, control);
  if (passage.times.empty()) return {};
  Inquiry inquiry{queryAtInfinity(plan.units, directions, passage.times.size(),
                                  [&](std::size_t i) { return passage.times[i]; })};
  inquiry.first = std::move(passage.samples);
  FarField field =
      fieldOf(directions, inUserUnits(plan, answer(plan, std::move(inquiry), control)));
  std::vector<double>& values = field.samples.values;
  if (values.empty()) return {};
  const std::size_t even = passage.times.size() - passage.tailCount;
  for (std::size_t i = 0; i < passage.times.size(); ++i)
    (i < even ? field.times : field.tailTimes).push_back(passage.times[i] * plan.units.duration());
  field.tailValues.assign(values.end() - std::ssize(field.tailTimes) * std::ssize(directions),
                          values.end());
  values.resize(even * directions.size());
  if (!field.samples.errors.empty()) field.samples.errors.resize(values.size());
  return field;
}

}  // namespace farwave
