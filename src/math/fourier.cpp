#include "math/fourier.h"

#include <unsupported/Eigen/FFT>

namespace farwave {
namespace {

Eigen::FFT<double> realTransform() {
  Eigen::FFT<double> transform;
  transform.SetFlag(Eigen::FFT<double>::HalfSpectrum);
  transform.SetFlag(Eigen::FFT<double>::Unscaled);
  return transform;
}

}  // namespace

std::vector<std::complex<double>> spectrumOf(std::span<const double> values, std::size_t length) {
  std::vector<double> padded(values.begin(), values.end());
  padded.resize(length);
  std::vector<std::complex<double>> spectrum(length / 2 + 1);
  realTransform().fwd(spectrum.data(), padded.data(), static_cast<Eigen::Index>(length));
  return spectrum;
}

std::vector<double> sumOfSpectrum(std::vector<std::complex<double>> spectrum, std::size_t length) {
  spectrum.resize(length / 2 + 1);
  std::vector<double> values(length);
  realTransform().inv(values.data(), spectrum.data(), static_cast<Eigen::Index>(length));
  return values;
}

}  // namespace farwave
