#include "scene/signal.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>
#include <numeric>

#include "math/arithmetic.h"
#include "math/fourier.h"
#include "math/lagrange.h"

namespace farwave {
namespace {

using Spectrum = std::vector<std::complex<double>>;

// In periods of the highest frequency. The curve's ringing has faded so far beyond the samples.
constexpr double ringingPeriods = 32;
// Of the highest frequency: the filter falls from 1 to 0 over so wide a band.
constexpr double filterBand = 0.2;

// The least bin above which there is no more than this share of the energy.
double binHolding(const Spectrum& spectrum, double share) {
  double above = share * std::transform_reduce(spectrum.begin(), spectrum.end(), 0.0, std::plus(),
                                               [](auto value) { return std::norm(value); });
  std::size_t bin = spectrum.size() - 1;
  while (bin > 1 && (above -= std::norm(spectrum[bin])) >= 0) --bin;
  return static_cast<double>(bin);
}

// Of values whose ends ring on: they fade over so many places, and what is silent is cut off.
Signal::Curve fadedCurve(std::vector<double> values, double first, double spacing,
                         glm::dvec2 fading) {
  constexpr double silence = 1e-6;
  double peak = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const double fromEdge = std::min({1.0, (i + 1.0) / fading[0], (values.size() - i) / fading[1]});
    if (fromEdge < 1) values[i] *= square(std::sin(std::numbers::pi / 2 * fromEdge));
    peak = std::max(peak, std::abs(values[i]));
  }
  const auto sounds = [&](double value) { return std::abs(value) >= silence * peak; };
  const auto begin = std::ranges::find_if(values, sounds);
  const auto end = std::find_if(values.rbegin(), values.rend(), sounds).base();
  return {first + spacing * static_cast<double>(begin - values.begin()), spacing, {begin, end}};
}

}  // namespace

Signal::Signal(double rate, std::vector<float> samples, double highestFrequency)
    : rate_(rate), samples_(std::move(samples)), highestFrequency_(highestFrequency) {
  const double cutOff = highestFrequency > 0 ? std::min(highestFrequency / rate, 0.5) : 0.5;
  const auto margin = static_cast<std::size_t>(std::min(ringingPeriods / cutOff, 1e6));
  std::vector<double> padded(margin);
  padded.insert(padded.end(), samples_.begin(), samples_.end());
  const std::size_t length = std::bit_ceil(padded.size() + 3 * margin);
  Spectrum spectrum = spectrumOf(padded, length);
  spectrum.back() /= 2;  // it stands for both signs
  for (std::size_t bin = 0; bin < spectrum.size(); ++bin) {
    const double beyond = (static_cast<double>(bin) / length / cutOff - 1) / filterBand;
    spectrum[bin] *= (beyond > 0 ? std::erfc(6 * (beyond - 0.5)) / 2 : 1) / length;
  }
  // A Gaussian of σ has these shares of its energy above the wave numbers 1.7/σ and 3.4/σ.
  const double hardest = std::max(binHolding(spectrum, 0.016), binHolding(spectrum, 1e-6) / 2);
  const double top = std::clamp(binHolding(spectrum, 1e-9), hardest, 3 * hardest);
  frequency_ = hardest * rate / length;
  bandwidth_ = top / hardest;
  const std::size_t points = std::bit_ceil(static_cast<std::size_t>(12 * top));
  const double perSample = static_cast<double>(points) / length;
  std::vector<double> values = sumOfSpectrum(std::move(spectrum), points);
  values.resize(1 + static_cast<std::size_t>(perSample * (padded.size() + margin)));
  curve_ = fadedCurve(std::move(values), -hardest * margin / length, hardest / points,
                      glm::dvec2(perSample * margin / 2));
}

Signal::Signal(Curve curve, double frequency, double bandwidth)
    : frequency_(frequency), bandwidth_(bandwidth), curve_(std::move(curve)) {}

glm::dvec2 Signal::cycles() const {
  return curve_.first + curve_.spacing * glm::dvec2(-lastTap, std::ssize(curve_.values) - firstTap);
}

double Signal::peak() const {
  const auto [least, most] = std::ranges::minmax(curve_.values);
  return std::max(-least, most);
}

double Signal::at(double cycle) const {
  return interpolated(curve_.values, (cycle - curve_.first) / curve_.spacing);
}

// The values are damped first, so that the slow tail of the result cannot wrap round to its start.
const Shared<Signal>& Signal::halfDerivative() const {
  std::call_once(differentiated_, [this] {
    constexpr double tailCycles = 64;
    const auto tail = static_cast<std::size_t>(tailCycles / curve_.spacing);
    std::vector<double> values(curve_.values.begin(), curve_.values.end());
    const std::size_t kept = values.size() + tail;
    const std::size_t length = std::bit_ceil(kept);
    const double damping = 5.0 / length;
    for (std::size_t i = 0; i < values.size(); ++i) values[i] *= std::exp(-damping * i);
    Spectrum spectrum = spectrumOf(values, length);
    for (std::size_t bin = 0; bin < spectrum.size(); ++bin) {
      const std::complex<double> rate(damping / (2 * std::numbers::pi), 1.0 * bin / length);
      spectrum[bin] *= std::sqrt(rate / curve_.spacing) / static_cast<double>(length);
    }
    values = sumOfSpectrum(std::move(spectrum), length);
    values.resize(kept);
    for (std::size_t i = 0; i < kept; ++i) values[i] *= std::exp(damping * i);
    halfDerivative_ = Shared<Signal>::make(
        fadedCurve(std::move(values), curve_.first, curve_.spacing, {1, tail / 2.0}), frequency_,
        bandwidth_);
  });
  return halfDerivative_;
}

bool Signal::operator==(const Signal& other) const {
  return rate_ == other.rate_ && highestFrequency_ == other.highestFrequency_ &&
         samples_ == other.samples_ && curve_.values == other.curve_.values;
}

}  // namespace farwave
