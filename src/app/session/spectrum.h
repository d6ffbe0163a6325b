#pragma once

#include <span>
#include <vector>

namespace farwave {

// |∫ u·e^(2πift) dt| at even steps of frequency from 0.
struct Spectrum {
  double step = 0;
  std::vector<double> amplitudes;

  [[nodiscard]] double lastFrequency() const {
    return step * static_cast<double>(amplitudes.size() - 1);
  }
};

// Of a signal at even steps of time, as far as its first NaN. One that is cut off while it is still
// strong is faded in and out, which keeps its lines narrow. Empty for too short a signal.
Spectrum spectrumOf(std::span<const double> values, double timeStep, double highestFrequency);

// The height of the swings in the last quarter of a signal, over its peak. A wake that only creeps
// one way has none.
double ringingAtEnd(std::span<const double> values);

}  // namespace farwave
