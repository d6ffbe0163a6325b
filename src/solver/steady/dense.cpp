#include "solver/steady/dense.h"

#include <algorithm>
#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/steady/dense.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

#include "math/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace farwave::HWY_NAMESPACE {
namespace {

// A complex column is read as twice as many reals. Then a·b = a·Re b + (i·a)·Im b is a real
// product, and no lane ever meets another.
using Complex = std::complex<double>;

#if HWY_HAVE_FLOAT64
using Doubles = hn::CappedTag<double, 8>;
using Reals = hn::Vec<Doubles>;
constexpr int lanes = static_cast<int>(hn::MaxLanes(Doubles()));

HWY_INLINE Reals filled(double value) { return hn::Set(Doubles(), value); }
HWY_INLINE Reals loaded(const double* from) { return hn::LoadU(Doubles(), from); }
HWY_INLINE void store(Reals values, double* to) { hn::StoreU(values, Doubles(), to); }
HWY_INLINE Reals mulAdd(Reals a, Reals b, Reals c) { return hn::MulAdd(a, b, c); }
HWY_INLINE double sumOf(Reals values) { return hn::GetLane(hn::SumOfLanes(Doubles(), values)); }
#else
// WebAssembly has vectors of doubles, but this Highway does not know them.
using Reals = double __attribute__((vector_size(16), aligned(8), may_alias));
constexpr int lanes = 2;

HWY_INLINE Reals filled(double value) { return Reals{value, value}; }
HWY_INLINE Reals loaded(const double* from) { return *reinterpret_cast<const Reals*>(from); }
HWY_INLINE void store(Reals values, double* to) { *reinterpret_cast<Reals*>(to) = values; }
HWY_INLINE Reals mulAdd(Reals a, Reals b, Reals c) { return a * b + c; }
HWY_INLINE double sumOf(Reals values) { return values[0] + values[1]; }
#endif

// As many sums as the registers hold.
constexpr int tileVectors = lanes == 8 ? 4 : 2;
constexpr int tileColumns = lanes == 8 ? 6 : 4;
constexpr int tileReals = tileVectors * lanes;
constexpr int tileDepth = 48;
constexpr std::ptrdiff_t stripReals = 512;

const double* realsOf(const Complex* values) { return reinterpret_cast<const double*>(values); }
double* realsOf(Complex* values) { return reinterpret_cast<double*>(values); }

// Each column, and then the same times i, padded with zeros.
HWY_INLINE void pack(ConstBlock a, double* packed) {
  if (2 * a.rows < tileReals) std::fill_n(packed, 2 * tileReals * a.columns, 0);
  for (std::ptrdiff_t k = 0; k < a.columns; ++k, packed += 2 * tileReals) {
    const double* column = realsOf(&a.at(0, k));
    for (std::ptrdiff_t i = 0; i < 2 * a.rows; i += 2) {
      packed[i] = packed[tileReals + i + 1] = column[i];
      packed[i + 1] = column[i + 1];
      packed[tileReals + i] = -column[i + 1];
    }
  }
}

HWY_INLINE void subtractTile(Block c, const double* packed, ConstBlock b) {
  std::array<const double*, tileColumns> columns{};
  Reals sums[tileColumns][tileVectors];
#pragma GCC unroll 8
  for (int j = 0; j < tileColumns; ++j) {
    columns[j] = realsOf(&b.at(0, std::min<std::ptrdiff_t>(j, b.columns - 1)));
#pragma GCC unroll 8
    for (int i = 0; i < tileVectors; ++i) sums[j][i] = filled(0);
  }
  for (std::ptrdiff_t k = 0; k < 2 * b.rows; ++k, packed += tileReals) {
#pragma GCC unroll 8
    for (int j = 0; j < tileColumns; ++j) {
      const Reals factor = filled(columns[j][k]);
#pragma GCC unroll 8
      for (int i = 0; i < tileVectors; ++i)
        sums[j][i] = mulAdd(loaded(packed + i * lanes), factor, sums[j][i]);
    }
  }
  HWY_ALIGN double tile[tileColumns][tileReals];
#pragma GCC unroll 8
  for (int j = 0; j < tileColumns; ++j) {
#pragma GCC unroll 8
    for (int i = 0; i < tileVectors; ++i) store(sums[j][i], &tile[j][i * lanes]);
  }
  for (std::ptrdiff_t j = 0; j < c.columns; ++j) {
    double* out = realsOf(&c.at(0, j));
    for (std::ptrdiff_t i = 0; i < 2 * c.rows; ++i) out[i] -= tile[j][i];
  }
}

void productKernel(Block c, ConstBlock a, ConstBlock b) {
  HWY_ALIGN double packed[2 * tileReals * tileDepth];
  for (std::ptrdiff_t k = 0; k < a.columns; k += tileDepth) {
    const std::ptrdiff_t depth = std::min<std::ptrdiff_t>(tileDepth, a.columns - k);
    for (std::ptrdiff_t i = 0; i < c.rows; i += tileReals / 2) {
      const std::ptrdiff_t height = std::min<std::ptrdiff_t>(tileReals / 2, c.rows - i);
      pack(a.part(i, k, height, depth), packed);
      for (std::ptrdiff_t j = 0; j < std::min(c.columns, i + height); j += tileColumns) {
        const std::ptrdiff_t width = std::min<std::ptrdiff_t>(tileColumns, c.columns - j);
        subtractTile(c.part(i, j, height, width), packed, b.part(k, j, depth, width));
      }
    }
  }
}

// The sums for Re x and for Im x are kept apart, and joined at the end.
void columnsKernel(Complex* y, ConstBlock a, const Complex* x) {
  HWY_ALIGN double real[stripReals];
  HWY_ALIGN double imaginary[stripReals];
  for (std::ptrdiff_t first = 0; first < 2 * a.rows; first += stripReals) {
    const std::ptrdiff_t count = std::min(stripReals, 2 * a.rows - first);
    std::fill_n(real, count, 0);
    std::fill_n(imaginary, count, 0);
    for (std::ptrdiff_t j = 0; j < a.columns; ++j) {
      const double* column = realsOf(&a.at(0, j)) + first;
      const double re = x[j].real();
      const double im = x[j].imag();
      std::ptrdiff_t i = 0;
      for (; i + lanes <= count; i += lanes) {
        const Reals values = loaded(column + i);
        store(mulAdd(values, filled(re), loaded(real + i)), real + i);
        store(mulAdd(values, filled(im), loaded(imaginary + i)), imaginary + i);
      }
      for (; i < count; ++i) {
        real[i] += column[i] * re;
        imaginary[i] += column[i] * im;
      }
    }
    double* out = realsOf(y) + first;
    for (std::ptrdiff_t i = 0; i < count; i += 2) {
      out[i] -= real[i] - imaginary[i + 1];
      out[i + 1] -= real[i + 1] + imaginary[i];
    }
  }
}

// Each part of a·x is a real dot product: with the conjugate of x, and with i times that.
void dotsKernel(Complex* y, ConstBlock a, const Complex* x) {
  HWY_ALIGN double conjugate[stripReals];
  HWY_ALIGN double swapped[stripReals];
  for (std::ptrdiff_t first = 0; first < 2 * a.rows; first += stripReals) {
    const std::ptrdiff_t count = std::min(stripReals, 2 * a.rows - first);
    const double* in = realsOf(x) + first;
    for (std::ptrdiff_t i = 0; i < count; i += 2) {
      conjugate[i] = swapped[i + 1] = in[i];
      conjugate[i + 1] = -in[i + 1];
      swapped[i] = in[i + 1];
    }
    for (std::ptrdiff_t j = 0; j < a.columns; ++j) {
      const double* column = realsOf(&a.at(0, j)) + first;
      Reals real = filled(0);
      Reals imaginary = filled(0);
      std::ptrdiff_t i = 0;
      for (; i + lanes <= count; i += lanes) {
        const Reals values = loaded(column + i);
        real = mulAdd(values, loaded(conjugate + i), real);
        imaginary = mulAdd(values, loaded(swapped + i), imaginary);
      }
      Complex sum(sumOf(real), sumOf(imaginary));
      for (; i < count; ++i) sum += Complex(column[i] * conjugate[i], column[i] * swapped[i]);
      y[j] -= sum;
    }
  }
}

}  // namespace
}  // namespace farwave::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace farwave {

void subtractLowerProduct(Block c, ConstBlock a, ConstBlock b) {
  FARWAVE_DISPATCH(productKernel)(c, a, b);
}

void subtractColumns(std::complex<double>* y, ConstBlock a, const std::complex<double>* x) {
  FARWAVE_DISPATCH(columnsKernel)(y, a, x);
}

void subtractDots(std::complex<double>* y, ConstBlock a, const std::complex<double>* x) {
  FARWAVE_DISPATCH(dotsKernel)(y, a, x);
}

}  // namespace farwave
#endif
