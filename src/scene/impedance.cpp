#include "scene/impedance.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "math/arithmetic.h"
#include "math/nonnegative.h"

namespace farwave {
namespace {

using Complex = std::complex<double>;
using Branch = MeasuredImpedance::Branch;
using ImpedanceRow = MeasuredImpedance::Row;

constexpr std::size_t mostRowsFitted = 200;
// No wall is quite rigid or quite soft, which keeps every division finite.
constexpr double leastAdmittance = 1e-6;

// It takes Z to the reflection. Its negative takes 1/Z to the reflection, and back.
Complex cayley(Complex z) { return (z - 1.0) / (z + 1.0); }

Complex rateOf(double frequency) { return {0, 2 * std::numbers::pi * frequency}; }

struct FitPoint {
  double frequency;
  Complex reflection;
  double weight;
};

// Of the reflection in the logarithm of the frequency, by the parabola through a point and its
// neighbours.
Complex slopeAt(const std::vector<FitPoint>& points, std::size_t index) {
  const auto span = [&](std::size_t i) {
    return std::log(points[i + 1].frequency / points[i].frequency);
  };
  const auto secant = [&](std::size_t i) {
    return (points[i + 1].reflection - points[i].reflection) / span(i);
  };
  if (points.size() == 2) return secant(0);
  const std::size_t first = std::clamp<std::size_t>(index, 1, points.size() - 2) - 1;
  const double beyond =
      std::log(points[index].frequency / points[first].frequency) - span(first) / 2;
  return secant(first) +
         (secant(first + 1) - secant(first)) * (2 * beyond / (span(first) + span(first + 1)));
}

// The rows, and with far less weight a cubic between them, so that the model does not ring where
// nothing was measured.
std::vector<FitPoint> pointsToFit(const std::vector<ImpedanceRow>& rows) {
  constexpr double widestStep = 0.06;  // in the logarithm
  std::vector<FitPoint> measured;
  const std::size_t count = std::min(rows.size(), mostRowsFitted);
  for (std::size_t i = 0; i < count; ++i) {
    const ImpedanceRow& row = rows[i * (rows.size() - 1) / std::max<std::size_t>(count - 1, 1)];
    measured.push_back({row.frequency, cayley(row.impedance), 1});
  }
  std::vector<FitPoint> points{measured.front()};
  for (std::size_t i = 1; i < count; ++i) {
    const FitPoint& last = measured[i - 1];
    const double span = std::log(measured[i].frequency / last.frequency);
    const Complex rise = measured[i].reflection - last.reflection;
    // Noise in two close rows must not bend a long way between others.
    const auto bendAt = [&](std::size_t end) {
      const Complex bend = slopeAt(measured, end) * span - rise;
      return std::abs(bend) > std::abs(rise) ? bend * std::abs(rise / bend) : bend;
    };
    const int steps = std::min(ceilToInt(span / widestStep), 16);
    for (int step = 1; step < steps; ++step) {
      const double t = static_cast<double>(step) / steps;
      const Complex reflection =
          last.reflection + t * (rise + (1 - t) * (bendAt(i - 1) * (1 - t) - bendAt(i) * t));
      points.push_back({last.frequency * std::exp(span * t),
                        reflection / std::max(1.0, std::abs(reflection)), 0.03});
    }
    points.push_back(measured[i]);
  }
  return points;
}

// Passive branches of every tuning and sharpness, to choose from.
std::vector<Branch> candidatesFor(const std::vector<FitPoint>& points) {
  const double lowest = std::log(rateOf(points.front().frequency).imag());
  const double span = std::log(points.back().frequency / points.front().frequency);
  const auto forEachRate = [&](double margin, double step, auto visit) {
    const int count = std::min(ceilToInt((span + 2 * margin) / step), 400);
    for (int i = 0; i <= count; ++i)
      visit(std::exp(lowest - margin + (span + 2 * margin) * i / count));
  };
  std::vector<Branch> branches{{{1, 0, 0}, {1, 0, 0}}};
  forEachRate(6, 0.5, [&](double rate) {
    branches.push_back({{rate, 0, 0}, {rate, 1, 0}});
    branches.push_back({{0, 1, 0}, {rate, 1, 0}});
  });
  // A sharper one could hide between the points.
  const double sharpest = std::min(0.3, span / static_cast<double>(points.size()));
  for (const double damping : {0.45, 0.2, 0.08, 0.03, 0.01}) {
    if (damping < sharpest) break;
    forEachRate(3 * damping + 0.5, damping / 2, [&](double rate) {
      const double width = 2 * damping * rate;
      const std::array denominator{rate * rate, width, 1.0};
      branches.push_back({{0, 1, 0}, denominator});
      branches.push_back({{width, 1, 0}, denominator});
      branches.push_back({{0, rate * rate, width}, denominator});
      branches.push_back({{rate * rate, 0, 1}, denominator});
    });
  }
  return branches;
}

// The reflection changes by (1 + R)²/2 for each unit of 1/Z, and it is the reflection that counts.
std::vector<Branch> fitBranches(const std::vector<FitPoint>& points) {
  const auto append = [&](std::vector<double>& column, auto admittanceAt) {
    for (const FitPoint& point : points) {
      const Complex value = point.weight * std::norm(1.0 + point.reflection) * admittanceAt(point);
      column.insert(column.end(), {value.real(), value.imag()});
    }
  };
  const std::vector<Branch> candidates = candidatesFor(points);
  std::vector<double> columns;
  for (const Branch& branch : candidates)
    append(columns, [&](const FitPoint& point) { return branch.at(rateOf(point.frequency)); });
  std::vector<double> wanted;
  append(wanted,
         [](const FitPoint& point) { return -cayley(point.reflection * (1 - leastAdmittance)); });
  std::vector<double> weights = nonNegativeLeastSquares(columns, wanted);
  weights.front() += leastAdmittance;
  std::vector<Branch> model;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (weights[i] == 0) continue;
    for (double& term : model.emplace_back(candidates[i]).numerator) term *= weights[i];
  }
  return model;
}

}  // namespace

