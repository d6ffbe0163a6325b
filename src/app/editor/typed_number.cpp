#include "app/editor/typed_number.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/input_error.h"
#include "io/text.h"
#include "playback/number_labels.h"
#include "scene/formula.h"

namespace farwave {
namespace {

std::optional<double> valueOfFormula(const std::string& text) {
  try {
    Formula formula(text);
    if (formula.usesPosition() || formula.usesTime()) return std::nullopt;
    return formula({0, 0});
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace

std::optional<double> numberFromTyped(std::string_view text) {
  std::string plain(trimmed(text));
  if (plain.find('(') == std::string::npos) std::replace(plain.begin(), plain.end(), ',', '.');
  std::optional<double> number = parseNumber(plain);
  if (!number) number = valueOfFormula(plain);
  return number && std::isfinite(*number) ? number : std::nullopt;
}

std::optional<double> quantityFromTyped(std::string_view text, Dimension dimension) {
  if (const std::optional<double> number = numberFromTyped(text)) return number;
  text = trimmed(text);
  const std::size_t end = text.find_last_of("0123456789.) ") + 1;
  const std::optional<double> number = numberFromTyped(text.substr(0, end));
  const std::optional<Unit> unit = unitNamed(text.substr(end), dimension);
  return number && unit ? std::optional(unit->toSi(*number)) : std::nullopt;
}

std::string typedFromQuantity(double value, Dimension dimension, int digits) {
  if (dimension == Dimension::None) return typedFromNumber(value, digits);
  // The unit takes the room of some digits.
  const Unit unit = unitFor(value, dimension, true);
  return fmt::format("{} {}", typedFromNumber(unit.fromSi(value), std::min(digits, 5)),
                     unit.symbol);
}

std::optional<std::vector<double>> numbersFromTyped(std::string_view text) {
  constexpr std::string_view separators = " ;";
  std::vector<double> numbers;
  for (std::size_t start = 0;
       (start = text.find_first_not_of(separators, start)) != std::string_view::npos;) {
    std::string_view word = text.substr(start, text.find_first_of(separators, start) - start);
    start += word.size();
    if (word.ends_with(',')) word.remove_suffix(1);
    const auto number = numberFromTyped(word);
    if (!number) return std::nullopt;
    numbers.push_back(*number);
  }
  return numbers;
}

std::string typedFromNumber(double value, int digits) {
  std::string text = fmt::format("{:.{}g}", value + 0.0, digits);
  const std::size_t mark = text.find('e');
  if (mark == std::string::npos) return text;
  return fmt::format("{}e{}", text.substr(0, mark), std::stoi(text.substr(mark + 1)));
}

}  // namespace farwave
