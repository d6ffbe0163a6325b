#include "scene/jet.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <map>
#include <numbers>
#include <numeric>

#include "math/arithmetic.h"

namespace farwave {
namespace {

using Arguments = std::span<const Jet>;
using std::numbers::pi;

constexpr double largest = std::numeric_limits<double>::max();

Jet anything() { return {Interval::whole(), Interval::whole(), Interval::whole(), infinity}; }

bool isZero(const Interval& a) { return a.lower() == 0 && a.upper() == 0; }

// With 0·∞ = 0.
double scaledJump(double jump, const Interval& factor) {
  return jump == 0 || isZero(factor) ? 0 : jump * norm(factor);
}

// The chain rule for f(a), given f, f′ and f″ on a's range.
Jet compose(const Jet& a, const Interval& f, const Interval& first, const Interval& second) {
  // The tail of a push, where an overflow inside would make 0·∞ of the derivatives.
  constexpr double vanished = 1e-150;
  if (!a.varies() || (norm(f) < vanished && !singleton(a.value))) return {f};
  return {f, first * a.slope, second * square(a.slope) + first * a.curvature,
          scaledJump(a.jump, first)};
}

// A step function of a. Boost.Interval has none, but they are monotonic.
Jet staircase(const Jet& a, double least, double most) {
  return {{least, most}, 0, 0, a.varies() && least != most ? most - least : 0};
}

Jet operator+(const Jet& a, const Jet& b) {
  return {a.value + b.value, a.slope + b.slope, a.curvature + b.curvature, a.jump + b.jump};
}

Jet operator-(const Jet& a) { return {-a.value, -a.slope, -a.curvature, a.jump}; }

Jet operator-(const Jet& a, const Jet& b) { return a + -b; }

Jet operator*(const Jet& a, const Jet& b) {
  if (!a.varies() && !b.varies()) return {a.value * b.value};
  return {a.value * b.value, a.slope * b.value + a.value * b.slope,
          a.curvature * b.value + 2.0 * a.slope * b.slope + a.value * b.curvature,
          scaledJump(a.jump, b.value) + scaledJump(b.jump, a.value)};
}

Interval powerOf(const Interval& base, double exponent) {
  if (exponent == 0) return 1;
  if (exponent == std::floor(exponent) && std::abs(exponent) < 1e6) {
    return pow(base, static_cast<int>(exponent));
  }
  return Interval::hull(std::pow(std::max(base.lower(), 0.0), exponent),
                        std::pow(std::max(base.upper(), 0.0), exponent));
}

Jet power(const Jet& a, double p) {
  if (!a.varies()) return {powerOf(a.value, p)};
  return compose(a, powerOf(a.value, p), p * powerOf(a.value, p - 1),
                 p * (p - 1) * powerOf(a.value, p - 2));
}

Jet operator/(const Jet& a, const Jet& b) { return a * withoutNaNs(power(b, -1)); }

Jet exponential(const Jet& a) {
  const Interval f = exp(a.value);
  return compose(a, f, f, f);
}

Jet logarithm(const Jet& a) {
  return compose(a, log(a.value), 1.0 / a.value, -1.0 / square(a.value));
}

Jet power(const Jet& base, const Jet& exponent) {
  if (singleton(exponent.value) && !exponent.varies()) return power(base, exponent.value.lower());
  if (base.value.lower() >= 0) return exponential(withoutNaNs(exponent * logarithm(base)));
  // A negative base takes whole exponents only, and its sign may alternate with them.
  const double size = norm(exp(exponent.value * log(abs(base.value))));
  Jet result = base.varies() || exponent.varies() ? anything() : Jet{};
  result.value = {-size, size};
  return result;
}

Interval cosine(const Interval& a) { return width(a) < 2 * pi ? cos(a) : Interval(-1, 1); }

// cos(a − lag)
Jet wave(const Jet& a, double lag) {
  const Interval f = cosine(a.value - lag);
  return a.varies() ? compose(a, f, cosine(a.value + (pi / 2 - lag)), -f) : Jet{f};
}

Jet tangent(const Jet& a) {
  const Interval f = width(a.value) < pi ? tan(a.value) : Interval::whole();
  return compose(a, f, 1.0 + square(f), 2.0 * f * (1.0 + square(f)));
}

Jet hyperbolicTangent(const Jet& a) {
  const Interval f = tanh(a.value);
  return compose(a, f, 1.0 - square(f), -2.0 * f * (1.0 - square(f)));
}

// For the inverse functions, whose derivative is (constant + sign·a²)^exponent.
Jet inverse(const Jet& a, const Interval& f, double constant, double sign, double exponent) {
  const Interval base = constant + sign * square(a.value);
  return compose(a, f, powerOf(base, exponent),
                 2 * sign * exponent * a.value * powerOf(base, exponent - 1));
}

Jet arcSine(const Jet& a) { return inverse(a, asin(a.value), 1, -1, -0.5); }

Jet arcTangent(const Jet& a) { return inverse(a, atan(a.value), 1, 1, -1); }

Jet errorFunction(const Jet& a) {
  const Interval first = 2 * std::numbers::inv_sqrtpi * exp(-square(a.value));
  return compose(a, {std::erf(a.value.lower()), std::erf(a.value.upper())}, first,
                 -2.0 * a.value * first);
}

Jet either(const Jet& a, const Jet& b) {
  return {hull(a.value, b.value), hull(a.slope, b.slope), hull(a.curvature, b.curvature),
          std::max(a.jump, b.jump)};
}

Jet larger(const Jet& a, const Jet& b) {
  if (a.value.lower() >= b.value.upper()) return a;
  if (b.value.lower() >= a.value.upper()) return b;
  Jet result = either(a, b);
  result.value = max(a.value, b.value);
  return result;
}

Jet smaller(const Jet& a, const Jet& b) { return -larger(-a, -b); }

Jet magnitude(const Jet& a) {
  Jet result = larger(a, -a);
  result.value = abs(a.value);
  return result;
}

Jet angleOf(const Jet& y, const Jet& x) {
  // Dividing by whichever stays farther from 0 keeps the bounds tight.
  if (x.value.lower() > abs(y.value).lower()) return arcTangent(y / x);
  if (-x.value.upper() > abs(y.value).lower() && !zero_in(y.value)) {
    return arcTangent(y / x) + Jet{std::copysign(pi, y.value.lower())};
  }
  if (!zero_in(y.value)) return Jet{std::copysign(pi / 2, y.value.lower())} - arcTangent(x / y);
  if (!x.varies() && !y.varies()) return {{-pi, pi}};
  Jet result = x.value.upper() < 0 ? arcTangent(y / x) : anything();
  result.value = {-pi, pi};
  result.jump = 2 * pi;
  return result;
}

Jet floorOf(const Jet& a) {
  return staircase(a, std::floor(a.value.lower()), std::floor(a.value.upper()));
}

Jet nearestWhole(const Jet& a) {
  return staircase(a, std::nearbyint(a.value.lower()), std::nearbyint(a.value.upper()));
}

Jet modulo(const Jet& a, const Jet& b) {
  const Jet laps = floorOf(withoutNaNs(a / b));
  Jet result = a - b * laps;
  if (singleton(laps.value)) return result;
  result.value = hull(b.value, 0.0);
  result.jump = std::min(result.jump, norm(b.value));
  return result;
}

Jet signOf(const Jet& a) {
  const auto sign = [](double v) { return v > 0 ? 1 : v < 0 ? -1 : 0; };
  return staircase(a, sign(a.value.lower()), sign(a.value.upper()));
}

// Truth is 1 and falsehood 0.
Jet isPositive(const Jet& a) { return staircase(a, a.value.lower() > 0, a.value.upper() > 0); }
Jet isTrue(const Jet& a) { return staircase(a, !zero_in(a.value), !isZero(a.value)); }
Jet negation(const Jet& a) { return Jet{1} - a; }

Jet conditional(Arguments a) {
  if (!zero_in(a[0].value)) return a[1];
  if (isZero(a[0].value)) return a[2];
  Jet result = either(a[1], a[2]);
  if (a[0].varies()) result.jump += norm(a[1].value - a[2].value);
  return result;
}

template <class Combine>
Jet fold(Arguments a, Combine combine) {
  return std::accumulate(a.begin() + 1, a.end(), a[0], combine);
}

Jet sumOf(Arguments a) {
  return fold(a, [](const Jet& sum, const Jet& term) { return sum + term; });
}

std::map<std::string_view, JetFunction> operators() {
  return {
      {"+", sumOf},
      {"-", [](Arguments a) { return a[0] - a[1]; }},
      {"*", [](Arguments a) { return a[0] * a[1]; }},
      {"/", [](Arguments a) { return a[0] / a[1]; }},
      {"^", [](Arguments a) { return power(a[0], a[1]); }},
      {"negate", [](Arguments a) { return -a[0]; }},
      {">", [](Arguments a) { return isPositive(a[0] - a[1]); }},
      {"<", [](Arguments a) { return isPositive(a[1] - a[0]); }},
      {">=", [](Arguments a) { return negation(isPositive(a[1] - a[0])); }},
      {"<=", [](Arguments a) { return negation(isPositive(a[0] - a[1])); }},
      {"!=", [](Arguments a) { return isTrue(a[0] - a[1]); }},
      {"==", [](Arguments a) { return negation(isTrue(a[0] - a[1])); }},
      {"&&", [](Arguments a) { return smaller(isTrue(a[0]), isTrue(a[1])); }},
      {"||", [](Arguments a) { return larger(isTrue(a[0]), isTrue(a[1])); }},
      {"?", conditional},
  };
}

std::map<std::string_view, JetFunction> functions() {
  return {
      {"sin", [](Arguments a) { return wave(a[0], pi / 2); }},
      {"cos", [](Arguments a) { return wave(a[0], 0); }},
      {"tan", [](Arguments a) { return tangent(a[0]); }},
      {"asin", [](Arguments a) { return arcSine(a[0]); }},
      {"acos", [](Arguments a) { return Jet{pi / 2} - arcSine(a[0]); }},
      {"atan", [](Arguments a) { return arcTangent(a[0]); }},
      {"atan2", [](Arguments a) { return angleOf(a[0], a[1]); }},
      {"sinh",
       [](Arguments a) {
         return compose(a[0], sinh(a[0].value), cosh(a[0].value), sinh(a[0].value));
       }},
      {"cosh",
       [](Arguments a) {
         return compose(a[0], cosh(a[0].value), sinh(a[0].value), cosh(a[0].value));
       }},
      {"tanh", [](Arguments a) { return hyperbolicTangent(a[0]); }},
      {"asinh", [](Arguments a) { return inverse(a[0], asinh(a[0].value), 1, 1, -0.5); }},
      {"acosh", [](Arguments a) { return inverse(a[0], acosh(a[0].value), -1, 1, -0.5); }},
      {"atanh", [](Arguments a) { return inverse(a[0], atanh(a[0].value), 1, -1, -1); }},
      {"exp", [](Arguments a) { return exponential(a[0]); }},
      {"ln", [](Arguments a) { return logarithm(a[0]); }},
      {"log", [](Arguments a) { return logarithm(a[0]); }},
      {"log2", [](Arguments a) { return logarithm(a[0]) * Jet{std::numbers::log2e}; }},
      {"log10", [](Arguments a) { return logarithm(a[0]) * Jet{std::numbers::log10e}; }},
      {"sqrt", [](Arguments a) { return power(a[0], 0.5); }},
      {"pow", [](Arguments a) { return power(a[0], a[1]); }},
      {"hypot", [](Arguments a) { return power(power(a[0], 2) + power(a[1], 2), 0.5); }},
      {"erf", [](Arguments a) { return errorFunction(a[0]); }},
      {"abs", [](Arguments a) { return magnitude(a[0]); }},
      {"sign", [](Arguments a) { return signOf(a[0]); }},
      {"floor", [](Arguments a) { return floorOf(a[0]); }},
      {"ceil", [](Arguments a) { return -floorOf(-a[0]); }},
      {"rint", [](Arguments a) { return nearestWhole(a[0]); }},
      {"mod", [](Arguments a) { return modulo(a[0], a[1]); }},
      {"min", [](Arguments a) { return fold(a, smaller); }},
      {"max", [](Arguments a) { return fold(a, larger); }},
      {"sum", sumOf},
      {"avg", [](Arguments a) { return sumOf(a) * Jet{1.0 / static_cast<double>(a.size())}; }},
  };
}

}  // namespace

bool Jet::varies() const { return !isZero(slope) || !isZero(curvature) || jump != 0; }

JetFunction jetFunction(std::string_view name) {
  static const std::array tables{operators(), functions()};
  for (const auto& table : tables) {
    if (const auto found = table.find(name); found != table.end()) return found->second;
  }
  return [](Arguments) { return anything(); };
}

Jet withoutNaNs(const Jet& jet) {
  const auto sound = [](const Interval& a) {
    return empty(a) ? Interval::whole()
                    : Interval(std::min(a.lower(), largest), std::max(a.upper(), -largest));
  };
  return {sound(jet.value), sound(jet.slope), sound(jet.curvature),
          std::isnan(jet.jump) ? infinity : jet.jump};
}

}  // namespace farwave
