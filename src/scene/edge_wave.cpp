#include "scene/edge_wave.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <numbers>
#include <numeric>

#include "math/arithmetic.h"
#include "math/lagrange.h"
#include "scene/incident.h"

namespace farwave {
namespace {

using std::numbers::pi;

// D is a mixture of b's passes through low-pass filters of every rate λ, with the density
// Dawson(√(qλ))/π^(3/2) in ln λ. The trapezoidal rule errs on it by e^(−π²/step) = 10⁻⁶.
constexpr double logRateStep = 0.7;
// Over the wave's own rate. The density falls as the root of the rate both ways.
constexpr double leastRate = 1e-20;
constexpr double mostRate = 1e16;
// In lengths of a change. The table ends there.
constexpr double latestLag = 1e13;

// By Rybicki's sum (1989), which errs by e^(−(π/2h)²) for the step h.
double dawson(double x) {
  constexpr double step = 0.4;
  if (x < 1e-3) return x;
  const double nearest = 2 * std::round(x / step / 2);
  double sum = 0;
  for (int n = -11; n <= 11; n += 2)
    sum += std::exp(-square(x - (nearest + n) * step)) / (nearest + n);
  return x > 1e4 ? 0.5 / x : sum / std::sqrt(pi);
}

// λ·∫ exp(−t²/2)·e^(−λ(p − t)) dt up to p.
double lowPassedGaussian(double lag, double rate) {
  const double x = (rate - lag) / std::numbers::sqrt2;
  if (x < 25) return rate * std::sqrt(pi / 2) * std::exp(rate * (rate / 2 - lag)) * std::erfc(x);
  return rate / (rate - lag) * (1 - (0.5 - 0.75 / (x * x)) / (x * x)) * std::exp(-lag * lag / 2);
}

// The same of a burst, in cycles. On each of its three parts it is a sum of sines.
double lowPassedBurst(const Burst& burst, double rise, double cycle, double rate) {
  const auto sine = [&](double omega, double phase, double from, double to) {
    const auto primitive = [&](double n) {
      return std::exp(rate * (n - cycle)) *
             (rate * std::sin(omega * n + phase) - omega * std::cos(omega * n + phase));
    };
    if (cycle <= from) return 0.0;
    return rate * (primitive(std::min(to, cycle)) - primitive(from)) /
           (rate * rate + omega * omega);
  };
  const double phase = burst.phase * pi / 180;
  // The envelope is (1 − cos(π·(n − foot)/length))/2.
  const auto ramp = [&](double foot, double length, double from, double to) {
    const double beat = pi / length;
    return sine(2 * pi, phase, from, to) / 2 -
           (sine(2 * pi + beat, phase - beat * foot, from, to) +
            sine(2 * pi - beat, phase + beat * foot, from, to)) /
               4;
  };
  if (burst.isEndless()) return ramp(0, rise, 0, rise) + sine(2 * pi, phase, rise, infinity);
  const double full = std::min(1.0, burst.cycles / 2);
  return ramp(0, 1, 0, full) + sine(2 * pi, phase, full, burst.cycles - full) +
         ramp(burst.cycles, 1, burst.cycles - full, burst.cycles);
}

// Six entries about a place, which keep within the table.
struct Stencil {
  Stencil(double place, int count)
      : first(std::clamp(floorToInt(place) + firstTap, 0, count - tapCount)),
        weights(lagrangeWeights(place - (first - firstTap))) {}

