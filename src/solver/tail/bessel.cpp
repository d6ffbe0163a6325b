#include "solver/tail/bessel.h"

#include <algorithm>
#include <numbers>

namespace farwave {
namespace {

using Complex = std::complex<double>;

// Here the least term of the asymptotic series is e^(−2|z|) = 4·10⁻¹¹.
constexpr double asymptoticFrom = 12;

// DLMF 10.40.2
Complex asymptotic(double order, Complex z) {
  const Complex small = reciprocal(z);
  Complex term = std::sqrt(std::numbers::pi / 2);
  Complex sum = term;
  for (int k = 1; k < 2 * asymptoticFrom && std::norm(term) > 1e-26; ++k) {
    term *= small * ((4.0 * order * order - (2 * k - 1) * (2 * k - 1)) / (8 * k));
    sum += term;
  }
  return sum;
}

}  // namespace

MacdonaldFunctions::Ladder::Ladder(double lowest)
    : foot(lowest),
      gammaAbove(std::tgamma(1 + lowest)),
      gammaBelow(std::tgamma(1 - lowest)),
      oddPart(std::abs(lowest) < 1e-4 ? -std::numbers::egamma
                                      : (1 / gammaBelow - 1 / gammaAbove) / (2 * lowest)) {}

// By Temme's series (1975), which has no trouble near a whole order.
ScaledBessel MacdonaldFunctions::Ladder::footAt(Complex z) const {
  if (foot == 0.5) return {std::sqrt(std::numbers::pi / 2), 1.0 + reciprocal(z)};
  if (std::norm(z) > asymptoticFrom * asymptoticFrom) {
    const Complex first = asymptotic(foot, z);
    return {first, asymptotic(foot + 1, z) * reciprocal(first)};
  }
  const double size = std::sqrt(std::norm(z));
  const double angle = std::arg(z);
  const Complex logarithm{-std::log(size / 2), -angle};
  const Complex power = foot == 0 ? 1 : std::exp(foot * logarithm);
  Complex term = foot == 0 ? logarithm + oddPart
                           : gammaAbove * gammaBelow * oddPart * (power + reciprocal(power)) / 2.0 +
                                 (gammaAbove + gammaBelow) / 2 * std::sinh(foot * logarithm) / foot;
  Complex above = power * gammaAbove / 2.0;
  Complex below = reciprocal(power) * gammaBelow / 2.0;
  Complex factor = 1;
  Complex own = term;
  Complex next = above;
  for (int k = 1; k < 3 || std::norm(factor * term) > 1e-34 * std::norm(own); ++k) {
    term = (1.0 * k * term + above + below) / (k * k - foot * foot);
    factor *= z * z / (4.0 * k);
    above /= k - foot;
    below /= k + foot;
    own += factor * term;
    next += factor * (above - 1.0 * k * term);
  }
  return {own * std::polar(std::exp(z.real()) * std::sqrt(size), z.imag() + angle / 2),
          2.0 * next * reciprocal(z * own)};
}

MacdonaldFunctions::MacdonaldFunctions(std::span<const double> orders) : count_(orders.size()) {
  // Orders are multiples of π over an angle, and so not quite whole where they should be.
  constexpr double rounding = 1e-9;
  for (int place = 0; place < std::ssize(orders); ++place) {
    const double rung = std::ceil(orders[place] - 0.5 - rounding);
    double foot = orders[place] - rung;
    if (std::abs(2 * foot - std::round(2 * foot)) < 2 * rounding) foot = std::round(2 * foot) / 2;
    auto ladder = std::ranges::find_if(
        ladders_, [&](const Ladder& known) { return std::abs(known.foot - foot) < rounding; });
    if (ladder == ladders_.end()) ladder = ladders_.emplace(ladder, foot);
    ladder->rungs.emplace_back(static_cast<int>(rung), place);
  }
  for (Ladder& ladder : ladders_) std::ranges::sort(ladder.rungs);
}

std::vector<ScaledBessel> MacdonaldFunctions::at(Complex z) const {
  std::vector<ScaledBessel> values(count_);
  for (const Ladder& ladder : ladders_) {
    ScaledBessel value = ladder.footAt(z);
    int reached = 0;
    for (const auto& [rung, place] : ladder.rungs) {
      while (reached < rung) {
        value = {value.first * value.ratio,
                 reciprocal(value.ratio) + 2 * (ladder.foot + ++reached) * reciprocal(z)};
      }
      values[place] = value;
    }
  }
  return values;
}

std::vector<Complex> MacdonaldFunctions::quotients(Complex z, Complex reference) const {
  std::vector<Complex> values(count_);
  for (const Ladder& ladder : ladders_) {
    ScaledBessel above = ladder.footAt(z);
    ScaledBessel below = ladder.footAt(reference);
    Complex quotient = above.first / below.first;
    int reached = 0;
    for (const auto& [rung, place] : ladder.rungs) {
      while (reached < rung) {
        const double twice = 2 * (ladder.foot + ++reached);
        quotient *= above.ratio * reciprocal(below.ratio);
        above.ratio = reciprocal(above.ratio) + twice * reciprocal(z);
        below.ratio = reciprocal(below.ratio) + twice * reciprocal(reference);
      }
      values[place] = quotient;
    }
  }
  return values;
}

Complex growingBessel(Space space, double order, Complex z) {
  const double least = besselOrder(space, 0);
  Complex term =
      std::polar(std::pow(std::abs(z) / 2, order - least), (order - least) * std::arg(z)) *
      (std::tgamma(least + 1) / std::tgamma(order + 1));
  Complex sum = term;
  for (int k = 1; std::norm(term) > 1e-34 * std::norm(sum); ++k) {
    term *= z * z / (4 * k * (k + order));
    sum += term;
  }
  return sum;
}

}  // namespace farwave
