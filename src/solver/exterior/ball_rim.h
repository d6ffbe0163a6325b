#pragma once

#include "solver/exterior/rim.h"

namespace farwave {

// The rim of a core in full three dimensions, whose rings are spheres.
std::unique_ptr<Rim> ballRim(const CoreLayout& layout);

}  // namespace farwave
