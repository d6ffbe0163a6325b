#include "field/spatial/pulse_response.h"

#include <algorithm>
#include <numbers>
#include <utility>

#include "math/arithmetic.h"
#include "platform/parallel.h"
#include "scene/sounding.h"
#include "solver/planning/cost.h"
#include "solver/spatial/gauge.h"

namespace farwave::spatial {
namespace {

using std::numbers::pi;

// There the pulse is below float's rounding.
constexpr double sigmasInPulse = 5.5;
constexpr int watchedDirections = 32;
constexpr int watchedWidth = 96;

}  // namespace

PulseResponse::PulseResponse(Stepper& stepper, const Plan& plan, std::span<const Part> parts,
                             const Places& places, std::span<const double> frequencies,
                             const std::stop_token& stop)
    : width_(stepper.basis().modeCount() + wholeBlocks(places.count())) {
  const CoreLayout& layout = stepper.layout();
  const double slowness = plan.scene.waveSpeed / plan.speeds.slowest;
  // At the ends of the band its spectrum has fallen to e⁻² at most. A longer one would add to the
  // run.
  carrier_ = pi * (frequencies.front() + frequencies.back());
  sigma_ = std::min(2 / (pi * (frequencies.back() - frequencies.front())),
                    std::max(0.15, 5 * layout.frame.cell * slowness));
  middle_ = sigmasInPulse * sigma_ + (plan.incidents.empty() ? 0 : 1);
  // No alias of what it holds may fall into the band.
  const double sample = layout.sampleStep() * layout.frame.cell;
  stride_ = std::max(
      1, floorToInt(2 * pi / (carrier_ + sigmasInPulse / sigma_ + 2 * pi * frequencies.back()) /
                    sample));
  spacing_ = stride_ * sample;
  for (int i = 0; i < watchedDirections; ++i) {
    const Direction direction{2 * pi * std::numbers::phi * i,
                              std::asin((2 * i + 1.0) / watchedDirections - 1)};
    stepper.basis().evaluate(Units{}.eventAtInfinity(direction, 0).unit(),
                             directions_.emplace_back(stepper.basis().modeCount()));
  }

  stepper.start(playing(plan, parts), 0, stop);
  CoreGauge gauge(stepper, 0);
  Convergence convergence;
  std::vector<AlignedFloats> known;
  const double wanted = std::max(plan.ringDownAmplitude, plan.tolerance / 4);
  const double passed = 2 * middle_ + std::ranges::max(parts, {}, &Part::delay).delay;
  double lastCheck = passed + 1;
  uncertainty_ = 1;
  for (int steps = std::max(plan.slabLimit, affordableSlabs(plan));
       steps > 0 && rows_.size() * sizeof(float) < memoryLimitOf(plan.options) / 4; --steps) {
    record(stepper, places, stop);
    gauge.observe();
    loudest_ = gauge.loudest();
    if (stepper.time() < lastCheck + std::max(0.5, 0.15 * (lastCheck - passed))) continue;
    taper_ = stepper.time() - std::exchange(lastCheck, stepper.time());
    uncertainty_ = convergence.remainderAfter(changeAt(frequencies, known));
    // While much of the pulse is left in the scene, an echo may be on its way.
    if (uncertainty_ > wanted || (gauge.size() > 0.03 && stepper.time() < passed + 20 * slowness))
      continue;
    uncertainty_ = 0;
    return;
  }
}

Scene PulseResponse::playing(const Plan& plan, std::span<const Part> parts) const {
  constexpr int half = 512;
  const double spacing = sigmasInPulse * sigma_ / half;
  auto part = parts.begin();
  return sounding(plan.scene, [&](Burst* burst) {
    if (burst == nullptr) return false;
    const Part own = *part++;
    Signal::Curve curve{-half * spacing, spacing};
    for (int i = -half; i <= half && own.amplitude != 0; ++i)
      curve.values.push_back(static_cast<float>(own.amplitude * std::cos(carrier_ * i * spacing) *
                                                std::exp(-square(i * spacing / sigma_) / 2)));
    *burst = Burst::playing(Shared<Signal>::make(std::move(curve), 1 / plan.units.duration(), 1.0),
                            (middle_ + own.delay) * plan.units.duration());
    return own.amplitude != 0;
  });
}

double PulseResponse::spectrumAt(double frequency) const {
  const auto lobe = [&](double offset) { return std::exp(-square(offset * sigma_) / 2); };
  return sigma_ * std::sqrt(pi / 2) *
         (lobe(2 * pi * frequency - carrier_) + lobe(2 * pi * frequency + carrier_));
}

void PulseResponse::record(Stepper& stepper, const Places& places, const std::stop_token& stop) {
  const CoreLayout& layout = stepper.layout();
  const int modes = stepper.basis().modeCount();
  const std::int64_t firstSample = stepper.level() / layout.stepsPerSample;
  std::size_t row = rows_.size();
  stepper.advance(
      [&] {
        if (stepper.level() % (stride_ * layout.stepsPerSample) != 0) return;
        rows_.resize(rows_.size() + width_);
        float* values = &rows_[rows_.size() - width_] + modes;
        parallelRows({0, places.count()}, [&](Rows part) {
          for (int i = part.begin; i < part.end; ++i)
            values[i] = static_cast<float>(places.read(i, stepper.fields().u));
        });
      },
      stop);
  for (int sample = 0; sample < layout.samplesPerInterval; ++sample) {
    if ((firstSample + sample + 1) % stride_ != 0) continue;
    std::copy_n(&stepper.ringModes()[sample * modes], modes, &rows_[row]);
    for (const AlignedFloats& direction : directions_)
      watched_.push_back(dotProduct(direction, &rows_[row]));
    constexpr std::size_t watchedPlaces = watchedWidth - watchedDirections;
    for (std::size_t i = 0; i < watchedPlaces; ++i)
      watched_.push_back(
          places.count() > 0 ? rows_[row + modes + i * places.count() / watchedPlaces] : 0);
    row += width_;
  }
}

// The taper lets what rings at other frequencies cancel itself.
AlignedFloats PulseResponse::transformOf(const AlignedFloats& rows, int width,
                                         double frequency) const {
  const auto count = static_cast<int>(rows.size() / width);
  std::vector<float> turns(2 * count);
  for (int i = 0; i < count; ++i) {
    const double fade = square(std::sin(pi / 2 * std::min(1.0, (count - i) * spacing_ / taper_)));
    const std::complex<double> turn =
        std::polar(fade * spacing_ / spectrumAt(frequency),
                   -2 * pi * frequency * ((i + 1) * spacing_ - middle_));
    turns[i] = static_cast<float>(turn.real());
    turns[count + i] = static_cast<float>(turn.imag());
  }
  AlignedFloats sums(2 * width);
  // By runs of rows that stay in the cache.
  AlignedFloats part(2 * width);
  for (int first = 0; first < count; first += blockWidth) {
    multiply({&turns[first], count}, {&rows[static_cast<std::size_t>(first) * width], width},
             {part.data(), width}, 2, std::min(blockWidth, count - first), width);
    std::ranges::transform(sums, part, sums.begin(), std::plus());
  }
  return sums;
}

AlignedFloats PulseResponse::phasorsAt(double frequency) const {
  return transformOf(rows_, width_, frequency);
}

// The greatest at any of them, over the size of the wave there or a share of the usual size.
double PulseResponse::changeAt(std::span<const double> frequencies,
                               std::vector<AlignedFloats>& known) const {
  constexpr double leastShare = 0.3;
  constexpr double rounding = 1e-4;
  known.resize(std::min<std::size_t>(frequencies.size(), 512), AlignedFloats(2 * watchedWidth));
  double worst = 0;
  for (std::size_t i = 0; i < known.size(); ++i) {
    const AlignedFloats now =
        transformOf(watched_, watchedWidth, frequencies[i * frequencies.size() / known.size()]);
    const AlignedFloats before = std::exchange(known[i], now);
    const auto sizeOf = [&](int j) { return std::hypot(now[j], now[watchedWidth + j]); };
    double usual = 0;
    for (int j = 0; j < watchedDirections; ++j) usual += sizeOf(j) / watchedDirections;
    for (int j = 0; j < watchedWidth; ++j) {
      const double change =
          std::hypot(now[j] - before[j], now[watchedWidth + j] - before[watchedWidth + j]);
      if (change > 0)
        worst = std::max(
            worst, change / std::max({double{sizeOf(j)}, leastShare * usual, rounding * loudest_}));
    }
  }
  return worst;
}

}  // namespace farwave::spatial
