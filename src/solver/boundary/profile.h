#pragma once

#include "solver/boundary/lattice.h"

// The shapes that the field takes across a boundary, as functions of the distance d in cells.
// Every function here fills whole blocks, and its pointers stand for x = 0.
namespace farwave {

// Distances are clamped to this, where every profile has reached its limit.
inline constexpr float farDistance = 8;
// Deeper than these, a cell is held at zero.
inline constexpr float softDepth = 1.1F;
inline constexpr float hardDepth = 2.2F;

// The physical distance on the lattice, in the local cells of the slice. Returns the least.
float measureDistances(const Lattice& distance, const Slice& slice, Run run, float* cells);

// A rounded max(d, 0), and its derivative.
void softProfile(const float* cells, Run run, float* profile, float* slope);

// √χ, where χ is a rounded step: the share of a cell that is fluid.
void hardProfile(const float* cells, Run run, float* profile);

// Multiplies by 1/√q, the V of the field u = 1.
void weighByChart(const Slice& slice, Run run, float* values);

}  // namespace farwave
