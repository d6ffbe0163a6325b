#include "field/tolerance.h"

#include <algorithm>

#include "field/earshot.h"
#include "platform/parallel.h"
#include "solver/planning/cell.h"
#include "solver/planning/cost.h"
#include "solver/steady/settled_waves.h"

namespace farwave {
namespace {

// Of one cell to the next. Closer ones would differ by too small a part of their error.
constexpr double firstRatio = 1.4;
constexpr double leastRatio = 1.25;
constexpr double mostRatio = 2.2;
// Errors fall as the cell to a power, which is 2 at walls and up to 6 in open water.
constexpr double cautiousOrder = 2;
constexpr double usualOrder = 2.5;
constexpr double slowOrder = 1.5;
// The tip of a sheet converges at first order, and nothing is much slower.
constexpr double leastOrder = 0.75;
// A wall falls differently on each grid, so the error of a much finer one is still this share of
// their difference.
constexpr double leastShare = 0.4;
// The next cell aims this far within the tolerance.
constexpr double margin = 0.6;
// At effort 1, for all the solves of one answer. Full three dimensions have three times as much.
constexpr double refiningBudget = 2e10;

// Two solves.
struct Comparison {
  double ratio = 1;  // of their cells
  double difference = 0;
};

// An impedance and a jump in density each bring a length that may be far below the cell, such as
// Z/k or a layer's thickness. Until the cell resolves it, the error falls more slowly.
double expectedOrder(const Scene& scene) {
  const auto absorbs = [](const Obstacle& wall) { return wall.boundary == Boundary::Impedance; };
  const auto jumps = [](const Medium& medium) {
    return medium.density != 1 || !medium.densityProfile.empty();
  };
  const bool slow =
      std::ranges::any_of(scene.obstacles, absorbs) || std::ranges::any_of(scene.media, jumps);
  return slow ? slowOrder : usualOrder;
}

// The highest that the fall from one difference to the next bears out.
double observedOrder(const Comparison& earlier, const Comparison& later, Space space) {
  // In full three dimensions the error at a smooth wall falls as the cube of the cell. What is left
  // at an edge is partly chance, which may hide a fall altogether.
  double order = space == Space::Full ? 3 : cautiousOrder;
  while (order > (space == Space::Full ? slowOrder : leastOrder) &&
         later.difference * (std::pow(earlier.ratio, order) - 1) >
             earlier.difference * (1 - std::pow(later.ratio, -order)))
    order -= 0.25;
  return order;
}

// The work grows as the fourth power, so a long way is gone in equal steps, each of which corrects
// the aim. A short step would mostly show how differently the edges fall on each grid.
double ratioInSpace(double wanted) {
  constexpr double longestStep = 2;
  const double steps = std::max(1.0, std::ceil(std::log(wanted) / std::log(longestStep)));
  return std::max(firstRatio, std::pow(wanted, 1 / steps));
}

Samples solveOnce(const Inquiry& inquiry, const Plan& plan, const EventQuery& query,
                  const SolveControl& control) {
  return inquiry.solve ? inquiry.solve(plan, query, control) : sampleOnce(plan, query, control);
}

// A grid that cannot be coarser, as the single chart's least, is held against a finer one.
std::optional<Plan> checkOf(const Plan& plan, double cell) {
  std::optional<Plan> other = withCell(plan, firstRatio * cell);
  return other && other->cell >= leastRatio * cell ? other : withCell(plan, cell / firstRatio);
}

// A small solve keeps one thread busier than two. In a large one they are all busy, and memory is
// dear. The number of threads plays no part here, so that it cannot change the result.
bool leavesRoomForCheck(const Plan& plan) {
  constexpr double mostBytes = 6e7;
  return plan.units.space != Space::Full && plan.method == Method::Matching &&
         plan.cost.solveBytes < std::min(mostBytes, memoryLimitOf(plan.options) / 4) &&
         (!plan.options.steady || roomForSettledWaves(plan) > 1);
}

class Refiner {
 public:
  Refiner(const Plan& plan, Inquiry inquiry, const SolveControl& control)
      : plan_(plan),
        inquiry_(std::move(inquiry)),
        control_(control),
        yardstick_(plan, inquiry_.query, inquiry_.reading, inquiry_.isPicture) {}

