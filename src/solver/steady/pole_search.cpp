#include "solver/steady/pole_search.h"

#include <Eigen/Eigenvalues>
#include <numbers>
#include <random>

#include "math/arithmetic.h"
#include "platform/stopped.h"
#include "solver/steady/subspace.h"

namespace farwave {
namespace {

double radiusAround(Vec2 frequencies, double depth) {
  return 0.55 * std::hypot(frequencies[1] - frequencies[0], depth);
}

// One factorisation in the middle of the region. Arnoldi's method finds the poles of the equation
// as it is linearised there, and their residuals in the true one add what is missing (Voss, 2004).
class PoleSearch {
 public:
  using Complex = std::complex<double>;

  PoleSearch(Helmholtz& equation, Vec2 frequencies, double depth, const std::stop_token& stop)
      : equation_(equation),
        stop_(stop),
        middle_((frequencies[0] + frequencies[1]) / 2, -depth / 2),
        half_((frequencies[1] - frequencies[0]) / 2, depth / 2),
        radius_(radiusAround(frequencies, depth)),
        space_(equation, circle(),
               fieldsForPoles(equation.densityOfModesAt(frequencies[1]), frequencies, depth)) {
    equation.factorise(equation.tunedTo(middle_), stop);
  }

  std::vector<Pole> run() {
    constexpr int mostRounds = 6;
    spanLinearisedPoles();
    std::vector<Pole> known;
    std::vector<Pole> settled;
    for (int round = 0; round < mostRounds; ++round) {
      std::vector<Pole> found = ritzPairs();
      settled.clear();
      for (const Pole& pair : found) {
        const bool stands = std::ranges::any_of(known, [&](const Pole& earlier) {
          return std::abs(earlier.frequency - pair.frequency) <
                 (round + 1 < mostRounds ? 1e-4 : 1e-2) * radius_;
        });
        if (stands) settled.push_back(pair);
      }
      if (settled.size() == found.size() || round + 1 == mostRounds) break;
      for (const Pole& pair : found) {
        throwIfStopped(stop_);
        if (std::ranges::count(settled, pair.frequency, &Pole::frequency) == 0)
          space_.add(equation_.solve(
              equation_.productOf(equation_.tunedTo(pair.frequency), fieldOf(pair))));
      }
      known = std::move(found);
    }
    return finished(std::move(settled));
  }

 private:
  [[nodiscard]] std::vector<Complex> circle() const {
    constexpr int count = 8;
    std::vector<Complex> points(count);
    for (int i = 0; i < count; ++i)
      points[i] = middle_ + std::polar(0.8 * radius_, 2 * std::numbers::pi * (i + 0.5) / count);
    return points;
  }

  [[nodiscard]] bool isWanted(Complex frequency, double margin) const {
    return std::abs((frequency - middle_).real()) <= half_.x + margin * radius_ &&
           std::abs((frequency - middle_).imag()) <= half_.y + (margin + 0.01) * radius_;
  }

  // Its amplitudes may be older than the latest fields.
  [[nodiscard]] Eigen::VectorXcd fieldOf(const Pole& pair) const {
    Eigen::VectorXcd amplitudes = Eigen::VectorXcd::Zero(space_.size());
    amplitudes.head(pair.field.size()) = pair.field;
    return space_.fieldOf(amplitudes);
  }

  // In ω², in which all but the walls and the ring are nearly linear.
  [[nodiscard]] std::vector<Pole> linearisedPairs() const {
    const Eigen::ComplexEigenSolver<Eigen::MatrixXcd> solver(solveSmall(
        space_.matrixOf(space_.weightsAt(middle_)), space_.matrixOf(space_.slopesAt(middle_))));
    std::vector<Pole> pairs;
    for (int i = 0; i < space_.size(); ++i) {
      const Complex frequency = std::sqrt(middle_ * (middle_ - 2.0 / solver.eigenvalues()[i]));
      if (isWanted(frequency, 0.2)) pairs.push_back({frequency, solver.eigenvectors().col(i)});
    }
    return pairs;
  }

