#include "solver/tail/tail.h"

#include <algorithm>
#include <numbers>

#include "platform/parallel.h"

namespace farwave {
namespace {

using std::numbers::pi;

// The rays are π/4 from the cut and from the resonances, so the rule errs by e^(−2π·(π/4)/step).
constexpr double logStep = 0.28;
constexpr double rayAngle = 3 * pi / 4;
// In scene units. By the delay, the terms beyond it have decayed by e^(−5·(8 − 3)/√2).
constexpr double highestRate = 5;
// A term matters while |s|·age lies between these.
constexpr double leastPhase = 1e-8;
constexpr double mostPhase = 60;
// What is left after this long is below the smallest float.
constexpr double longestAge = 1e40;
// In three dimensions nothing falls as slowly as a power.
constexpr double longestAgeAboutAxis = 1e12;

void addImaginaryParts(Complex factor, std::span<const Complex> terms, std::span<double> sums) {
  for (std::size_t i = 0; i < sums.size(); ++i)
    sums[i] += factor.real() * terms[i].imag() + factor.imag() * terms[i].real();
}

}  // namespace

Tail::Tail(const Plan& plan, double reach, double latest, const std::stop_token& stop)
    : reduced_(plan, reach, stop), interpolant_(reduced_.grid()), sources_(plan, reduced_) {
  const double cell = reduced_.grid().frame().cell;
  const double lowest =
      leastPhase /
      std::clamp(latest, delay,
                 plan.units.space == Space::Plane ? longestAge : longestAgeAboutAxis) *
      std::exp(-logStep);
  for (int j = 0; highestRate * std::exp(-j * logStep) > lowest; ++j) {
    rates_.push_back(std::polar(highestRate * std::exp(-j * logStep) * cell, rayAngle));
  }
}

TailSpectrum Tail::after(std::span<const Vec2> episodes, const TailSpectrum* earlier,
                         const std::stop_token& stop) {
  const GridFrame& frame = reduced_.grid().frame();
  SourceTransforms::Transformed sources = sources_.loadsOf(episodes, rates_, interpolant_, stop);
  TailSpectrum spectrum{episodes.back()[1] / frame.units.duration(), std::move(sources.loads),
                        std::move(sources.incidentModes)};
  parallelFor(static_cast<int>(rates_.size()), [&](int j) {
    const Complex share = rates_[j] * (logStep / pi);
    std::vector<Complex>& weights = spectrum.inside[j];
    weights = reduced_.solve(rates_[j], weights);
    for (Complex& weight : weights) weight *= share;
    // Less the plane waves, and divided by the Bessel functions on the ring, ready to be multiplied
    // by those at any radius.
    const ReducedScene::Modes total = reduced_.modesOf(weights);
    const auto bessels = reduced_.ring().besselsAt(rates_[j] * reduced_.extractionRadius());
    for (int mode = 0; mode < reduced_.ring().count(); ++mode) {
      spectrum.modes[j][mode] = (total[mode] - share * spectrum.modes[j][mode]) *
                                spreading(reduced_.space(), radius()) / bessels[mode].first;
    }
    if (earlier == nullptr) return;
    const Complex decay = std::exp(rates_[j] * ((spectrum.origin - earlier->origin) / frame.cell));
    for (std::size_t i = 0; i < weights.size(); ++i) weights[i] += decay * earlier->inside[j][i];
    for (int mode = 0; mode < reduced_.ring().count(); ++mode)
      spectrum.modes[j][mode] += decay * earlier->modes[j][mode];
  });
  return spectrum;
}

std::pair<int, int> Tail::ratesFor(double age) const {
  const auto indexFor = [&](double phase) {
    return static_cast<int>(std::clamp<double>(
        std::log(std::abs(rates_[0]) * age / phase) / logStep, 0, rates_.size()));
  };
  return {indexFor(mostPhase), indexFor(leastPhase)};
}

std::vector<double> Tail::fieldsAt(Vec2 position) {
  const std::optional<MeshPoint> point =
      interpolant_.locate(reduced_.grid().frame().gridFromScene(position), 1);
  if (!point) return {};
  std::vector<double> fields(reduced_.size());
  const WeightedPoint whole{point->within, 1};
  for (const Term& term : interpolant_.weightsFor(point->element, {&whole, 1}))
    reduced_.addFieldsAt(term.id, term.weight, fields);
  return fields;
}

Tail::Decays Tail::decaysAfter(double age) const {
  const auto [first, end] = ratesFor(age);
  Decays decays{first};
  decays.terms.reserve(end - first);
  for (int j = first; j < end; ++j) {
    // Most are so small that four terms of the series are exact.
    const Complex z = rates_[j] * age;
    decays.terms.push_back(std::norm(z) < 1e-6 ? 1.0 + z * (1.0 + z * (0.5 + z / 6.0))
                                               : std::exp(z));
  }
  return decays;
}

std::vector<double> Tail::weightsAt(const TailSpectrum& spectrum, double time) const {
  const Decays decays = decaysAfter((time - spectrum.origin) / reduced_.grid().frame().cell);
  std::vector<double> weights(reduced_.size());
  for (std::size_t j = 0; j < decays.terms.size(); ++j)
    addImaginaryParts(decays.terms[j], spectrum.inside[decays.first + j], weights);
  return weights;
}

double Tail::ageOnRing(const TailSpectrum& spectrum, double retardedTime) const {
  return (retardedTime + radius() - spectrum.origin) / reduced_.grid().frame().cell;
}

Tail::Decays Tail::decaysAt(const TailSpectrum& spectrum, double retardedTime) const {
  return decaysAfter(ageOnRing(spectrum, retardedTime));
}

Tail::Profile Tail::profileAt(const TailSpectrum& spectrum, double radius,
                              Vec2 retardedTimes) const {
  Profile profile{ratesFor(ageOnRing(spectrum, retardedTimes[0])).first};
  for (int j = profile.first, end = ratesFor(ageOnRing(spectrum, retardedTimes[1])).second; j < end;
       ++j) {
    const auto bessels = reduced_.ring().besselsAt(
        rates_[j] * std::min(radius / reduced_.grid().frame().cell, 1e100));
    auto& terms = profile.terms.emplace_back(spectrum.modes[j]);
    for (int mode = 0; mode < reduced_.ring().count(); ++mode) {
      terms[mode] *= bessels[mode].first;
    }
  }
  return profile;
}

Tail::Modes Tail::modesOf(const Profile& profile, const Decays& decays) const {
  Modes modes(reduced_.ring().count());
  for (std::size_t j = 0; j < decays.terms.size(); ++j)
    addImaginaryParts(decays.terms[j], profile.terms.at(decays.first - profile.first + j), modes);
  return modes;
}

}  // namespace farwave
