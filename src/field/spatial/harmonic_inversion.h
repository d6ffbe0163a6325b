#pragma once

#include <complex>
#include <span>
#include <vector>

namespace farwave::spatial {

// Readings of one linear system while nothing drives it, row by row at even steps of time.
struct Transient {
  std::size_t channels = 0;
  std::vector<double> readings = {};

  [[nodiscard]] std::size_t rows() const { return readings.size() / channels; }
};

// An estimate of one of its modes. Frequencies are in cycles for each row.
struct RitzPole {
  std::complex<double> frequency;  // f − i·f/2Q
  double residual = 0;             // as a frequency; the error is mostly a tenth of it, or less
  double share = 0;                // its amplitude, over that of all that was read
};

// The poles between two frequencies, which are at most a quarter of a cycle. It is filter
// diagonalisation (Wall and Neuhauser, 1995) on many channels: the step of one row is projected on
// the transients' Fourier coefficients in a window of frequencies. A window should hold a few dozen
// of those, and all the transients together far fewer than there are channels.
std::vector<RitzPole> invertHarmonics(std::span<const Transient> transients, double lowest,
                                      double highest);

// The weights of the rows, but for the last, whose sum is most nearly one mode.
struct RitzVector {
  std::vector<std::complex<double>> weights = {};
  double residual = 0;  // as a frequency; over the gap to another mode, it bounds that one's share
};

// The refined Ritz vector (Jia, 1997) of the mode that goes as e^(−2πi·frequency·row).
RitzVector ritzVectorOf(const Transient& transient, std::complex<double> frequency);

}  // namespace farwave::spatial
