#include "field/exterior_sampler.h"

#include <algorithm>

#include "math/lagrange.h"
#include "platform/parallel.h"
#include "solver/exterior/galerkin.h"

namespace farwave {
namespace {

// The exterior's modes on a few circles, at the samples that are wanted of each.
class Circles {
 public:
  static constexpr std::size_t most = 12;

  Circles(const Exterior& exterior, const ExteriorHistory& history)
      : exterior_(exterior),
        history_(history),
        bases_(most * exterior.basisSize()),
        places_(most * history.slices.size()) {}

  void clear() {
    std::ranges::fill(places_, -1);
    rows_ = 0;
  }

  void place(std::size_t circle, double y) { evaluateBasis(y, basisOf(circle)); }

  void want(std::size_t circle, std::int64_t sample) {
    if (sample < history_.origin) return;
    int& place = places_.at((sample - history_.first) * most + circle);
    if (place < 0) place = rows_++;
  }

  void read() {
    modes_.assign(static_cast<std::size_t>(rows_) * exterior_.modeCount(), 0);
    std::vector<ModeSum> sums;
    for (std::size_t slot = 0; slot < history_.slices.size(); ++slot) {
      sums.clear();
      for (std::size_t circle = 0; circle < most; ++circle) {
        if (const int place = places_[slot * most + circle]; place >= 0)
          sums.push_back({basisOf(circle).data(), 1,
                          &modes_[static_cast<std::size_t>(place) * exterior_.modeCount()]});
      }
      exterior_.addModes(history_, history_.first + static_cast<std::int64_t>(slot), sums);
    }
  }

  [[nodiscard]] const float* modesAt(std::size_t circle, std::size_t slot) const {
    return &modes_[static_cast<std::size_t>(places_[slot * most + circle]) * exterior_.modeCount()];
  }

 private:
  std::span<float> basisOf(std::size_t circle) {
    return std::span(bases_).subspan(circle * exterior_.basisSize(), exterior_.basisSize());
  }

  const Exterior& exterior_;
  const ExteriorHistory& history_;
  std::vector<float> bases_;
  std::vector<int> places_;  // for each slice and circle, its row of the modes
  int rows_ = 0;
  AlignedFloats modes_;
};

// ψ at one point of a circle, sample by sample.
class Ray {
 public:
  Ray(const AngularBasis& basis, const ExteriorHistory& history)
      : basis_(basis),
        history_(history),
        harmonics_(basis.modeCount()),
        values_(history.slices.size()) {}

  void forget() { std::ranges::fill(values_, std::nullopt); }

  void turnTo(Vec3 direction) {
    if (direction == direction_) return;
    forget();
    basis_.evaluate(direction, harmonics_);
    direction_ = direction;
  }

  double at(const Circles& circles, std::size_t circle, std::int64_t sample) {
    if (sample < history_.origin) return 0;
    const std::size_t slot = sample - history_.first;
    if (!values_[slot]) values_[slot] = dotProduct(harmonics_, circles.modesAt(circle, slot));
    return *values_[slot];
  }

 private:
  const AngularBasis& basis_;
  const ExteriorHistory& history_;
  Vec3 direction_{0};
  AlignedFloats harmonics_;
  std::vector<std::optional<double>> values_;
};

}  // namespace

void ExteriorSampler::add(std::uint32_t index, const Event& event) {
  outside_.push_back({index, event,
                      (event.retardedTime / layout_.frame.cell + layout_.extractionRadius) /
                          layout_.sampleStep()});
}

void ExteriorSampler::observe(const ExteriorHistory& history) {
  const double complete = static_cast<double>(history.end() - CoreLayout::exteriorLag - lastTap);
  const auto later = std::partition(outside_.begin(), outside_.end(),
                                    [&](const Outside& event) { return event.sample < complete; });
  const std::span ready(outside_.begin(), later);
  std::ranges::sort(ready, {}, [](const Outside& at) { return at.event.placeKey(); });
  // Fewer events take less time than handing them to another thread.
  constexpr std::size_t leastForThreads = 32;
  const int parts = ready.size() < leastForThreads ? 1 : availableThreads();
  parallelFor(ready.empty() ? 0 : parts, [&](int part) {
    const Rows rows = partOf({0, static_cast<int>(ready.size())}, part, parts);
    read(history, ready.subspan(rows.begin, rows.end - rows.begin));
  });
  outside_.erase(outside_.begin(), later);
}

void ExteriorSampler::read(const ExteriorHistory& history, std::span<const Outside> events) {
  const double ring = layout_.extractionRadius * layout_.frame.cell;
  const Space space = layout_.frame.units.space;
  Circles circles(exterior_, history);
  Ray ray(basis_, history);
  const auto firstSampleOf = [](const Outside& at) {
    return static_cast<std::int64_t>(std::floor(at.sample)) + firstTap;
  };
  while (!events.empty()) {
    const auto opensCircle = [&](std::size_t i) {
      return i == 0 || events[i].event.radius != events[i - 1].event.radius;
    };
    circles.clear();
    std::size_t end = 0;
    for (std::size_t count = 0; end < events.size() && (count < Circles::most || !opensCircle(end));
         ++end) {
      if (opensCircle(end)) circles.place(count++, ring / events[end].event.radius);
      for (int tap = 0; tap < tapCount; ++tap)
        circles.want(count - 1, firstSampleOf(events[end]) + tap);
    }
    circles.read();
    for (std::size_t i = 0, count = 0; i < end; ++i) {
      const auto& [index, event, sample] = events[i];
      if (opensCircle(i)) ++count, ray.forget();
      ray.turnTo(event.unit());
      const std::array<double, tapCount> weights = lagrangeWeights(sample - std::floor(sample));
      double sum = 0;
      for (int tap = 0; tap < tapCount; ++tap)
        sum += weights[tap] * ray.at(circles, count - 1, firstSampleOf(events[i]) + tap);
      values_[index] +=
          sum * spreading(space, std::isinf(event.radius) ? ring : ring / event.radius);
    }
    events = events.subspan(end);
  }
}

std::vector<std::uint32_t> ExteriorSampler::takeUnfinished() {
  std::vector<std::uint32_t> indices(outside_.size());
  std::ranges::transform(outside_, indices.begin(), &Outside::index);
  outside_.clear();
  return indices;
}

}  // namespace farwave
