#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "math/aligned.h"

// The vector kernels of the core. One time step is three passes of L = M⁻¹K:
//   P = b·L·u      Q = u + (a/b)·P + b·L·P      v ← v − Δt²·L·Q, and u ← u + v
namespace farwave {

enum class Pass { First, Second, Third };

// A column of blocks that get the nine-point Laplacian. Its coefficients are bσ/M, a/b and Δt²σ/M:
// once for all its nodes, or if it is graded a block of each for every row. An irregular node has σ
// = 0.
struct Strip {
  static constexpr int coefficientCount = 3;

  bool graded = false;
  int column = 0;
  Rows rows;
  std::size_t coefficients = 0;  // where they start
};

// Where a node stands. An infinite wall leaves the part of the grid that a step covers.
struct BlockAndRow {
  int block = 0;
  int row = 0;

  [[nodiscard]] bool isWithin(std::span<const Rows> reach) const {
    return row >= reach[block].begin && row < reach[block].end;
  }
};

// The links of an irregular node to its eight neighbours on the grid, over its mass. They are in
// three rows of four, and the node's own place holds its grounding.
struct alignas(64) WallRow {
  static constexpr int indexOf(int dx, int dy) { return 4 * (dy + 1) + dx + 1; }

  std::array<float, 12> weights{};
  int node = 0;
  float b = 0;
  BlockAndRow place = {};
};

struct StepFields {
  float* u;
  float* v;
  float* p;
  float* q;
};

struct SweepFields : StepFields {
  std::ptrdiff_t stride;
  float stepSquared;
  const float* coefficients;
  // About an axis, for each row: the weights of its links to the rows before and after, over its
  // own.
  const std::array<float, 2>* axialWeights;

  [[nodiscard]] const float* inputOf(Pass pass) const {
    return pass == Pass::First ? u : pass == Pass::Second ? p : q;
  }
  // Adds to the result of a pass what a node's L of its input still lacks.
  void add(Pass pass, int node, float b, float pull) const {
    if (pass == Pass::Third) {
      u[node] -= stepSquared * pull;
      v[node] -= stepSquared * pull;
    } else {
      (pass == Pass::First ? p : q)[node] += b * pull;
    }
  }
};

// `reach` gives the rows to cover in each column of blocks.
void sweep(Pass pass, std::span<const Strip> strips, std::span<const WallRow> walls,
           std::span<const Rows> reach, const SweepFields& fields);

// out = in·matrix, where the matrix has `count` rows of `columns`, rounded up to whole blocks.
void multiplyRow(const float* in, const float* matrix, int count, int columns, float* out);

}  // namespace farwave
