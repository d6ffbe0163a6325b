#pragma once

#include <string>
#include <vector>

#include "io/si_units.h"

namespace farwave {

// For display, with a true minus sign and powers of ten: 0.25, −3, 10⁶, 2.5×10⁻⁴.
std::string numberLabel(double value, int digits = 3);
// The same with the trailing zeros kept, so that a running clock keeps its width.
std::string steadyLabel(double value, int digits = 3);
// The unit in which a value of this size reads best. With no SI, one that changes nothing.
Unit unitFor(double size, Dimension dimension, bool isSi);
// Such as "250 Hz" or "3.5 cm", and with no SI the number alone.
std::string quantityLabel(double value, Dimension dimension, bool isSi, int digits = 3);
// Such as "x (mm)".
std::string nameWithUnit(std::string_view name, const Unit& unit);
// With as many digits as tell the multiples of `step` apart.
std::string tickLabel(double value, double step);

struct AxisTick {
  double place = 0;
  std::string label;
};
// About so many at most, on an axis whose places are logarithms to base ten. A thousand is 1k.
std::vector<AxisTick> logarithmicTicks(double low, double high, double most);
// The least of 1, 2 or 5 times a power of ten that is at least `least`.
double roundStep(double least);

}  // namespace farwave