  Samples run() && {
    !inquiry_.solve && !inquiry_.first && leavesRoomForCheck(plan_) ? solveBesideCheck()
                                                                    : solveThenCheck();
    Advice limit = Advice::None;
    while (inquiry_.refines && !stopped() && accuracy().error > plan_.tolerance &&
           !accuracy().shortfall && limit == Advice::None)
      limit = refine();
    if (stopped()) return {};
    if (limit != Advice::None) accuracy().shortfall = toleranceMissed(plan_, accuracy(), limit);
    best_.values.resize(inquiry_.query.count);
    if (control_.progress) control_.progress(1);
    return std::move(best_);
  }

 private:
  [[nodiscard]] bool stopped() const { return control_.stop.stop_requested(); }
  Accuracy& accuracy() { return best_.accuracy; }

  // No one knows how many will follow, so each takes most of what is left of the progress.
  Samples solve(const Plan& plan, const EventQuery& query) {
    const double from = done_;
    done_ = std::lerp(done_, 1.0, 0.7);
    const auto report = [&](double fraction) {
      if (control_.progress) control_.progress(std::lerp(from, done_, fraction));
    };
    Samples samples = solveOnce(inquiry_, plan, query, {control_.stop, report});
    spent_ += samples.accuracy.nodeSteps;
    return samples;
  }

  void solveThenCheck() {
    const bool known = inquiry_.first && yardstick_.query().count == inquiry_.query.count;
    best_ = known ? std::move(*inquiry_.first) : solve(plan_, yardstick_.query());
    spent_ = accuracy().nodeSteps;
    const std::optional<Plan> other = stopped() ? std::nullopt : checkOf(plan_, accuracy().cell);
    if (!other) return;
    const Samples second = solve(*other, yardstick_.surroundings(best_.values));
    if (stopped()) return;
    yardstick_.calibrate(best_.values, second.values, best_.loudest);
    judgeAgainst(second);
  }

  // The surroundings that wait for the values can only lessen the error, so they are looked at only
  // if it is too large. A sketch is enough to show their size.
  void solveBesideCheck() {
    const std::optional<Plan> other = checkOf(plan_, plan_.cell);
    if (!other) return solveThenCheck();
    const EventQuery around = yardstick_.surroundings({});
    Samples second;
    withThreads(plan_.options.threads, [&] {
      parallelFor(2, [&](int which) {
        if (which == 0) best_ = solve(plan_, yardstick_.query());
        if (which == 1)
          withThreads(std::max(1, availableThreads() / 3),
                      [&] { second = sampleOnce(*other, around, {control_.stop}); });
      });
    });
    if (stopped()) return;
    spent_ += second.accuracy.nodeSteps;
    yardstick_.calibrate(best_.values, second.values, best_.loudest);
    judgeAgainst(second);
    if (accuracy().error <= plan_.tolerance || !yardstick_.awaitsValues()) return;
    const double cell =
        std::min(firstRatio * other->cell, plan_.units.radius / leastCellsPerRadius);
    const Samples sketch = solve(withCell(plan_, std::max(cell, other->cell)).value_or(*other),
                                 yardstick_.surroundings(best_.values));
    if (stopped()) return;
    yardstick_.calibrate(best_.values, sketch.values, best_.loudest);
    earlier_.reset();
    judgeAgainst(second);
  }

  void judgeAgainst(const Samples& other) {
    const Comparison latest{other.accuracy.cell / accuracy().cell,
                            yardstick_.difference(best_.values, other.values)};
    order_ =
        earlier_ ? observedOrder(*earlier_, latest, plan_.units.space) : expectedOrder(plan_.scene);
    earlier_ = latest;
    const double share = std::max(1 / std::abs(std::pow(latest.ratio, order_) - 1), leastShare);
    accuracy().error = share * latest.difference;
    best_.errors.resize(inquiry_.query.count);
    for (std::size_t i = 0; i < best_.errors.size(); ++i)
      best_.errors[i] = share * std::abs(best_.values[i] - other.values[i]);
  }