  // A pair has converged once the latest field has no part in it. The start is real, so that a
  // double pole gets a wave that stands.
  void spanLinearisedPoles() {
    std::minstd_rand random;
    Eigen::VectorXcd load = Eigen::VectorXcd::Zero(equation_.size());
    for (Complex& value : load.head(equation_.unknowns().inner))
      value = 1.0 * random() / std::minstd_rand::max() - 0.5;
    const Eigen::VectorXcd slopes = space_.slopesAt(middle_);
    // The first two steps only smooth the noise.
    for (int step = -2, next = 16; !space_.isFull(); ++step) {
      throwIfStopped(stop_);
      if (step <= 0) space_.clear();
      const Eigen::MatrixXcd products = space_.add(equation_.solve(load));
      if (products.cols() == 0) return;
      load = products * slopes;
      if (space_.size() < next) continue;
      const std::vector<Pole> pairs = linearisedPairs();
      const bool converged = std::ranges::all_of(
          pairs, [](const Pole& pair) { return pair.field.tail(2).norm() < 3e-3; });
      if (converged && std::ssize(pairs) * 3 / 2 + 12 <= space_.size()) return;
      next = std::max<int>(next + 6, std::ssize(pairs) * 2 + 8);
    }
  }

  // Rayleigh's iteration takes each to a pole of the polynomial.
  [[nodiscard]] std::vector<Pole> ritzPairs() const {
    std::vector<Pole> pairs = linearisedPairs();
    for (auto& [frequency, amplitudes] : pairs) {
      double change = radius_;
      for (int step = 0; step < 8 && change > 1e-5 * radius_ && isWanted(frequency, 0.5); ++step) {
        const Eigen::MatrixXcd matrix = space_.matrixOf(space_.weightsAt(frequency));
        const Eigen::MatrixXcd slope = space_.matrixOf(space_.slopesAt(frequency));
        if (step > 0) amplitudes = solveSmall(matrix, slope * amplitudes).normalized();
        const Complex shift = squareOf(matrix, amplitudes) / squareOf(slope, amplitudes);
        frequency -= shift;
        if (step > 0) change = std::abs(shift);
      }
    }
    std::erase_if(pairs, [&](const Pole& pair) { return !isWanted(pair.frequency, 0.02); });
    return pairs;
  }

  static Complex squareOf(const Eigen::MatrixXcd& matrix, const Eigen::VectorXcd& x) {
    return x.cwiseProduct(matrix * x).sum();
  }

  // One step in the true equation, since a high Q is finer than the polynomial.
  std::vector<Pole> finished(std::vector<Pole> pairs) {
    std::ranges::sort(
        pairs, {}, [&](const Pole& pair) { return std::abs((pair.frequency - middle_).real()); });
    std::vector<Pole> poles;
    for (const Pole& pair : pairs) {
      throwIfStopped(stop_);
      const Eigen::VectorXcd field = fieldOf(pair);
      const Complex shift =
          field.cwiseProduct(equation_.productOf(equation_.tunedTo(pair.frequency), field)).sum() /
          squareOf(space_.matrixOf(space_.slopesAt(pair.frequency)), pair.field);
      if (!isWanted(pair.frequency - shift, 0)) continue;
      poles.push_back({pair.frequency - shift, poles.empty() ? field : Eigen::VectorXcd()});
    }
    return poles;
  }

  Helmholtz& equation_;
  const std::stop_token& stop_;
  Complex middle_;
  Vec2 half_;
  double radius_;
  Subspace space_;
};

}  // namespace

int fieldsForPoles(double densityOfModes, Vec2 frequencies, double depth) {
  return ceilToInt(80 + 10 * densityOfModes * radiusAround(frequencies, depth));
}

std::vector<Pole> polesOf(Helmholtz& equation, Vec2 frequencies, double depth,
                          const std::stop_token& stop) {
  return PoleSearch(equation, frequencies, depth, stop).run();
}

}  // namespace farwave
