#pragma once

#include <cmath>
#include <limits>

namespace farwave {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

constexpr double square(double x) { return x * x; }
inline int floorToInt(double x) { return static_cast<int>(std::floor(x)); }
inline int ceilToInt(double x) { return static_cast<int>(std::ceil(x)); }

}  // namespace farwave
