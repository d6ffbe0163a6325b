#include "solver/exterior/exterior.h"

#include <algorithm>
#include <cmath>

#include "platform/parallel.h"
#include "solver/exterior/galerkin.h"

namespace farwave {
namespace {

using Complex = std::complex<double>;

// Mode m gains a phase of up to (π/2 − 1)·m between the ring and infinity, and a polynomial needs
// about one degree for every two radians.
int orderFor(const AngularBasis& basis, int firstMode, int leastOrder) {
  // The block with the lowest orders carries the longest memory.
  const bool lowest = basis.besselOrderOf(firstMode) < 2;
  const int highest = static_cast<int>(basis.besselOrderOf(firstMode + blockWidth - 1)) | 1;
  return std::max(static_cast<int>(0.3 * highest) + 10, lowest ? leastOrder : 0);
}

bool halvesAgree(const AngularBasis& basis, int firstMode) {
  bool agree = true;
  for (int mode = firstMode; mode < firstMode + blockWidth; ++mode)
    agree &= std::abs(basis.besselOrderOf(mode) -
                      basis.besselOrderOf(mode + basis.modeCount() / 2)) < 1e-9;
  return agree;
}

// LU with no pivoting, which the positive definite symmetric part allows. A row becomes L's two
// factors, −1/pivot, and U's two factors over the pivot.
void factoriseInPlace(Pentadiagonal<Complex>& rows) {
  for (int k = 0; k < std::ssize(rows); ++k) {
    std::array<Complex, 5>& row = rows[k];
    for (int j = std::max(2 - k, 0); j < 2; ++j) {
      const std::array<Complex, 5>& above = rows[k + j - 2];
      row[j + 1] -= row[j] * above[3];
      row[j + 2] -= row[j] * above[4];
      row[j] *= -above[2];
    }
    const Complex reciprocal = std::conj(row[2]) / std::norm(row[2]);
    row = {row[0], row[1], -reciprocal, row[3] * reciprocal, row[4] * reciprocal};
  }
}

}  // namespace

// The method's matrix A has one real eigenvalue and a complex pair, so its three stages part into
// one real system and one complex (Hairer and Wanner, Solving ODEs II, section IV.8).
std::array<Exterior::Pole, 2> Exterior::radauPoles() {
  const double root = std::sqrt(6.0);
  const std::array<double, 3> stages{(4 - root) / 10, (4 + root) / 10, 1};
  const std::array<std::array<double, 3>, 3> matrix{
      {{(88 - 7 * root) / 360, (296 - 169 * root) / 1800, (-2 + 3 * root) / 225},
       {(296 + 169 * root) / 1800, (88 + 7 * root) / 360, (-2 - 3 * root) / 225},
       {(16 - root) / 36, (16 + root) / 36, 1.0 / 9}}};
  const double cube = std::cbrt(3.0);
  const Complex pair{3 + (cube - cube * cube) / 2, std::sqrt(3.0) * (cube + cube * cube) / 2};
  const std::array<Complex, 3> values{3 + cube * cube - cube, pair, std::conj(pair)};
  std::array<Pole, 2> poles{};
  for (int j = 0; j < 2; ++j) {
    // The last row of the projector onto this eigenvalue.
    std::array<Complex, 3> last{0, 0, 1};
    for (const int other : {(j + 1) % 3, (j + 2) % 3}) {
      const std::array<Complex, 3> before = last;
      for (int i = 0; i < 3; ++i) {
        last[i] = (before[0] * matrix[0][i] + before[1] * matrix[1][i] + before[2] * matrix[2][i] -
                   before[i] / values[other]) /
                  (1.0 / values[j] - 1.0 / values[other]);
      }
    }
    poles[j] = {values[j], last[0] + last[1] + last[2], {}};
    for (int i = 0; i < 3; ++i) {
      const std::array<double, tapCount> weights = lagrangeWeights(stages[i]);
      for (int tap = 0; tap < tapCount; ++tap)
        poles[j].taps[tap] += last[i] * weights[tap] / poles[j].weight;
    }
  }
  return poles;
}

std::size_t Exterior::sliceSizeFor(const AngularBasis& basis, int leastOrder) {
  std::size_t size = 0;
  for (int mode = 0; mode < basis.modeCount() / 2; mode += blockWidth)
    size += 2 * blockWidth * (orderFor(basis, mode, leastOrder) + 1);
  return size;
}

Exterior::Exterior(const AngularBasis& basis, double extractionRadius, double sampleStep,
                   int leastOrder)
    : modeCount_(basis.modeCount()) {
  for (int mode = 0; mode < modeCount_ / 2; mode += blockWidth) {
    const int order = orderFor(basis, mode, leastOrder);
    Block& block = blocks_.emplace_back(Block{mode, order, sliceSize_});
    for (int half = 0; half < (halvesAgree(basis, mode) ? 1 : 2); ++half)
      block.halves.push_back(
          factorise(order, basis, mode + half * modeCount_ / 2, 2 * extractionRadius / sampleStep));
    places_.push_back(
        {static_cast<std::ptrdiff_t>(sliceSize_), order + 1, mode, mode + modeCount_ / 2});
    sliceSize_ += 2 * blockWidth * (order + 1);
    basisSize_ = std::max(basisSize_, order + 1);
  }
}

// With ψ = g + Σ a_k·χ_k and μ = m² − ¼:  −2R·transport·ȧ = −(stiffness + μ·mass)·a − μ·g·∫χ
Exterior::Factors Exterior::factorise(int order, const AngularBasis& basis, int firstMode,
                                      double inertia) const {
  const GalerkinMatrices matrices(order);
  Factors factors{AlignedFloats(static_cast<std::size_t>(order) * RadauRow::blocks * blockWidth),
                  AlignedFloats(2 * blockWidth)};
  std::array<Pentadiagonal<Complex>, 2> systems;
  systems.fill(Pentadiagonal<Complex>(order));
  for (int lane = 0; lane < blockWidth; ++lane) {
    const double mu = std::pow(basis.besselOrderOf(firstMode + lane), 2) - 0.25;
    const auto set = [&](int k, int index, double value) {
      factors.rows[(k * RadauRow::blocks + index) * blockWidth + lane] = static_cast<float>(value);
    };
    for (int k = 0; k < order; ++k) {
      for (int j = 0; j < 5; ++j) {
        const double pull = matrices.stiffness[k][j] + mu * matrices.mass[k][j];
        if (j >= 2) set(k, RadauRow::stiffness + j - 2, pull);
        for (const int pole : {0, 1})
          systems[pole][k][j] = pull - poles_[pole].value * (inertia * matrices.transport[k][j]);
      }
    }
    std::ranges::for_each(systems, factoriseInPlace);
    for (int k = 0; k < order; ++k) {
      for (int j = 0; j < 5; ++j) {
        set(k, RadauRow::realFactors + j, systems[0][k][j].real());
        set(k, RadauRow::complexFactors + 2 * j, systems[1][k][j].real());
        set(k, RadauRow::complexFactors + 2 * j + 1, systems[1][k][j].imag());
      }
    }
    for (const int k : {0, 1})
      factors.drive[k * blockWidth + lane] =
          static_cast<float>(mu * GalerkinMatrices::integrals[k]);
  }
  return factors;
}

void Exterior::advance(ExteriorHistory& history, const float* ringModes, int rows, int kept) const {
  if (history.slices.empty()) {
    history.first = history.origin - tapCount;
    history.slices.assign(tapCount, AlignedFloats(sliceSize_));
  }
  const std::int64_t from = history.end();
  for (int row = 0; row < rows; ++row) {
    if (std::ssize(history.slices) > kept + row) {
      history.slices.push_back(std::move(history.slices.front()));
      history.slices.pop_front();
      ++history.first;
    } else {
      history.slices.emplace_back(sliceSize_);
    }
    for (const Block& block : blocks_) {
      for (const int sine : {0, 1}) {
        std::copy_n(ringModes + row * modeCount() + block.firstMode + sine * modeCount_ / 2,
                    blockWidth,
                    &history.slices.back()[block.offset + sine * (block.order + 1) * blockWidth]);
      }
    }
  }
  // A block's work grows with its orders, so the threads take turns, there and back.
  const int threads = std::min<int>(availableThreads(), blocks_.size());
  parallelFor(threads, [&](int thread) {
    for (int turn = 0; turn * threads < std::ssize(blocks_); ++turn) {
      const int index = turn * threads + (turn % 2 == 0 ? thread : threads - 1 - thread);
      if (index < std::ssize(blocks_)) advanceBlock(blocks_[index], history, from);
    }
  });
}

void Exterior::advanceBlock(const Block& block, ExteriorHistory& history, std::int64_t from) const {
  RadauStep step{block.order,
                 {block.halves.front().rows.data(), block.halves.back().rows.data()},
                 {block.halves.front().drive.data(), block.halves.back().drive.data()},
                 static_cast<float>(poles_[0].weight.real()),
                 {static_cast<float>(2 * poles_[1].weight.real()),
                  static_cast<float>(2 * poles_[1].weight.imag())},
                 {}};
  for (int tap = 0; tap < tapCount; ++tap) {
    step.taps[0][tap] = static_cast<float>(poles_[0].taps[tap].real());
    step.taps[1][tap] = static_cast<float>(poles_[1].taps[tap].real());
    step.taps[2][tap] = static_cast<float>(poles_[1].taps[tap].imag());
  }
  std::vector<float*> slices;
  for (std::int64_t sample = from - lastTap + firstTap; sample < history.end(); ++sample)
    slices.push_back(&history.slices[sample - history.first][block.offset]);
  stepRadau(step, slices);
}

void Exterior::addModes(const ExteriorHistory& history, std::int64_t sample,
                        std::span<const ModeSum> sums) const {
  if (sample >= history.origin && !sums.empty())
    sumRows(history.slices.at(sample - history.first).data(), places_, sums);
}

}  // namespace farwave
