#pragma once

#include <span>
#include <vector>

namespace farwave {

// The x ≥ 0 with the least |A·x − b|, by Lawson and Hanson's method (1974). A is given column by
// column, each as long as b.
std::vector<double> nonNegativeLeastSquares(std::span<const double> columns,
                                            std::span<const double> wanted);

}  // namespace farwave
