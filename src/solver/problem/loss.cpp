#include "solver/problem/loss.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "math/arithmetic.h"
#include "math/nonnegative.h"

namespace farwave {
namespace {

// Over the top frequency. They reach far above it, as a power near 2 needs.
constexpr Relaxations::Rates relativeRates{0.015, 0.05, 0.17, 0.55, 1.8, 6, 20};
constexpr double strengthRatio = 1.1;

struct Emphasis {
  double frequency;  // over the top one
  double weight;
};

std::vector<Emphasis> emphasesFor(double top, const std::vector<double>& tones) {
  std::vector<Emphasis> points;
  for (int step = -18; step <= 4; ++step)
    points.push_back({std::pow(10, step / 10.0), step < -13 || step > 1 ? 0.2 : 1});
  for (const double tone : tones) points.push_back({tone / top, 30.0 / std::ssize(tones)});
  return points;
}

}  // namespace

std::complex<double> lossFactor(const LossLaw& law, double strength,
                                std::complex<double> frequency) {
  using std::numbers::pi;
  const std::complex<double> logarithm = std::log(frequency / law.frequency);
  const std::complex<double> growth = std::exp((law.power - 1) * logarithm);
  const std::complex<double> slowing = std::abs(law.power - 1) < 1e-6
                                           ? -2 / pi * logarithm
                                           : std::tan(pi / 2 * law.power) * (growth - 1.0);
  std::complex<double> index = 1.0 + strength * (slowing + std::complex(0.0, 1.0) * growth);
  // Far from its frequency, a strong law would make the wave run backwards.
  index.real(std::max(index.real(), 0.1));
  return index * index;
}

Relaxations::Relaxations(double topFrequency, std::vector<double> tones, double mostDeficit,
                         double unit)
    : top_(topFrequency), tones_(std::move(tones)), mostDeficit_(mostDeficit), unit_(unit) {}

Relaxations::Rates Relaxations::rates() const {
  Rates rates = relativeRates;
  for (double& rate : rates) rate *= 2 * std::numbers::pi * top_ * unit_;
  return rates;
}

Relaxations::Factors Relaxations::factorsAt(const Rates& rates, std::complex<double> rate) {
  Factors factors{-rate * rate, rate, 1};
  for (int j = 0; j < count; ++j)
    factors[firstStrength + j] = rate * rate * rates[j] / (rates[j] + rate);
  return factors;
}

// Each frequency's misfit counts against the loss there. The spring's column stands for a negative
// deficit, and if the deficit comes out too large it is held at its limit.
Relaxations::Terms Relaxations::fit(const LossLaw& law, double strength) const {
  const std::vector<Emphasis> points = emphasesFor(top_, tones_);
  const std::size_t rows = 2 * points.size();
  Terms terms{};
  for (const bool isHeld : {false, true}) {
    std::vector<double> columns(rows * terms.size());
    std::vector<double> wanted;
    for (const auto& [frequency, weight] : points) {
      const std::complex<double> truth = lossFactor(law, strength, frequency * top_);
      const double scale = weight / truth.imag();
      Factors factors = factorsAt(relativeRates, {0, -frequency});
      factors[spring] = -factors[deficit];
      if (isHeld) factors[deficit] = 0;
      for (std::size_t term = 0; term < terms.size(); ++term) {
        const std::complex<double> value = factors[term] * (-scale / square(frequency));
        columns[term * rows + wanted.size()] = value.real();
        columns[term * rows + wanted.size() + 1] = value.imag();
      }
      wanted.push_back(scale * (truth.real() - 1 + (isHeld ? mostDeficit_ : 0)));
      wanted.push_back(weight);
    }
    std::ranges::copy(nonNegativeLeastSquares(columns, wanted), terms.begin());
    terms[deficit] += (isHeld ? mostDeficit_ : 0) - std::exchange(terms[spring], 0);
    if (terms[deficit] <= mostDeficit_) break;
  }
  terms[friction] *= 2 * std::numbers::pi * top_ * unit_;
  return terms;
}

Relaxations::Terms Relaxations::termsFor(const LossLaw& law, double strength) {
  if (law.power == 0) {
    const double rate = strength * 2 * std::numbers::pi * law.frequency * unit_;
    return {0, 2 * rate, rate * rate};
  }
  const int below = floorToInt(std::log(strength) / std::log(strengthRatio));
  const double share = (strength / std::pow(strengthRatio, below) - 1) / (strengthRatio - 1);
  Terms terms{};
  for (const int step : {0, 1}) {
    const auto [entry, isNew] = fits_.try_emplace({law, below + step});
    if (isNew) entry->second = fit(law, std::pow(strengthRatio, below + step));
    for (std::size_t i = 0; i < terms.size(); ++i)
      terms[i] += std::clamp(step == 0 ? 1 - share : share, 0.0, 1.0) * entry->second[i];
  }
  return terms;
}

}  // namespace farwave
