#pragma once

#include <array>
#include <complex>
#include <mutex>
#include <vector>

namespace farwave {

// The real Z ≥ 1 that absorbs this share of a wave that meets it head on, and the reverse.
double impedanceAbsorbing(double share);
double absorptionOf(std::complex<double> impedance);

// A measured Z against frequency, for e^(+iωt), and a passive model of it.
class MeasuredImpedance {
 public:
  struct Row {
    double frequency = 0;
    std::complex<double> impedance = {};
    bool operator==(const Row&) const = default;
  };
  // A term of 1/Z: a ratio of two quadratics in s = iω, lowest power first, whose real part is
  // never negative. So no sum of them can give energy.
  struct Branch {
    std::array<double, 3> numerator;
    std::array<double, 3> denominator;

    [[nodiscard]] std::complex<double> at(std::complex<double> rate) const;
  };

  // The frequencies are positive and increase, and no real part is negative.
  explicit MeasuredImpedance(std::vector<Row> rows) : rows_(std::move(rows)) {}

  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  // It is fitted when it is first needed.
  [[nodiscard]] const std::vector<Branch>& model() const;
  // 1/Z of the model, for a wave that goes as e^(rate·t).
  [[nodiscard]] std::complex<double> modelAt(std::complex<double> rate) const;
  // The same for a tone, corrected so that it passes through every row.
  [[nodiscard]] std::complex<double> admittanceAt(double frequency) const;
  // The row whose reflection the model misses most, and by how much.
  [[nodiscard]] std::pair<double, double> worstMisfit() const;

  bool operator==(const MeasuredImpedance& other) const { return rows_ == other.rows_; }

 private:
  [[nodiscard]] std::complex<double> misfitOf(const Row& row) const;

  std::vector<Row> rows_;
  mutable std::once_flag fitted_;
  mutable std::vector<Branch> model_;
};

}  // namespace farwave
