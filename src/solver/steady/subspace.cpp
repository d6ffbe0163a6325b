#include "solver/steady/subspace.h"

#include <Eigen/LU>

namespace farwave {

Subspace::Subspace(Helmholtz& equation, const std::vector<Complex>& frequencies, int capacity)
    : equation_(equation),
      basis_(equation.size(), capacity),
      matrices_(frequencies.size(), Eigen::MatrixXcd(capacity, capacity)) {
  tunings_.reserve(frequencies.size());
  for (const Complex frequency : frequencies) {
    tunings_.push_back(equation.tunedTo(frequency));
    tunings_.back().squaredWaveNumbers = {};
  }
}

// The projection is by the transpose, with no conjugate, which keeps the matrices symmetric.
Eigen::MatrixXcd Subspace::add(Eigen::VectorXcd field) {
  // Gram–Schmidt is repeated where it leaves less than the first.
  constexpr double safeShare = 1e-3;
  constexpr double leastShare = 1e-11;
  double left = 1;
  for (double share = 0; share < safeShare; left *= share) {
    const double length = field.norm();
    if (isFull() || !(length > 0 && left > leastShare)) return {};
    field /= length;
    const Eigen::VectorXcd overlaps = projected(field.conjugate()).conjugate();
    subtractColumns(field.data(), fields(), overlaps.data());
    share = field.norm();
  }
  field.normalize();
  basis_.col(size_++) = field;
  Eigen::MatrixXcd products = equation_.productsOf(tunings_, field);
  // A strip of the basis stays in the cache for all of the products.
  constexpr std::ptrdiff_t strip = 256;
  Eigen::MatrixXcd sums = Eigen::MatrixXcd::Zero(size_, products.cols());
  for (std::ptrdiff_t first = 0; first < field.size(); first += strip) {
    for (Eigen::Index i = 0; i < products.cols(); ++i)
      subtractDots(sums.col(i).data(),
                   fields().part(first, 0, std::min(strip, field.size() - first), size_),
                   &products(first, i));
  }
  for (Eigen::Index i = 0; i < products.cols(); ++i) {
    matrices_[i].col(size_ - 1).head(size_) = -sums.col(i);
    matrices_[i].row(size_ - 1).head(size_) = -sums.col(i).transpose();
  }
  return products;
}

Eigen::VectorXcd Subspace::weightsAt(Complex frequency) const {
  Eigen::VectorXcd weights = Eigen::VectorXcd::Ones(std::ssize(tunings_));
  for (Eigen::Index i = 0; i < weights.size(); ++i) {
    for (Eigen::Index j = 0; j < weights.size(); ++j) {
      if (j != i)
        weights[i] *=
            (frequency - tunings_[j].frequency) / (tunings_[i].frequency - tunings_[j].frequency);
    }
  }
  return weights;
}

Eigen::VectorXcd Subspace::slopesAt(Complex frequency) const {
  const double step = 1e-3 * std::abs(tunings_[1].frequency - tunings_[0].frequency);
  return (weightsAt(frequency + step) - weightsAt(frequency - step)) / (2 * step);
}

Eigen::MatrixXcd Subspace::matrixOf(const Eigen::VectorXcd& weights) const {
  Eigen::MatrixXcd sum = Eigen::MatrixXcd::Zero(size_, size_);
  for (Eigen::Index i = 0; i < weights.size(); ++i)
    sum += weights[i] * matrices_[i].topLeftCorner(size_, size_);
  return sum;
}

// A load is mostly zeros, and those strips of the basis need not be read.
Eigen::VectorXcd Subspace::projected(const Eigen::VectorXcd& load) const {
  constexpr std::ptrdiff_t strip = 64;
  Eigen::VectorXcd sums = Eigen::VectorXcd::Zero(size_);
  for (std::ptrdiff_t first = 0, end = 0; first < load.size(); first = end) {
    const auto isLoaded = [&] {
      return load.segment(end, std::min(strip, load.size() - end)).squaredNorm() != 0;
    };
    while (end < load.size() && isLoaded()) end += strip;
    subtractDots(sums.data(), fields().part(first, 0, std::min(end, load.size()) - first, size_),
                 &load[first]);
    end += strip;
  }
  return -sums;
}

Eigen::VectorXcd Subspace::fieldOf(const Eigen::VectorXcd& amplitudes) const {
  Eigen::VectorXcd field = Eigen::VectorXcd::Zero(basis_.rows());
  subtractColumns(field.data(), fields(), Eigen::VectorXcd(-amplitudes).data());
  return field;
}

Eigen::MatrixXcd solveSmall(const Eigen::MatrixXcd& matrix, const Eigen::MatrixXcd& right) {
  return matrix.size() == 0 ? right : Eigen::MatrixXcd(matrix.partialPivLu().solve(right));
}

}  // namespace farwave
