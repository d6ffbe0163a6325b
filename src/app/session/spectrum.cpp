#include "app/session/spectrum.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <complex>
#include <numbers>
#include <unsupported/Eigen/FFT>

namespace farwave {
namespace {

constexpr std::size_t leastSignal = 16;
// Silence after the signal puts several points on each line.
constexpr std::size_t padding = 8;
// A signal is cut off if its last eighth reaches this share of its peak.
constexpr double strongShare = 0.1;

double peakOf(std::span<const double> values) {
  double peak = 0;
  for (const double value : values) peak = std::max(peak, std::abs(value));
  return peak;
}

}  // namespace

Spectrum spectrumOf(std::span<const double> values, double timeStep, double highestFrequency) {
  const auto gap = std::ranges::find_if(values, [](double value) { return std::isnan(value); });
  values = values.first(gap - values.begin());
  if (values.size() < leastSignal) return {};

  std::vector<double> signal(values.begin(), values.end());
  if (peakOf(values.last(values.size() / 8)) > strongShare * peakOf(values)) {
    // Hann's window, with a mean of 1.
    const double turn = 2 * std::numbers::pi / static_cast<double>(signal.size());
    for (std::size_t index = 0; index < signal.size(); ++index)
      signal[index] *= 1 - std::cos(turn * static_cast<double>(index));
  }
  signal.resize(std::bit_ceil(padding * signal.size()));
  std::vector<std::complex<double>> transform;
  Eigen::FFT<double>().fwd(transform, signal);

  Spectrum spectrum{1 / (timeStep * static_cast<double>(signal.size())), {}};
  for (std::size_t bin = 0; bin <= signal.size() / 2; ++bin) {
    spectrum.amplitudes.push_back(std::abs(transform[bin]) * timeStep);
    if (spectrum.lastFrequency() > highestFrequency) break;
  }
  return spectrum;
}

double ringingAtEnd(std::span<const double> values) {
  double lowest = INFINITY;
  double highest = -lowest;
  double rise = 0;
  double fall = 0;
  for (const double value : values.last(values.size() / 4)) {
    lowest = std::min(lowest, value);
    highest = std::max(highest, value);
    rise = std::max(rise, value - lowest);
    fall = std::max(fall, highest - value);
  }
  const double swing = std::min(rise, fall);
  return swing > 0 ? swing / 2 / peakOf(values) : 0;
}

}  // namespace farwave
