#pragma once

#include <complex>
#include <cstddef>
#include <type_traits>

// The vector kernels of the factorisation. Eigen's would be built for the oldest processor only.
namespace farwave {

// A part of a complex matrix that is stored column by column.
template <class Number>
struct DenseBlock {
  Number* data;
  std::ptrdiff_t rows;
  std::ptrdiff_t columns;
  std::ptrdiff_t stride;

  [[nodiscard]] Number& at(std::ptrdiff_t row, std::ptrdiff_t column) const {
    return data[row + column * stride];
  }
  [[nodiscard]] DenseBlock part(std::ptrdiff_t row, std::ptrdiff_t column, std::ptrdiff_t height,
                                std::ptrdiff_t width) const {
    return {data + row + column * stride, height, width, stride};
  }
  // NOLINTNEXTLINE(google-explicit-constructor): as a pointer gains a const.
  operator DenseBlock<const Number>() const { return {data, rows, columns, stride}; }
};
using Block = DenseBlock<std::complex<double>>;
using ConstBlock = DenseBlock<const std::complex<double>>;

// Of one of Eigen's.
template <class Matrix>
auto blockOf(Matrix& matrix) {
  return DenseBlock<std::remove_pointer_t<decltype(matrix.data())>>{
      matrix.data(), matrix.rows(), matrix.cols(), matrix.outerStride()};
}

// c −= a·b on the diagonal and below it. What lies above may or may not be changed.
void subtractLowerProduct(Block c, ConstBlock a, ConstBlock b);
// y −= a·x
void subtractColumns(std::complex<double>* y, ConstBlock a, const std::complex<double>* x);
// y −= aᵀ·x
void subtractDots(std::complex<double>* y, ConstBlock a, const std::complex<double>* x);

}  // namespace farwave
