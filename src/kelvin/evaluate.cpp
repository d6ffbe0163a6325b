#include "kelvin/evaluate.h"

#include <algorithm>
#include <numeric>

#include "kelvin/interpolation.h"
#include "kelvin/stencil.h"
#include "platform/parallel.h"

namespace farwave::kelvin {
namespace {

// An event, and the sums that interpolation gathers for it from six levels.
struct Reading {
  Vec2 position{0, 0};  // in cells
  int firstLevel = -1;  // or −1 where u = 0
  float fraction = 0;
  float levelSet = 0;  // φ, where the nodes may meet an obstacle, and 0 elsewhere
  float value = 0;
  float ghost = 0;

  // The nodes in the solid hold 0 for their ghost values, g·V/φ. This puts those back. Only the
  // weights' small negative lobes make `ghost` positive, unless the obstacle is below a cell.
  [[nodiscard]] double result() const {
    return levelSet > 0 ? value / std::max(1 - ghost / levelSet, 0.5F) : value;
  }
};

Reading readingAt(const ChartSolver& solver, const Event& event) {
  constexpr double rounding = 1e-12;
  if (event.retardedTime < -1 || event.time() < -rounding) return {};
  const ChartGrid& grid = solver.grid();
  const ChartEvent point = chartOfUnitDisc().chartFromEvent(event);
  const double level = grid.levelAt(point.tau);
  Reading reading{point.xi / grid.xiStep, floorToInt(level) + firstTap,
                  static_cast<float>(level - std::floor(level))};
  if (event.radius > 1 + tapReach * lastResolvedCellPerXiStep() * grid.xiStep) return reading;
  const double distance = solver.distanceAt(event.position());
  if (distance <= 0) return {};
  if (std::isfinite(distance) && grid.holdsScene(floorToInt(level) + lastTap)) {
    reading.levelSet = static_cast<float>(distance / std::sqrt(point.q()));
  }
  return reading;
}

// The readings in order of their first levels, by a counting sort.
class Schedule {
 public:
  Schedule(std::vector<Reading>& readings, int lastLevel) : starts_(lastLevel + 2) {
    for (const Reading& reading : readings) {
      if (reading.firstLevel < 0) continue;
      ++starts_[reading.firstLevel + 1];
      lastLevel_ = std::max(lastLevel_, reading.firstLevel + tapCount - 1);
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    order_.resize(starts_.back());
    std::vector<int> ends = starts_;
    for (Reading& reading : readings) {
      if (reading.firstLevel >= 0) order_[ends[reading.firstLevel]++] = &reading;
    }
  }

  [[nodiscard]] int lastLevel() const { return lastLevel_; }

  void observe(const LevelView& view) const {
    static constexpr TapPolynomials inTime = lagrangeTaps(numerov);
    const Rows own =
        partOf({starts_[std::max(0, view.level + 1 - tapCount)], starts_[view.level + 1]},
               view.part, view.parts);
    for (Reading* reading : std::span(order_).subspan(own.begin, own.end - own.begin)) {
      const float weight = inTime.weight(view.level - reading->firstLevel, reading->fraction);
      reading->value += weight * interpolate(view.values, reading->position);
      if (reading->levelSet > 0)
        reading->ghost += weight * interpolate(*view.ghosts, reading->position);
    }
  }

 private:
  std::vector<int> starts_;
  std::vector<Reading*> order_;
  int lastLevel_ = -1;
};

void forEachIndex(std::size_t count, const std::function<void(int)>& task) {
  parallelRows({0, static_cast<int>(count)}, [&](Rows part) {
    for (int i = part.begin; i < part.end; ++i) task(i);
  });
}

}  // namespace

std::optional<std::vector<double>> sample(const Problem& problem, std::size_t count,
                                          const std::function<Event(std::size_t)>& eventAt,
                                          const std::function<void(double)>& progress,
                                          const std::stop_token& stop) {
  const ChartSolver solver(problem);
  std::vector<Reading> readings(count);
  forEachIndex(count, [&](int i) { readings[i] = readingAt(solver, eventAt(i)); });
  const Schedule schedule(readings, solver.grid().lastLevel);
  const auto observe = [&](const LevelView& view) { schedule.observe(view); };
  if (!solver.run(schedule.lastLevel(), observe, stop, progress)) return std::nullopt;

  std::vector<double> values(count);
  forEachIndex(count, [&](int i) {
    if (readings[i].firstLevel < 0) return;
    values[i] =
        problem.amplitude * readings[i].result() * chartOfUnitDisc().amplitudeAt(eventAt(i));
  });
  return values;
}

}  // namespace farwave::kelvin