  int first;
  std::array<double, tapCount> weights;
};

Vec2 settledAt(const EdgeWave::Table& table, const Stencil& rows) {
  Vec2 sum{0, 0};
  for (int j = 0; j < tapCount; ++j) sum += rows.weights[j] * table.settled[rows.first + j];
  return sum;
}

double lagOfColumn(const EdgeWave::Table& table, int column) {
  double low = table.changes[0] - 3 * table.changeLength;
  double high = table.changes[1] + 1e3 * latestLag * table.changeLength;
  for (double middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2) {
    (table.columnOf(middle) - table.firstColumn < column ? low : high) = middle;
    if (high - low < 1e-9 * table.changeLength) break;
  }
  return high;
}

}  // namespace

double EdgeWave::Table::columnOf(double lag) const {
  const auto about = [&](double change) {
    return std::asinh(std::asinh((lag - change) / changeLength));
  };
  return columnsPerUnit *
         (changes[0] == changes[1] ? 2 * about(changes[0]) : about(changes[0]) + about(changes[1]));
}

Vec2 EdgeWave::signalsAt(double lag, bool always) const {
  if (burst_.frequency == 0) return {0, 0};
  const double cycle = burst_.frequency * (lag - burst_.delay);
  Burst later = burst_;
  later.phase += 90;
  return {signalOf(burst_, cycle, always ? 0 : rise_), signalOf(later, cycle, always ? 0 : rise_)};
}

double EdgeWave::lowPassed(double lag, double rate) const {
  if (burst_.frequency == 0) return lowPassedGaussian(lag / sigma_, rate * sigma_);
  return lowPassedBurst(burst_, rise_, burst_.frequency * (lag - burst_.delay),
                        rate / burst_.frequency);
}

void EdgeWave::tabulate() const {
  Table& table = table_;
  const double frequency = burst_.frequency;
  const double omega = frequency > 0 ? 2 * pi * frequency : 1 / sigma_;
  table.detourUnit = 0.25 / omega;
  table.changeLength = frequency > 0 ? std::min(rise_, burst_.cycles) / frequency : 4 * sigma_;
  if (frequency > 0) {
    table.changes = Vec2(burst_.delay + table.changeLength / 2);
    if (!burst_.isEndless()) table.changes[1] += burst_.cycles / frequency - table.changeLength;
  }
  table.firstColumn = table.columnOf(table.changes[0] - 2 * table.changeLength);
  table.columns = floorToInt(table.columnOf(table.changes[1] + latestLag * table.changeLength) -
                             table.firstColumn);
  std::vector<double> rates(ceilToInt(std::log(mostRate / leastRate) / logRateStep));
  for (std::size_t i = 0; i < rates.size(); ++i)
    rates[i] = omega * leastRate * std::exp(logRateStep * static_cast<double>(i));
  // Of each filter at each lag: what it gives, less what it would once it had settled.
  std::vector<Vec2> gains;
  gains.reserve(rates.size());
  for (const double rate : rates)
    gains.push_back(Vec2(rate, -omega) * (rate / (rate * rate + omega * omega)));
  std::vector<double> passes;
  for (int column = 0; column < table.columns; ++column) {
    const double lag = lagOfColumn(table, column);
    const Vec2 signals = signalsAt(lag, false);
    for (std::size_t i = 0; i < rates.size(); ++i) {
      // Rounding is all that is left of it long after a change.
      const bool isPast = rates[i] * (lag - table.changes[1] - 2 * table.changeLength) > 40;
      passes.push_back(
          isPast && frequency > 0 ? 0 : lowPassed(lag, rates[i]) - glm::dot(gains[i], signals));
    }
  }
  for (int row = 0; row < Table::rows; ++row) {
    const double root = std::sinh(row * Table::rowStep) * std::sqrt(table.detourUnit);
    std::vector<double> weights;
    weights.reserve(rates.size());
    for (const double rate : rates) {
      weights.push_back(logRateStep / std::pow(pi, 1.5) * dawson(root * std::sqrt(rate)) *
                        std::cosh(row * Table::rowStep));
    }
    // With no detour, all of the density is at an infinite rate.
    if (row == 0) weights.back() = 0.5;
    table.settled.push_back(
        std::inner_product(weights.begin(), weights.end(), gains.begin(), Vec2(0)));
    for (auto pass = passes.begin(); pass != passes.end(); pass += std::ssize(rates))
      table.transients.push_back(
          static_cast<float>(std::inner_product(weights.begin(), weights.end(), pass, 0.0)));
  }
}

const EdgeWave::Table& EdgeWave::table() const {
  std::call_once(tabulated_, [this] { tabulate(); });
  return table_;
}

double EdgeWave::scaledAt(double lag, double row, bool always) const {
  const Table& own = table();
  if (!std::isfinite(lag)) return 0;
  const Stencil rows(std::min(row, Table::rows - 1.0), Table::rows);
  double sum = glm::dot(settledAt(own, rows), signalsAt(lag, always));
  const double column = always ? -1 : own.columnOf(lag) - own.firstColumn;
  if (column < 0 || column > own.columns - 1) return sum;
  const Stencil columns(column, own.columns);
  for (int j = 0; j < tapCount; ++j) {
    const float* values = &own.transients[(rows.first + j) * own.columns + columns.first];
    sum += rows.weights[j] *
           std::inner_product(columns.weights.begin(), columns.weights.end(), values, 0.0);
  }
  return sum;
}

double EdgeWave::at(double lag, double radius, double litness, bool always) const {
  const double root = std::abs(litness) * std::sqrt(2 * radius / table().detourUnit);
  const double scale = std::sqrt(1 + root * root);
  return (litness > 0 ? -1 : 1) * scaledAt(lag, std::log(root + scale) / Table::rowStep, always) /
         scale;
}

double EdgeWave::farAt(double lag, double litness, bool always) const {
  return -scaledAt(lag, Table::rows, always) * std::sqrt(table().detourUnit / 2) / litness;
}

std::complex<double> EdgeWave::phasorAt(double radius, double litness) const {
  const double root = std::abs(litness) * std::sqrt(2 * radius / table().detourUnit);
  const Stencil rows(std::min(std::asinh(root) / Table::rowStep, Table::rows - 1.0), Table::rows);
  const Vec2 gain = settledAt(table(), rows) / std::hypot(1, root);
  return std::complex(gain[0], -gain[1]) * (litness > 0 ? -1.0 : 1.0);
}

}  // namespace farwave
