#include "field/stepper_sampler.h"

#include <algorithm>

namespace farwave {

void StepperSampler::addInside(std::uint32_t index, const MeshPoint& point, double time) {
  const CoreLayout& layout = stepper_.layout();
  const double level = time / (layout.timeStep * layout.frame.cell);
  const std::int64_t first = std::max(static_cast<std::int64_t>(level) + firstTap, firstLevel_);
  if (batches_.empty() || batches_.back().firstLevel != first)
    batches_.emplace_back().firstLevel = first;
  Batch& batch = batches_.back();
  Reading reading{index, {}};
  std::ranges::copy(lagrangeWeights(level - static_cast<double>(first - firstTap)),
                    reading.weights.begin());
  if (stepper_.interpolant().isOpen(point.element.cell)) {
    batch.open.push_back(reading);
    batch.taps.push_back(tapsAt(Vec2(point.element.cell) + point.within, layout.frame.side));
  } else {
    const WeightedPoint whole{point.within, 1};
    batch.nearWalls.emplace_back(
        reading, NodeWeights(stepper_.interpolant().weightsFor(point.element, {&whole, 1})));
  }
}

void StepperSampler::observe(const StepperState& state) {
  for (const Batch& batch : batches_) {
    const std::int64_t tap = state.level - batch.firstLevel;
    if (tap < 0) continue;
    found_.resize(batch.taps.size());
    interpolateValues(batch.taps, {state.fields.u.data(), stepper_.layout().frame.side},
                      found_.data());
    for (std::size_t i = 0; i < found_.size(); ++i)
      values_[batch.open[i].index] += batch.open[i].weights[tap] * found_[i];
    for (const auto& [reading, nodes] : batch.nearWalls)
      values_[reading.index] += reading.weights[tap] * nodes.read(state.fields.u);
  }
  std::erase_if(batches_,
                [&](const Batch& batch) { return state.level - batch.firstLevel == tapCount - 1; });
  firstLevel_ = state.level + 1;
  if (state.level % stepper_.layout().stepsPerInterval() != 0) return;

  outside_.observe(state.exterior);
}

bool StepperSampler::idle() const { return batches_.empty() && outside_.idle(); }

std::vector<std::uint32_t> StepperSampler::takeUnfinished() {
  std::vector<std::uint32_t> indices = outside_.takeUnfinished();
  for (const Batch& batch : batches_) {
    for (const Reading& reading : batch.open) indices.push_back(reading.index);
    for (const auto& [reading, nodes] : batch.nearWalls) indices.push_back(reading.index);
  }

  for (const std::uint32_t index : indices) values_[index] = 0;
  batches_.clear();
  return indices;
}

}  // namespace farwave
