#pragma once

#include <complex>
#include <vector>

#include "field/probe.h"

namespace farwave {

struct Phasors {
  double frequency = 0;
  std::vector<std::complex<double>> values = {};  // empty if the solve was stopped
  Diagnostics warnings = {};
  Accuracy accuracy = {};
  std::vector<double> errors = {};  // as in Samples
};

// From each real part followed by its imaginary one.
inline Phasors phasorsFrom(Samples samples, double scale) {
  Phasors phasors{0, {}, std::move(samples.warnings), std::move(samples.accuracy)};
  for (std::size_t i = 0; i < samples.values.size(); i += 2)
    phasors.values.emplace_back(scale * samples.values[i], scale * samples.values[i + 1]);
  for (std::size_t i = 0; i < samples.errors.size(); i += 2)
    phasors.errors.push_back(scale * std::hypot(samples.errors[i], samples.errors[i + 1]));
  return phasors;
}

}  // namespace farwave
