#include "field/frequency_sweep.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "field/solves.h"
#include "math/arithmetic.h"
#include "platform/stopped.h"
#include "scene/geometry.h"
#include "scene/validate.h"
#include "solver/plan.h"
#include "solver/problem/standards.h"
#include "solver/steady/settled_waves.h"

namespace farwave {
namespace {

// With fewer, a factorisation for each is quicker.
constexpr std::ptrdiff_t leastInFocus = 5;

// Its strip grows with its wavelength, and moves the scene's centre.
bool hasBeam(const Scene& scene) {
  return std::ranges::any_of(
      scene.sources, [](const Source& source) { return std::holds_alternative<Beam>(source); });
}

struct Stretch {
  std::vector<double> frequencies;  // each once, in order
  std::vector<std::size_t> rows = {};
};

// A stretch is wider where the scene sets the cell, and not the wave. In full three dimensions one
// run gives all frequencies.
std::vector<Stretch> stretchesOf(const SweepQuestion& question, std::vector<std::size_t> rows,
                                 const Plan& top) {
  const double coarsest = top.units.radius / standardsFor(top.options.quality).cellsPerRadius;
  const double longWaves = *top.options.steadyFrequency * top.cell / coarsest;
  std::vector<Stretch> stretches;
  std::ranges::reverse(rows);
  for (const std::size_t row : rows) {
    const double frequency = question.frequencyOf(row);
    const double highest = stretches.empty() ? INFINITY : stretches.back().frequencies.front();
    const double ratio = top.units.space == Space::Full ? 1e4
                         : hasBeam(top.scene)           ? 1
                         : highest < longWaves          ? 3
                                                        : 1.25;
    if (frequency * ratio < highest) stretches.push_back({{frequency}});
    if (frequency != stretches.back().frequencies.back())
      stretches.back().frequencies.push_back(frequency);
    stretches.back().rows.push_back(row);
  }
  std::ranges::reverse(stretches);
  for (Stretch& stretch : stretches) std::ranges::reverse(stretch.frequencies);
  return stretches;
}

// The numbers of a row share one reading where their events are the same.
void readEvents(SettledReader& reader, const SweepQuestion& question, const EventQuery& query,
                std::span<const std::size_t> indices, Samples& samples) {
  std::vector<double> row(question.width);
  std::optional<Event> last;
  double buried = 0;
  for (const std::size_t index : indices) {
    const Event event = query.eventAt(index);
    const bool isFigure = question.reading == Reading::Figures;
    if (!last || (!isFigure && last->placeKey() != event.placeKey())) {
      question.read(reader, event, row);
      buried +=
          index + query.aids < query.count && std::isfinite(event.radius) && reader.isInSolid(event)
              ? 1
              : 0;
    }
    last = event;
    samples.values[index] = row[query.channelAt(index) % question.width];
  }
  Samples found = reader.findings();
  if (buried > 0)
    found.warnings.push_back(
        {Code::PointsInSolid, {}, {buried, surfaceTolerance * reader.plan().units.radius}});
  takeFindings(samples, found);
  if (question.reading != Reading::Figures)
    samples.loudest =
        samples.loudest > 0 ? std::min(samples.loudest, found.loudest) : found.loudest;
}

Samples sweepOnce(const Plan& plan, const SweepQuestion& question,
                  std::span<const double> frequencies, const EventQuery& query,
                  const SolveControl& control) {
  std::vector<std::vector<std::size_t>> events(frequencies.size());
  for (std::size_t i = 0; i < query.count; ++i)
    events[query.channelAt(i) / question.width].push_back(i);
  Samples samples;
  samples.values.resize(query.count);
  EventQuery recorded = query;
  recorded.needsGradients = question.readsVelocity;
  const std::unique_ptr<SettledScene> waves =
      settledSceneOf(plan, recorded, frequencies, control.stop);
  for (auto next = frequencies.begin(), end = next; next != frequencies.end(); ++next) {
    if (next == end) {
      end = std::upper_bound(next, frequencies.end(), *next + waves->reachFrom(*next));
      if (end - next < leastInFocus) end = next + 1;
      waves->focusOn(end - next > 1 ? Vec2(*next, *(end - 1)) : Vec2(0));
    }
    readEvents(*waves->readerAt(*next), question, query, events[next - frequencies.begin()],
               samples);
    if (control.progress)
      control.progress((1.0 + (next - frequencies.begin())) / std::ssize(frequencies));
  }
  samples.accuracy.nodeSteps = waves->nodeSteps();
  return samples;
}

Samples answerOnce(const Plan& plan, const SweepQuestion& question, const Stretch& stretch,
                   const SolveControl& control) {
  const std::size_t width = question.width;
  const auto channelAt = [&](std::size_t i) {
    return width * (std::ranges::lower_bound(stretch.frequencies,
                                             question.frequencyOf(stretch.rows[i / width])) -
                    stretch.frequencies.begin()) +
           i % width;
  };
  const EventQuery query{.count = stretch.rows.size() * width,
                         .eventAt =
                             [&](std::size_t i) {
                               return question.eventOf(plan.units, stretch.rows[i / width],
                                                       i % width);
                             },
                         .channelAt = channelAt,
                         .channelsTogether = width};
  const auto solve = [&](const Plan& own, const EventQuery& asked, const SolveControl& part) {
    return sweepOnce(own, question, stretch.frequencies, asked, part);
  };
  return answer(plan,
                {.query = query,
                 .reading = question.reading,
                 .solve = solve,
                 .refines = stretch.frequencies.size() == 1 || plan.units.space == Space::Full},
                control);
}

// The largest error of a row, over its own number or its own phasor.
double errorOfRow(const SweepQuestion& question, const Samples& samples, std::size_t row) {
  const std::size_t step = question.reading == Reading::Figures ? 1 : 2;
  double worst = 0;
  for (std::size_t i = row * question.width; i < (row + 1) * question.width; i += step) {
    const std::size_t last = i + step - 1;
    worst = std::fmax(worst, std::hypot(samples.errors[i], samples.errors[last]) /
                                 std::hypot(samples.values[i], samples.values[last]));
  }
  return worst;
}

// The check looks at a sample of the rows, which may pass over the one frequency that rings.
double worstFrequencyOf(const SweepQuestion& question, const Stretch& stretch,
                        const Samples& samples) {
  constexpr double quiet = 1e-2;
  std::map<double, Vec2> squares;
  for (std::size_t i = 0; i < samples.errors.size(); ++i) {
    squares.try_emplace(question.frequencyOf(stretch.rows[i / question.width]), 0).first->second +=
        Vec2(square(samples.errors[i]), square(samples.values[i]));
  }
  double loudest = 0;
  for (const auto& [frequency, sums] : squares) loudest = std::fmax(loudest, sums[1]);
  double worst = NAN;
  for (const auto& [frequency, sums] : squares) {
    if (sums[1] > square(quiet) * loudest && sums[1] > square(1e-5 * samples.loudest))
      worst = std::fmax(worst, std::sqrt(sums[0] / sums[1]));
  }
  return worst;
}

// Some rows of a stretch, and their places in it.
struct Remainder {
  Stretch stretch = {};
  std::vector<std::size_t> places = {};
};

// The rows that miss the tolerance: together while they are many, and else by their frequencies.
std::vector<Remainder> remaindersOf(const SweepQuestion& question, const Remainder& solved,
                                    const Samples& samples, const Plan& plan) {
  const Stretch& stretch = solved.stretch;
  std::map<double, std::vector<std::size_t>> missed;
  for (std::size_t place = 0; place < stretch.rows.size(); ++place)
    missed[question.frequencyOf(stretch.rows[place])].push_back(place);
  // A frequency keeps to one grid, so that its places can be compared.
  std::erase_if(missed, [&](const auto& entry) {
    return std::ranges::none_of(entry.second, [&](std::size_t place) {
      return errorOfRow(question, samples, place) > plan.tolerance;
    });
  });
  std::vector<Remainder> remainders;
  for (const auto& [frequency, places] : missed) {
    if (remainders.empty() ||
        (std::ssize(missed) < leastInFocus && plan.units.space != Space::Full))
      remainders.emplace_back();
    remainders.back().stretch.frequencies.push_back(frequency);
    for (const std::size_t place : places) {
      remainders.back().stretch.rows.push_back(stretch.rows[place]);
      remainders.back().places.push_back(solved.places[place]);
    }
  }
  return remainders;
}

void takeRows(Samples& whole, const Samples& part, std::span<const std::size_t> places) {
  const std::size_t width = part.values.size() / places.size();
  whole.values.resize(std::max(whole.values.size(), part.values.size()));
  whole.errors.resize(std::max(whole.errors.size(), part.errors.size()));
  for (std::size_t i = 0; i < part.values.size(); ++i) {
    const std::size_t place = places[i / width] * width + i % width;
    whole.values[place] = part.values[i];
    if (!part.errors.empty()) whole.errors[place] = part.errors[i];
  }
}

// Moves the plan on to a grid finer than this cell, or returns what that would need.
Advice refinePlan(Plan& plan, double cell, double spent) {
  constexpr double finerBy = 1.4;
  std::optional<Plan> finer = withCell(plan, cell / finerBy);
  if (!finer) return Advice::MoreMemory;
  if (spent > workAllowed(plan) || (isFactorised(plan) && !isFactorised(*finer)))
    return Advice::MoreEffort;
  plan = std::move(*finer);
  return Advice::None;
}

// Only the frequencies by a sharp resonance need fine cells, so each grid takes fewer than the
// last.
Samples answerStretch(Plan plan, const SweepQuestion& question, const Stretch& stretch,
                      SolveControl control) {
  Samples whole;
  std::vector<Remainder> left{{stretch, std::vector<std::size_t>(stretch.rows.size())}};
  std::iota(left[0].places.begin(), left[0].places.end(), 0);
  for (; !left.empty(); control.progress = {}) {
    const Remainder next = std::move(left.back());
    left.pop_back();
    Samples part = answerOnce(plan, question, next.stretch, control);
    if (part.values.empty()) return {};
    takeRows(whole, part, next.places);
    Accuracy& accuracy = part.accuracy;
    if (next.stretch.frequencies.size() > 1 && question.reading != Reading::Figures)
      accuracy.error = std::fmax(accuracy.error, worstFrequencyOf(question, next.stretch, part));
    if (accuracy.error > plan.tolerance && !accuracy.shortfall) {
      left = remaindersOf(question, next, part, plan);
      const Advice limit = left.empty() ? Advice::None
                                        : refinePlan(plan, accuracy.cell,
                                                     whole.accuracy.nodeSteps + accuracy.nodeSteps);
      if (limit == Advice::None) {
        accuracy.error = plan.tolerance;
      } else {
        accuracy.shortfall = toleranceMissed(plan, accuracy, limit);
        left.clear();
      }
    }
    takeFindings(whole, part);
  }
  return whole;
}

}  // namespace

Plan planOfStretch(const Scene& scene, SolveOptions options, Vec2 frequencies,
                   const std::stop_token& stop) {
  options.steady = true;
  options.steadyFrequency.reset();
  const auto planAt = [&](double frequency) {
    const Scene tuned = retuned(scene, frequency);
    if (hasBeam(scene)) validateScene(tuned);
    std::optional<Plan> plan = makePlan(tuned, options, stop);
    throwIfStopped(stop);
    return retuned(std::move(*plan), frequencies[1]);
  };
  Plan top = planAt(frequencies[1]);
  if (!hasBeam(scene) || frequencies[0] == frequencies[1]) return top;
  Plan wide = planAt(frequencies[0]);
  wide.excitation.shortestWave = top.excitation.shortestWave;
  return withCell(wide, top.cell).value_or(wide);
}

Samples sweep(const Scene& scene, const SolveOptions& options, const SweepQuestion& question,
              const SolveControl& control) {
  if (question.rows == 0) return {};
  std::vector<std::size_t> rows(question.rows);
  std::iota(rows.begin(), rows.end(), 0);
  std::ranges::stable_sort(rows, {}, question.frequencyOf);
  std::optional<Plan> top;
  try {
    top = planOfStretch(scene, options, Vec2(question.frequencyOf(rows.back())), control.stop);
  } catch (const Stopped&) {
    return {};
  }
  const std::vector<Stretch> stretches = stretchesOf(question, std::move(rows), *top);
  const std::vector<Samples> parts = solveEach(
      static_cast<int>(stretches.size()), roomForSettledWaves(*top), options, control,
      [&](int index, const SolveControl& part) {
        const Stretch& stretch = stretches[index];
        const Vec2 range{stretch.frequencies.front(), stretch.frequencies.back()};
        return answerStretch(
            &stretch == &stretches.back() ? *top : planOfStretch(scene, options, range, part.stop),
            question, stretch, part);
      });
  if (parts.empty()) return {};
  Samples whole{std::vector<double>(question.rows * question.width), INFINITY, top->warnings};
  whole.errors.resize(parts.front().errors.empty() ? 0 : whole.values.size(), NAN);
  for (std::size_t index = 0; index < parts.size(); ++index) {
    takeFindings(whole, parts[index]);
    for (std::size_t i = 0; i < parts[index].values.size(); ++i) {
      const std::size_t place =
          stretches[index].rows[i / question.width] * question.width + i % question.width;
      whole.values[place] = parts[index].values[i];
      if (!whole.errors.empty() && !parts[index].errors.empty())
        whole.errors[place] = parts[index].errors[i];
    }
  }
  return whole;
}

}  // namespace farwave
