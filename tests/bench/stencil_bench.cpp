// The core's step in open water against the most that this machine could do: its arithmetic on
// registers.
#include <fmt/format.h>

#include <chrono>
#include <numbers>

#include "platform/parallel.h"
#include "solver/core/grid_operator.h"
#include "solver/core/leapfrog.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "bench/stencil_bench.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

#include "math/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace farwave::HWY_NAMESPACE {
namespace {

// For each cell the step takes 10 products, 9 of them fused with a sum, and 13 plain sums. Here
// they run in as many independent chains as there are registers for.
float arithmetic(std::size_t cells, float seed) {
  constexpr int products = 10;
  constexpr int sums = 13;
  constexpr int rounds = 7;
  Vector chains[2 * rounds];
  for (int i = 0; i < 2 * rounds; ++i) chains[i] = splat(seed * static_cast<float>(i));
  const Vector factor = splat(seed);
  for (std::size_t cell = 0; cell < cells; cell += rounds * laneCount()) {
#pragma GCC unroll 128
    for (int i = 0; i < rounds * sums; ++i) {
      if (i < rounds * products)
        chains[i % rounds] = hn::MulAdd(chains[i % rounds], factor, factor);
      chains[rounds + i % rounds] = hn::Add(chains[rounds + i % rounds], factor);
    }
  }
  Vector total = splat(0);
  for (const Vector chain : chains) total = hn::Add(total, chain);
  return hn::GetLane(total);
}

}  // namespace
}  // namespace farwave::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace farwave {
namespace {

// The best of many short runs, since a noisy machine only ever adds time.
template <class Work>
double bestSeconds(Work work) {
  double best = 1;
  for (int run = 0; run < 2000; ++run) {
    const auto start = std::chrono::steady_clock::now();
    work();
    best = std::min(
        best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  return best;
}

void report() {
  constexpr int radius = 140;  // about that of a gallery scene
  const Discretisation grid({}, {{}, 1, 2 * radius + 24}, 8, {});
  Leapfrog leapfrog(gridOperator(grid, 0.5));
  CoreFields fields = leapfrog.restingFields();
  const auto cells = static_cast<std::size_t>(std::numbers::pi * radius * radius);
  volatile float seed = 0.5F;
  const double stencilTime = bestSeconds([&] { leapfrog.step(fields, radius); });
  const double arithmeticTime =
      bestSeconds([&] { fields.u[0] = FARWAVE_DISPATCH(arithmetic)(cells, seed); });
  fmt::print(R"json({{
  "The core's step in open water, on one core": [{}, "billion cells a second"],
  "The same against this machine's limit": [{}, "%"]
}}
)json",
             static_cast<double>(cells) / 1e9 / stencilTime, 100 * arithmeticTime / stencilTime);
}

}  // namespace
}  // namespace farwave

int main() { farwave::withThreads(1, farwave::report); }
#endif
