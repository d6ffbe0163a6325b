#include "playback/number_labels.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>

namespace farwave {
namespace {

// The powers of ten that are written out in full.
constexpr int leastPlainPower = -3;
constexpr int greatestPlainPower = 3;
constexpr int mostDigits = 17;

std::string superscript(int power) {
  constexpr std::array<std::string_view, 10> raised{"⁰", "¹", "²", "³", "⁴",
                                                    "⁵", "⁶", "⁷", "⁸", "⁹"};
  std::string text = power < 0 ? "⁻" : "";
  for (const char digit : std::to_string(std::abs(power))) text += raised[digit - '0'];
  return text;
}

std::string withoutTrailingZeros(std::string number) {
  if (number.find('.') == std::string::npos) return number;
  number.erase(number.find_last_not_of('0') + 1);
  if (number.back() == '.') number.pop_back();
  return number;
}

std::string label(double value, int digits, bool keepZeros) {
  if (std::isnan(value)) return "?";
  const std::string sign = value < 0 ? "−" : "";
  if (std::isinf(value)) return sign + "∞";
  const auto tidy = [&](const std::string& text) {
    return keepZeros ? text : withoutTrailingZeros(text);
  };
  const std::string rounded = fmt::format("{:.{}e}", std::abs(value), digits - 1);
  const std::size_t split = rounded.find('e');
  const int power = std::stoi(rounded.substr(split + 1));
  const bool needsAllItsDigits = power > 0 && power < digits;
  if (power >= leastPlainPower && (power <= greatestPlainPower || needsAllItsDigits)) {
    return sign + tidy(fmt::format("{:.{}f}", std::abs(value), std::max(0, digits - 1 - power)));
  }
  const std::string mantissa = tidy(rounded.substr(0, split));
  return sign + (mantissa == "1" ? "" : mantissa + "×") + "10" + superscript(power);
}

}  // namespace

std::string numberLabel(double value, int digits) { return label(value, digits, false); }

std::string steadyLabel(double value, int digits) { return label(value, digits, true); }

Unit unitFor(double size, Dimension dimension, bool isSi) {
  const std::span<const Unit> units = unitsOf(isSi ? dimension : Dimension::None);
  if (size == 0 || !std::isfinite(size)) return {isSi ? siSymbolOf(dimension) : ""};
  const auto larger = std::find_if(units.begin() + 1, units.end(), [&](const Unit& unit) {
    return unit.fromSi(std::abs(size)) < 0.9995;
  });
  return *std::prev(larger);
}

std::string quantityLabel(double value, Dimension dimension, bool isSi, int digits) {
  const Unit unit = unitFor(value, dimension, isSi);
  return fmt::format("{}{}{}", numberLabel(unit.fromSi(value), digits),
                     unit.symbol.empty() ? "" : " ", unit.symbol);
}

std::string nameWithUnit(std::string_view name, const Unit& unit) {
  return unit.symbol.empty() ? std::string(name) : fmt::format("{} ({})", name, unit.symbol);
}

std::vector<AxisTick> logarithmicTicks(double low, double high, double most) {
  std::vector<AxisTick> ticks;
  const auto add = [&](double value) {
    const double place = std::log10(value);
    if (place < low - 1e-9 || place > high + 1e-9) return;
    ticks.push_back({place, value >= 1e6   ? numberLabel(value / 1e6, 6) + "M"
                            : value >= 1e3 ? numberLabel(value / 1e3, 6) + "k"
                                           : numberLabel(value, 6)});
  };
  // Within less than a decade, round numbers at even steps serve better.
  if (high - low < 0.8) {
    const double step = roundStep(std::pow(10, high) * (high - low) * std::log(10) / most);
    for (int i = 0; i <= most + 1; ++i) add((std::ceil(std::pow(10, low) / step) + i) * step);
    return ticks;
  }
  const int stride = static_cast<int>((high - low) / most) + 1;
  for (int power = static_cast<int>(std::floor(low)); power <= high; power += stride) {
    for (const int digit : {1, 2, 5}) {
      if (digit == 1 || 3 * (high - low) <= most) add(digit * std::pow(10, power));
    }
  }
  return ticks;
}

std::string tickLabel(double value, double step) {
  if (std::abs(value) < step / 2) return "0";
  const double digits = std::floor(std::log10(std::abs(value))) - std::floor(std::log10(step)) + 1;
  return numberLabel(value, static_cast<int>(std::clamp<double>(digits, 1, mostDigits)));
}

double roundStep(double least) {
  const double decade = std::pow(10, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * decade >= least) return factor * decade;
  }
  return 10 * decade;
}

}  // namespace farwave
