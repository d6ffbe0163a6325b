#include "field/spatial/harmonic_inversion.h"

#include <Eigen/Eigenvalues>
#include <Eigen/LU>
#include <numbers>

namespace farwave::spatial {
namespace {

using Eigen::Index;
using Matrix = Eigen::MatrixXcd;
using std::numbers::pi;

// The coefficients beyond each end of the window take up what leaks in from other frequencies.
constexpr Index marginInBins = 7;
// Of the readings' size. It is what a core in single precision leaves.
constexpr double noise = 1e-6;

// Three layers of rows: the coefficients of the readings, and of those one and two rows later. Two
// layers make a state, since a single one cannot tell a standing wave's two signs of frequency
// apart.
Matrix coefficientsOf(const Transient& transient, double lowest, double highest) {
  const auto channels = static_cast<Index>(transient.channels);
  const auto length = static_cast<Index>(transient.rows()) - 2;
  const Eigen::Map<const Eigen::MatrixXd> readings(transient.readings.data(), channels, length + 2);
  const Index first = static_cast<Index>(lowest * length) - marginInBins;
  const Index bins =
      std::min(length, static_cast<Index>(highest * length) + marginInBins + 2 - first);
  const double scale = 1 / std::max(readings.norm() * std::sqrt(2.0 * length), 1e-300);
  Matrix turns(length, bins);
  for (Index bin = 0; bin < bins; ++bin) {
    for (Index row = 0; row < length; ++row)
      turns(row, bin) = std::polar(scale, 2 * pi * ((first + bin) * row % length) / length);
  }
  Matrix layers(3 * channels, bins);
  for (Index delay = 0; delay < 3; ++delay)
    layers.middleRows(delay * channels, channels) =
        Matrix(readings.middleCols(delay, length).cast<std::complex<double>>()) * turns;
  return layers;
}

}  // namespace

std::vector<RitzPole> invertHarmonics(std::span<const Transient> transients, double lowest,
                                      double highest) {
  const auto channels = static_cast<Index>(transients.front().channels);
  Matrix layers(3 * channels, 0);
  for (const Transient& transient : transients) {
    const Matrix own = coefficientsOf(transient, lowest, highest);
    layers.conservativeResize(Eigen::NoChange, layers.cols() + own.cols());
    layers.rightCols(own.cols()) = own;
  }
  const Matrix before = layers.topRows(2 * channels);
  const Matrix after = layers.bottomRows(2 * channels);

  const Eigen::SelfAdjointEigenSolver<Matrix> gram(Matrix(before.adjoint() * before));
  const Index rank = (gram.eigenvalues().array() > noise * noise).count();
  if (rank == 0) return {};
  const Eigen::VectorXd sizes = gram.eigenvalues().tail(rank).cwiseSqrt();
  const Matrix whitening = gram.eigenvectors().rightCols(rank) * sizes.cwiseInverse().asDiagonal();
  const Matrix basis = before * whitening;
  const Matrix stepped = after * whitening;
  // Rounding leaves the weakest of the basis not quite orthogonal.
  const Eigen::ComplexEigenSolver<Matrix> step(
      Matrix(Matrix(basis.adjoint() * basis).lu().solve(Matrix(basis.adjoint() * stepped))));
  const Matrix& vectors = step.eigenvectors();
  const Matrix misses =
      Matrix(stepped * vectors) - Matrix(basis * vectors) * step.eigenvalues().asDiagonal();
  const Matrix shares = vectors.lu().solve(Matrix(sizes.cast<std::complex<double>>().asDiagonal()));

  std::vector<RitzPole> poles;
  for (Index i = 0; i < rank; ++i) {
    const std::complex<double> frequency =
        std::log(step.eigenvalues()[i]) / std::complex(0.0, -2 * pi);
    if (frequency.real() >= lowest && frequency.real() <= highest)
      poles.push_back({frequency, misses.col(i).norm() / (2 * pi), shares.row(i).norm()});
  }
  return poles;
}

RitzVector ritzVectorOf(const Transient& transient, std::complex<double> frequency) {
  // Of the greatest square. What is weaker is float's rounding.
  constexpr double leastEnergy = 1e-10;
  const auto rows = static_cast<Index>(transient.rows()) - 1;
  const auto all = Eigen::MatrixXd::Map(transient.readings.data(),
                                        static_cast<Index>(transient.channels), rows + 1);
  const Matrix gram = Eigen::MatrixXd(all.transpose() * all).cast<std::complex<double>>();
  using Solver = Eigen::SelfAdjointEigenSolver<Matrix>;
  const Solver energies(Matrix(gram.topLeftCorner(rows, rows)));
  const Index rank =
      (energies.eigenvalues().array() > leastEnergy * energies.eigenvalues()[rows - 1]).count();
  if (rank == 0) return {};
  const Matrix basis = energies.eigenvectors().rightCols(rank) *
                       energies.eigenvalues().tail(rank).cwiseSqrt().cwiseInverse().asDiagonal();
  Matrix misfits = Matrix::Zero(rows + 1, rank);
  misfits.bottomRows(rows) = basis;
  misfits.topRows(rows) -= std::exp(std::complex(0.0, -2 * pi) * frequency) * basis;
  const Solver least(Matrix(misfits.adjoint() * Matrix(gram * misfits)));
  const Eigen::VectorXcd weights = basis * least.eigenvectors().col(0);
  return {{weights.begin(), weights.end()},
          std::sqrt(std::max(0.0, least.eigenvalues()[0])) / (2 * pi)};
}

}  // namespace farwave::spatial
