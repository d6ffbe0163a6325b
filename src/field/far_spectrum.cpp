#include "field/far_spectrum.h"

#include <algorithm>
#include <map>
#include <numbers>

#include "field/far_field.h"
#include "field/tolerance.h"
#include "io/input_error.h"

namespace farwave {
namespace {

// The weights of the last sample and of the tail's, for a tail that is straight between them
// (Filon, 1928), and level after the last.
std::vector<std::complex<double>> tailWeights(const FarField& field, double omega) {
  const std::complex<double> i{0, 1};
  const double step = field.times.back() - field.times[field.times.size() - 2];
  // As the trapezoidal rule would have gone on, were the tail level.
  std::vector<std::complex<double>> weights{i * step / 2.0 / std::tan(omega * step / 2) *
                                            std::polar(1.0, omega * field.times.back())};
  double before = field.times.back();
  for (const double time : field.tailTimes) {
    const double half = omega * (time - before) / 2;
    const std::complex<double> slope =
        i / omega * std::sin(half) / half * std::polar(1.0, omega * (time + before) / 2);
    weights.back() -= slope;
    weights.push_back(slope);
    before = time;
  }
  return weights;
}

// The most that a spectrum could be: ∫|far| dt in the loudest direction.
double spectrumBound(const FarField& field) {
  std::vector<double> sums(field.angles.size());
  for (std::size_t i = 0; i < field.samples.values.size(); ++i)
    sums[i % sums.size()] += std::abs(field.samples.values[i]);
  return std::ranges::max(sums) * std::abs(field.times[1] - field.times[0]);
}

// In place of its time, each event has twice the index of its frequency, and 1 more for the
// imaginary part.
Samples spectraOnce(Plan plan, std::span<const double> frequencies, const EventQuery& query,
                    const SolveControl& control) {
  std::vector<Direction> directions;
  std::map<std::pair<double, double>, std::size_t> columns;
  std::vector<std::size_t> columnOfEvent;
  for (std::size_t i = 0; i < query.count; ++i) {
    const Direction direction = plan.units.directionFromScene(query.eventAt(i).unit());
    const auto [entry, isNew] =
        columns.try_emplace({direction.angle, direction.elevation}, directions.size());
    if (isNew) directions.push_back(direction);
    columnOfEvent.push_back(entry->second);
  }
  plan.tolerance = 0;
  const FarField field = farField(plan, directions, control);
  if (control.stop.stop_requested()) return {};
  Samples samples{std::vector<double>(query.count, NAN), field.samples.resolvedUntil,
                  field.samples.warnings, field.samples.accuracy};
  if (field.times.size() < 2) return samples;
  if (query.aids == 0) {
    checkSampling(field, std::ranges::max(frequencies));
    checkBand(plan, field, std::ranges::min(frequencies));
  }
  samples.loudest = spectrumBound(field);
  std::vector<std::vector<std::complex<double>>> spectra;
  for (const double frequency : frequencies)
    spectra.push_back(farFieldAtFrequency(field, frequency));
  for (std::size_t i = 0; i < query.count; ++i) {
    const auto part = static_cast<std::size_t>(query.eventAt(i).retardedTime);
    const std::complex<double> value = spectra[part / 2][columnOfEvent[i]];
    samples.values[i] = part % 2 == 0 ? value.real() : value.imag();
  }
  return samples;
}

}  // namespace

std::vector<std::complex<double>> farFieldAtFrequency(const FarField& field, double frequency) {
  const std::size_t angles = field.angles.size();
  const std::size_t times = field.samples.values.size() / std::max<std::size_t>(angles, 1);
  std::vector<std::complex<double>> spectrum(angles);
  for (std::size_t i = 0; i < times; ++i) {
    const double span =
        (field.times[std::min(i + 1, times - 1)] - field.times[i > 0 ? i - 1 : 0]) / 2;
    const std::complex<double> weight =
        span * std::polar(1.0, 2 * std::numbers::pi * frequency * field.times[i]);
    for (std::size_t angle = 0; angle < angles; ++angle) {
      spectrum[angle] += weight * field.samples.values[i * angles + angle];
    }
  }
  if (field.tailTimes.empty() || times < 2) return spectrum;
  const std::vector<std::complex<double>> weights =
      tailWeights(field, 2 * std::numbers::pi * frequency);
  for (std::size_t angle = 0; angle < angles; ++angle) {
    spectrum[angle] += weights[0] * field.samples.values[(times - 1) * angles + angle];
    for (std::size_t i = 1; i < weights.size(); ++i)
      spectrum[angle] += weights[i] * field.tailValues[(i - 1) * angles + angle];
  }
  return spectrum;
}

void checkSampling(const FarField& field, double frequency) {
  if (field.times.size() < 2) throw InputError("--frequency: --times must give several times");
  const double highest = 1 / (2 * std::abs(field.times[1] - field.times[0]));
  if (frequency <= highest) return;
  throw Refusal({Code::FrequencyAboveTimes, {}, {frequency, highest}});
}

void checkBand(const Plan& plan, const FarField& field, double frequency) {
  // Below this share of the strongest, a frequency is lost in the errors of the others.
  constexpr double faintest = 1e-4;
  const double highest = plan.units.waveSpeed / plan.excitation.shortestWave;
  if (frequency <= highest) return;
  const auto isHeard = [&, least = faintest * spectrumBound(field)](std::complex<double> value) {
    return !(std::abs(value) < least);
  };
  if (std::ranges::any_of(farFieldAtFrequency(field, frequency), isHeard)) return;
  throw Refusal({Code::FrequencyNotHeld, {}, {frequency, highest}});
}

Phasors farSpectrum(const Plan& plan, std::span<const SpectrumPoint> points,
                    const SolveControl& control) {
  if (points.empty()) return {};
  std::vector<double> frequencies;
  for (const SpectrumPoint& point : points) frequencies.push_back(point.frequency);
  std::ranges::sort(frequencies);
  frequencies.erase(std::unique(frequencies.begin(), frequencies.end()), frequencies.end());
  const auto eventAt = [&](std::size_t i) {
    const auto [angle, frequency, elevation] = points[i / 2];
    const std::size_t index =
        std::ranges::lower_bound(frequencies, frequency) - frequencies.begin();
    return plan.units.eventAtInfinity({angle, elevation}, static_cast<double>(2 * index + i % 2));
  };
  const auto solve = [&](const Plan& own, const EventQuery& query, const SolveControl& part) {
    return spectraOnce(own, frequencies, query, part);
  };
  Phasors phasors = phasorsFrom(
      answer(plan, {{2 * points.size(), eventAt}, Reading::Phasors, solve}, control), 1);
  phasors.frequency = frequencies.front();
  return phasors;
}

}  // namespace farwave
