#pragma once

#include <cstdint>

#include "solver/grid/plane.h"

// The vector kernels that turn a level into texels. Pointers stand for x = 0.
namespace farwave {

// sharpened ← Y − strength·(5-point Laplacian of Y), on whole blocks.
void sharpenRow(const Plane& values, Run blocks, float strength, float* sharpened);

// Quantises a run to its own largest magnitude, which it returns.
float quantiseRow(const float* values, Run run, std::int16_t* texels);

// texels ← factor·texels, for 0 ≤ factor ≤ 1.
void rescaleRow(std::int16_t* texels, int count, float factor);

}  // namespace farwave
