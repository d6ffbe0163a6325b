#pragma once

#include <complex>
#include <span>
#include <vector>

namespace farwave {

// Σ x·e^(−2πijk/length) for k from 0 to length/2, with the values padded by zeros. The length is a
// power of 2, and at least 4.
std::vector<std::complex<double>> spectrumOf(std::span<const double> values, std::size_t length);
// Σ X·e^(2πijk/length) over the whole spectrum, whose first half is given. It is cut or padded to
// the length, which so resamples the same curve.
std::vector<double> sumOfSpectrum(std::vector<std::complex<double>> spectrum, std::size_t length);

}  // namespace farwave
