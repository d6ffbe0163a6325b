#pragma once

#include <complex>
#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "math/lagrange.h"
#include "solver/exterior/angular_basis.h"
#include "solver/exterior/kernels.h"

namespace farwave {

// The recent past of the exterior: one slice for each sample of the ring.
struct ExteriorHistory {
  std::int64_t origin = 0;  // before this sample all is at rest
  std::int64_t first = 0;   // the sample that the first slice belongs to
  std::deque<AlignedFloats> slices = {};

  [[nodiscard]] std::int64_t end() const { return first + std::ssize(slices); }
  [[nodiscard]] std::size_t bytes() const {
    return slices.empty() ? 0 : slices.size() * slices.front().size() * sizeof(float);
  }
  void keepLast(int count) {
    for (; std::ssize(slices) > count; ++first) slices.pop_front();
  }
};

// Everything beyond a ring of radius R, out to infinity, in the grid's units.
//
// This is the characteristic half of the matching. On each outgoing light cone, of retarded time
// p = t − (r − R), a Kelvin inversion in space alone takes r to y = R/r, and infinity to y = 0.
// There each angular mode of ψ = u/√y obeys
//   2R·ψ_py + (y²·ψ_y)_y − (m² − ¼)·ψ = 0
// In three dimensions ψ = u/y, and m + ½ stands for m. The ring gives ψ at y = 1. Infinity needs no
// condition, and ψ there is the far field. ψ varies slowly along y however short the wave, so a few
// Legendre polynomials hold it. It is stepped in p by the three-stage Radau IIA method, which is of
// fifth order and L-stable.
class Exterior {
 public:
  // A longer memory of the slowest waves takes a higher `leastOrder`.
  Exterior(const AngularBasis& basis, double extractionRadius, double sampleStep, int leastOrder);

  [[nodiscard]] int modeCount() const { return modeCount_; }
  [[nodiscard]] int basisSize() const { return basisSize_; }
  [[nodiscard]] std::size_t sliceSize() const { return sliceSize_; }
  [[nodiscard]] static std::size_t sliceSizeFor(const AngularBasis& basis, int leastOrder);

  // Takes the next rows of the ring's modes, and drops all but `kept` of the slices before them.
  void advance(ExteriorHistory& history, const float* ringModes, int rows, int kept) const;

  // For each sum, modes += weight·ψ at this sample. Its basis is that of evaluateBasis at some y.
  // Several are much quicker together than one by one.
  void addModes(const ExteriorHistory& history, std::int64_t sample,
                std::span<const ModeSum> sums) const;

 private:
  struct Factors {
    AlignedFloats rows;
    AlignedFloats drive;
  };

  // One block of the orders m of one parity. A slice holds its cosines and then its sines, each as
  // the ring's value and `order` coefficients.
  struct Block {
    int firstMode;  // of its cosines, in a row of modes
    int order;
    std::size_t offset;
    std::vector<Factors> halves = {};  // one serves both, where their orders are the same
  };
  // For a pole of the method: its weight, and that of six samples of the ring in its forcing.
  struct Pole {
    std::complex<double> value;
    std::complex<double> weight;
    std::array<std::complex<double>, tapCount> taps;
  };

  static std::array<Pole, 2> radauPoles();
  [[nodiscard]] Factors factorise(int order, const AngularBasis& basis, int firstMode,
                                  double inertia) const;
  void advanceBlock(const Block& block, ExteriorHistory& history, std::int64_t from) const;

  int modeCount_;
  std::array<Pole, 2> poles_ = radauPoles();
  std::vector<Block> blocks_;
  std::vector<BlockPlace> places_;
  std::size_t sliceSize_ = 0;
  int basisSize_ = 0;
};

}  // namespace farwave