double impedanceAbsorbing(double share) { return square(1 + std::sqrt(1 - share)) / share; }

double absorptionOf(Complex impedance) { return 1 - std::norm(cayley(impedance)); }

Complex Branch::at(Complex rate) const {
  return (numerator[0] + rate * (numerator[1] + rate * numerator[2])) /
         (denominator[0] + rate * (denominator[1] + rate * denominator[2]));
}

const std::vector<Branch>& MeasuredImpedance::model() const {
  std::call_once(fitted_, [this] { model_ = fitBranches(pointsToFit(rows_)); });
  return model_;
}

Complex MeasuredImpedance::modelAt(Complex rate) const {
  Complex sum = 0;
  for (const Branch& branch : model()) sum += branch.at(rate);
  return sum;
}

Complex MeasuredImpedance::misfitOf(const Row& row) const {
  return cayley(row.impedance) + cayley(modelAt(rateOf(row.frequency)));
}

Complex MeasuredImpedance::admittanceAt(double frequency) const {
  const auto next = std::ranges::upper_bound(rows_, frequency, {}, &Row::frequency);
  const Row& above = next == rows_.end() ? rows_.back() : *next;
  const Row& below = next == rows_.begin() ? above : *std::prev(next);
  const double share =
      &above == &below ? 0 : (frequency - below.frequency) / (above.frequency - below.frequency);
  const Complex reflection =
      misfitOf(below) * (1 - share) + misfitOf(above) * share - cayley(modelAt(rateOf(frequency)));
  return -cayley(reflection / std::max(1.0, std::abs(reflection) * (1 + leastAdmittance)));
}

std::pair<double, double> MeasuredImpedance::worstMisfit() const {
  const Row worst =
      std::ranges::max(rows_, {}, [&](const Row& row) { return std::abs(misfitOf(row)); });
  return {worst.frequency, std::abs(misfitOf(worst))};
}

}  // namespace farwave
