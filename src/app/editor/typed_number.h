#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/si_units.h"

namespace farwave {

// A finite number as people type it: 0.5, 0,5, 1e6, 10^6, 1/3 or 2*pi.
std::optional<double> numberFromTyped(std::string_view text);
// The same in SI, with or without a unit: 3 cm, 250Hz. With none it is in metres, seconds and so
// on.
std::optional<double> quantityFromTyped(std::string_view text, Dimension dimension);
// Several, with spaces or semicolons between them. A comma before a space separates too.
std::optional<std::vector<double>> numbersFromTyped(std::string_view text);

// Short enough for a box, and in a form that can be typed back.
std::string typedFromNumber(double value, int digits = 7);
std::string typedFromQuantity(double value, Dimension dimension, int digits);

}  // namespace farwave
