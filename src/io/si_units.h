#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace farwave {

enum class Dimension { None, Length, Time, Frequency, Speed, Pressure, Attenuation };

// So many of the SI unit over so many, which keeps 30 mm a round number of metres.
struct Unit {
  std::string_view symbol;
  double times = 1;
  double over = 1;

  [[nodiscard]] double toSi(double value) const { return value * times / over; }
  [[nodiscard]] double fromSi(double value) const { return value * over / times; }
};

// Those in which a quantity is shown, from the smallest up. The SI unit is among them.
std::span<const Unit> unitsOf(Dimension dimension);
// Any that people type, inches included. Case counts only where it tells two apart.
std::optional<Unit> unitNamed(std::string_view symbol, Dimension dimension);
// Empty for a pure number.
std::string_view siSymbolOf(Dimension dimension);

}  // namespace farwave
