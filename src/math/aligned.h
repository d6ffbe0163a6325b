#pragma once

#include <boost/align/aligned_allocator.hpp>
#include <vector>

#include "math/plane.h"

namespace farwave {

// Starts on a whole block, so that vectors can be loaded from it.
using AlignedFloats =
    std::vector<float, boost::alignment::aligned_allocator<float, blockWidth * sizeof(float)>>;

constexpr int wholeBlocks(int count) { return blockStart(count + blockWidth - 1); }

}  // namespace farwave
