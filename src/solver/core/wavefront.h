#pragma once

#include <span>
#include <vector>

#include "solver/core/sweep.h"

// Wavefront blocking. The three passes of a step follow each other closely down the tiles, so that
// a wide core comes from memory once in a step, and not three times.
namespace farwave {

struct TilePass {
  int tile;
  Pass pass;
};

// For each thread, what it can do in order without waiting for another.
using Round = std::vector<std::vector<TilePass>>;

// Both are ranges of tiles: for each tile those that it reads, which must read it too, and for each
// thread its share. One thread needs one round, and several need three.
std::vector<Round> wavefrontRounds(std::span<const Rows> reads, std::span<const Rows> shares);

}  // namespace farwave
