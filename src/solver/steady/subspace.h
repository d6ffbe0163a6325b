#pragma once

#include "solver/steady/helmholtz.h"

namespace farwave {

// Helmholtz's equation projected onto a few fields, for all frequencies near some: a small matrix
// at each of those, and Lagrange's polynomial through them.
class Subspace {
 public:
  using Complex = std::complex<double>;

  Subspace(Helmholtz& equation, const std::vector<Complex>& frequencies, int capacity);

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] bool isFull() const { return size_ == basis_.cols(); }
  void clear() { size_ = 0; }
  // Adds what is new in a field, and returns the matrix at each frequency times that. If nothing
  // is, or there is no room, that has no columns.
  Eigen::MatrixXcd add(Eigen::VectorXcd field);

  // Of each frequency, in the polynomial and in its derivative.
  [[nodiscard]] Eigen::VectorXcd weightsAt(Complex frequency) const;
  [[nodiscard]] Eigen::VectorXcd slopesAt(Complex frequency) const;
  [[nodiscard]] Eigen::MatrixXcd matrixOf(const Eigen::VectorXcd& weights) const;
  [[nodiscard]] Eigen::VectorXcd projected(const Eigen::VectorXcd& load) const;
  [[nodiscard]] Eigen::VectorXcd fieldOf(const Eigen::VectorXcd& amplitudes) const;

 private:
  [[nodiscard]] ConstBlock fields() const {
    return blockOf(basis_).part(0, 0, basis_.rows(), size_);
  }

  Helmholtz& equation_;
  std::vector<Helmholtz::Tuning> tunings_;
  Eigen::MatrixXcd basis_;
  std::vector<Eigen::MatrixXcd> matrices_;
  int size_ = 0;
};

// The x with matrix·x = right, for a small matrix.
Eigen::MatrixXcd solveSmall(const Eigen::MatrixXcd& matrix, const Eigen::MatrixXcd& right);

}  // namespace farwave