  // Returns what a finer cell would need, if it is out of reach.
  Advice refine() {
    const double wanted = std::pow(accuracy().error / (margin * plan_.tolerance),
                                   1 / (order_ < slowOrder ? order_ : usualOrder));
    const bool isInSpace = plan_.units.space == Space::Full;
    const double affordable = std::pow((workAllowed(plan_) - spent_) / accuracy().nodeSteps,
                                       isInSpace ? 1.0 / 4 : 1.0 / 3);
    if (!(affordable >= leastRatio)) return Advice::MoreEffort;
    // A dear solve is many waves wide, where the error falls far faster than was assumed.
    const bool isWary = !refined_ && accuracy().nodeSteps > refiningBudget / 20;
    const double ratio = std::min(
        affordable, isInSpace ? ratioInSpace(wanted)
                              : std::clamp(wanted, leastRatio, isWary ? firstRatio : mostRatio));
    // What has needed so much refining rings or cancels, and would take very long to settle.
    const auto outgrowsFactors = [&](const Plan& own) {
      return own.options.steady && refined_ && isFactorised(*refined_) && !isFactorised(own);
    };
    std::optional<Plan> finer = withCell(plan_, accuracy().cell / ratio);
    if (!finer || outgrowsFactors(*finer)) finer = withCell(plan_, accuracy().cell / leastRatio);
    if (!finer) return Advice::MoreMemory;
    if (outgrowsFactors(*finer)) return Advice::MoreEffort;
    refined_ = finer;
    Samples next = solve(*finer, yardstick_.query());
    if (stopped()) return {};
    if (next.accuracy.shortfall) return Advice::MoreEffort;
    std::swap(best_, next);
    judgeAgainst(next);
    return {};
  }

  const Plan& plan_;
  Inquiry inquiry_;
  const SolveControl& control_;
  Yardstick yardstick_;
  Samples best_;
  std::optional<Comparison> earlier_;
  double order_ = cautiousOrder;
  std::optional<Plan> refined_;  // the latest finer plan
  double spent_ = 0;
  double done_ = 0;
};

}  // namespace

double workAllowed(const Plan& plan) {
  return refiningBudget * plan.options.effort * (plan.units.space == Space::Full ? 3 : 1);
}

Diagnostic toleranceMissed(const Plan& plan, const Accuracy& accuracy, Advice advice) {
  return {Code::ToleranceMissed,
          {},
          {100 * accuracy.error, accuracy.cell, 100 * plan.tolerance},
          advice};
}

Samples answer(const Plan& plan, Inquiry inquiry, const SolveControl& control) {
  if (plan.tolerance == 0 || inquiry.query.count == 0)
    return inquiry.first ? std::move(*inquiry.first)
                         : solveOnce(inquiry, plan, inquiry.query, control);
  const std::optional<Plan> heard = inquiry.solve || inquiry.first || inquiry.isPicture
                                        ? std::nullopt
                                        : planWithinEarshot(plan, inquiry.query);
  return Refiner(heard ? *heard : plan, std::move(inquiry), control).run();
}

std::optional<CheckedPlan> planToShow(const Plan& plan, std::span<const Event> events,
                                      const SolveControl& control) {
  if (plan.tolerance == 0 || events.empty()) return CheckedPlan{plan, {.cell = plan.cell}};
  const EventQuery query{events.size(), [&](std::size_t i) { return events[i]; }};
  const Accuracy accuracy = answer(plan, {.query = query, .isPicture = true}, control).accuracy;
  if (control.stop.stop_requested()) return std::nullopt;
  return CheckedPlan{
      accuracy.cell == plan.cell ? plan : withCell(plan, accuracy.cell).value_or(plan), accuracy};
}

}  // namespace farwave
