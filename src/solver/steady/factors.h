#pragma once

#include <Eigen/Core>
#include <complex>
#include <functional>
#include <memory>
#include <stop_token>

#include "solver/steady/dense.h"
#include "solver/steady/dissection.h"

namespace farwave {

// A complex symmetric matrix as L·D·Lᵀ, by the multifrontal method (Duff and Reid, 1983). There is
// no pivoting, so a solve may lose a few digits, and its residual must be checked.
class Factors {
 public:
  using Complex = std::complex<double>;
  using Column = std::vector<std::pair<int, Complex>>;
  // Appends the rows and the entries of one column. A row may repeat.
  using ColumnReader = std::function<void(int column, Column& entries)>;

  explicit Factors(Dissection order);

  // The reader is called from several threads. Throws Stopped.
  void factorise(const ColumnReader& read, const std::stop_token& stop);
  [[nodiscard]] Eigen::VectorXcd solve(const Eigen::VectorXcd& load) const;

  void release() { storage_.reset(); }

  // In complex multiplications.
  [[nodiscard]] double factorisingWork() const { return work_; }
  [[nodiscard]] double solvingWork() const { return 2.0 * offsets_.back(); }

 private:
  struct Job;
  struct Release {
    void operator()(Complex* storage) const { ::operator delete(storage); }
  };

  [[nodiscard]] Block columnsOf(int front) const;
  void factoriseTree(int front, Job& job);
  void assemble(int index, Job& job, Block update) const;

  Dissection order_;
  std::vector<std::size_t> offsets_;
  std::unique_ptr<Complex, Release> storage_;  // L below the diagonal, and 1/D on it
  std::size_t widest_ = 0;
  double work_ = 0;
};

}  // namespace farwave
