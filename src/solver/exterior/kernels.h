#pragma once

#include <array>
#include <cstddef>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <span>

#include "math/aligned.h"

// The vector kernels of the exterior. Pointers to blocks are aligned.
namespace farwave {

template <class Float>
struct MatrixView {
  Float* data;
  std::ptrdiff_t stride;
};

// out = left·right. `right` has `inner` rows, and `columns` is a whole number of blocks.
void multiply(MatrixView<const float> left, MatrixView<const float> right, MatrixView<float> out,
              int rows, int inner, int columns);

// For one block of modes and each basis function, these blocks in this order.
struct RadauRow {
  static constexpr int stiffness = 0;       // on the diagonal, and one and two to the right
  static constexpr int realFactors = 3;     // of LU: two to the left, 1/pivot, two to the right
  static constexpr int complexFactors = 8;  // the same, each as its real and imaginary part
  static constexpr int blocks = 18;
};

struct RadauStep {
  int order;
  // For the cosines and for the sines, which share them if their orders are the same.
  std::array<const float*, 2> rows;
  std::array<const float*, 2> drive;  // blocks of the ring's pull on the first two basis functions
  float realWeight;
  std::array<float, 2> complexWeight;
  // Of six samples of the ring, for the real pole and for the two parts of the complex one.
  std::array<std::array<float, 6>, 3> taps;
};

// Through a run of slices: each step is from the third of six to the fourth. Each has the cosines
// and then the sines, as a block of the ring's values and `order` more.
void stepRadau(const RadauStep& step, std::span<float* const> slices);

// One reading of a slice along y. `modes` is a row of them.
struct ModeSum {
  const float* basis;
  float weight;
  float* modes;
};

// Where one block of modes lies, in a slice and in a row of modes.
struct BlockPlace {
  std::ptrdiff_t inSlice;
  int rows;  // of its cosines, which its sines follow
  int cosines;
  int sines;
};

// modes += weight·Σ basis[k]·(row k), for each sum and each block.
void sumRows(const float* slice, std::span<const BlockPlace> blocks, std::span<const ModeSum> sums);

// Of so many whole blocks.
float dotProduct(std::span<const float> left, const float* right);

// Of six by six values around each corner, weighted by the two sets of taps.
struct Taps {
  std::ptrdiff_t corner;
  std::array<float, 8> across;  // the last two are zero
  std::array<float, 6> down;
};

// For a point of a field with this stride, whose values stand at the integers.
Taps tapsAt(glm::dvec2 point, std::ptrdiff_t stride);

void interpolateValues(std::span<const Taps> points, MatrixView<const float> field, float* out);
// The same where each value, and each result, is a whole block.
void interpolateBlocks(std::span<const Taps> points, MatrixView<const float> field, float* out);

// The same in six layers.
struct DeepTaps {
  Taps layer;  // the corner is in the first
  std::array<float, 6> deep;
};

// Values, or blocks of them, with the strides of their rows and layers.
struct VolumeView {
  const float* data;
  std::ptrdiff_t stride;
  std::ptrdiff_t layerStride;
};

DeepTaps deepTapsAt(glm::dvec3 point, std::ptrdiff_t stride, std::ptrdiff_t layerStride);
void interpolateValues(std::span<const DeepTaps> points, VolumeView field, float* out);
void interpolateBlocks(std::span<const DeepTaps> points, VolumeView field, float* out);

}  // namespace farwave
