#include <algorithm>
#include <numbers>

#include "field/methods.h"
#include "field/single_chart_packer.h"
#include "kelvin/evaluate.h"
#include "platform/stopped.h"
#include "solver/planning/single_chart.h"

namespace farwave {
namespace {

// The peaks look at this many places across what they cover.
constexpr int glimpses = 96;

// At a few times while the scene is resolved. The volume is 0 in the obstacles.
double peakInScene(const SlabRecord& record) {
  constexpr int half = glimpses / 4;
  constexpr int times = 8;
  const double last = chartOfUnitDisc().apex + kelvin::lastResolvedHeight();
  double peak = 0;
  for (int y = -half; y <= half; ++y) {
    for (int x = -half; x <= half; ++x) {
      if (x * x + y * y >= half * half) continue;
      for (int i = 0; i < times; ++i) {
        peak = std::max(peak, std::abs(record.volumes.sample(
                                  Event::at(Vec2(x, y) / (1.0 * half), last * i / (times - 1)))));
      }
    }
  }
  return peak;
}

// On the side of the cone, √r·u = √(−τ)·V.
double peakAtInfinity(const Volume& volume) {
  constexpr int angles = glimpses / 2;
  double peak = 0;
  for (int i = 0; i < angles; ++i) {
    const double angle = 2 * std::numbers::pi * i / angles;
    for (int k = 0; chartOfUnitDisc().firstTau() + k * volume.step.z / 2 < 0; ++k) {
      const double tau = chartOfUnitDisc().firstTau() + k * volume.step.z / 2;
      const double value = volume.valueAt({-tau * Vec2(std::cos(angle), std::sin(angle)), tau});
      peak = std::max(peak, std::abs(value) * std::sqrt(-tau));
    }
  }
  return peak;
}

// The paper's method: one field, on one chart, for all of spacetime.
class SingleChartField : public Field {
 public:
  explicit SingleChartField(const Plan& plan) : problem_(problemOf(plan)) {}

  void evaluate(const EventBatch& events, std::vector<double>& values,
                const std::stop_token& stop) override {
    const auto eventAt = [&](std::size_t i) { return events.eventAt(events.indices[i]); };
    const auto found =
        kelvin::sample(problem_, events.indices.size(), eventAt, events.progress, stop);
    if (!found) throw Stopped();
    for (std::size_t i = 0; i < found->size(); ++i)
      values[events.indices[i]] += (*found)[i] / problem_.amplitude;
  }

  void tabulate(SlabRecord& record, const std::stop_token& stop) override {
    const kelvin::ChartSolver solver(problem_);
    kelvin::Packer packer(solver.grid());
    const auto observe = [&](const kelvin::LevelView& view) { packer.observe(view); };
    if (!solver.run(solver.grid().lastLevel, observe, stop)) throw Stopped();
    record.volumes.outer = packer.finish(problem_.amplitude);
    record.scenePeak = peakInScene(record);
    record.farPeak = peakAtInfinity(record.volumes.outer);
    record.lasting.hasFronts = true;
  }

 private:
  kelvin::Problem problem_;
};

class SingleChartSource : public SlabSource {
 public:
  explicit SingleChartSource(const Plan& plan) : plan_(plan) {}

  // What is in the scene when the chart loses it takes a crossing more to leave. In free space
  // nothing is lost, and the tail follows until the cells at infinity are as long as the scene.
  Slab slabAt(int /*index*/, const std::stop_token& /*stop*/) override {
    Slab slab{{}, {std::make_shared<SingleChartField>(plan_)}};
    const double apex = chartOfUnitDisc().apex;
    const double lost = apex + kelvin::lastResolvedHeight();
    slab.farFieldEnd = lost + 2;
    if (plan_.scene.obstacles.empty() && plan_.excitation.end < lost * plan_.units.duration()) {
      const double xiStep = kelvin::ChartGrid(problemOf(plan_)).xiStep;
      slab.farFieldEnd = std::max(slab.farFieldEnd, apex + std::sqrt(1 / xiStep) + 1);
    } else {
      slab.resolvedUntil = lost;
    }
    return slab;
  }

  // The cone fills about a quarter of its box.
  Findings findings() override {
    return {.nodeSteps = 0.25 * plan_.cost.grid * plan_.cost.grid * plan_.cost.stepsPerSlab};
  }

 private:
  const Plan& plan_;
};

}  // namespace

std::unique_ptr<SlabSource> singleChartSlab(const Plan& plan) {
  return std::make_unique<SingleChartSource>(plan);
}

}  // namespace farwave
