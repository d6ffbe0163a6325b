#include "cli/option_values.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "io/input_error.h"
#include "io/text.h"

namespace farwave {
namespace {

[[noreturn]] void expected(std::string_view what, std::string_view text) {
  throw InputError(fmt::format("expected {}, found {}", what, excerpt(text)));
}

}  // namespace

double readNumber(std::string_view text) {
  const std::optional<double> value = parseNumber(trimmed(text));
  if (!value || !std::isfinite(*value)) expected("a finite number", text);
  return *value;
}

double readPositive(std::string_view text) {
  const double value = readNumber(text);
  if (value <= 0) expected("a positive number", text);
  return value;
}

double readTime(std::string_view text) {
  const double value = readNumber(text);
  if (value < 0) expected("a time that is not negative, since the clock starts at 0", text);
  return value;
}

int readInteger(std::string_view text, int least, int most) {
  const std::optional<double> value = parseNumber(trimmed(text));
  if (!value || *value != std::floor(*value) || *value < least || *value > most) {
    expected(fmt::format("a whole number from {} to {}", least, most), text);
  }
  return static_cast<int>(*value);
}

std::size_t readBytes(std::string_view text) {
  constexpr double mebibyte = 1024.0 * 1024;
  constexpr double mostMebibytes = 1e9;
  std::string digits = lowerCase(trimmed(text));
  if (digits.ends_with('b')) digits.pop_back();
  if (digits.ends_with('i')) digits.pop_back();
  const double unit = digits.ends_with('g') ? 1024 : 1;
  if (digits.ends_with('g') || digits.ends_with('m')) digits.pop_back();
  const double mebibytes = parseNumber(trimmed(digits)).value_or(0) * unit;
  if (!(mebibytes >= 1 && mebibytes <= mostMebibytes)) expected("a size such as 512M or 2G", text);
  return static_cast<std::size_t>(mebibytes * mebibyte);
}

std::vector<std::string_view> readPieces(std::string_view text, std::string_view form,
                                         char separator) {
  const auto count = [separator](std::string_view all) {
    return std::count(all.begin(), all.end(), separator);
  };
  if (count(text) != count(form)) expected(form, text);
  std::vector<std::string_view> pieces;
  for (std::size_t start = 0; start <= text.size(); start += pieces.back().size() + 1) {
    pieces.push_back(text.substr(start, text.find(separator, start) - start));
  }
  return pieces;
}

Vec2 readPoint(std::string_view text) {
  const std::vector<std::string_view> pieces = readPieces(text, "X,Y", ',');
  return {readNumber(pieces[0]), readNumber(pieces[1])};
}

std::filesystem::path readPath(std::string_view text) {
  if (text.empty()) expected("the name of a file", text);
  return pathFromUtf8(text);
}

std::vector<double> Range::values() const {
  std::vector<double> all(static_cast<std::size_t>(count), first);
  for (int i = 1; i < count; ++i) {
    // Multiplying first keeps whole numbers whole, where that cannot overflow.
    const double scaled = (last - first) * i;
    all[i] = std::isfinite(scaled) ? first + scaled / (count - 1)
                                   : std::lerp(first, last, i / (count - 1.0));
  }
  if (count > 1) all.back() = last;
  return all;
}

Range readRange(std::string_view text, int mostCount) {
  const std::vector<std::string_view> pieces = readPieces(text, "FIRST:LAST:COUNT", ':');
  return {readNumber(pieces[0]), readNumber(pieces[1]), readInteger(pieces[2], 1, mostCount)};
}

std::vector<double> readFrequencies(std::string_view text) {
  constexpr int mostFrequencies = 100'000;
  std::vector<double> frequencies;
  if (text.find(':') != std::string_view::npos) {
    frequencies = readRange(text, mostFrequencies).values();
  } else {
    for (const std::string_view piece : readPieces(text, text, ','))
      frequencies.push_back(readNumber(piece));
  }
  if (!std::ranges::all_of(frequencies,
                           [](double value) { return value >= 1e-60 && value <= 1e60; }))
    expected("positive frequencies", text);
  return frequencies;
}

Vec2 readFrequencySpan(std::string_view text) {
  const auto pieces =
      readPieces(text, std::ranges::count(text, ':') == 2 ? text : "FIRST:LAST", ':');
  const Vec2 span{readNumber(pieces[0]), readNumber(pieces[1])};
  if (span[0] < 0 || span[1] < span[0] || span[1] < 1e-60 || span[1] > 1e60)
    expected("two frequencies, the lower first", text);
  return span;
}

std::size_t readName(std::string_view text, const std::vector<std::string_view>& names) {
  const auto name = std::find(names.begin(), names.end(), lowerCase(text));
  if (name == names.end()) expected(fmt::format("one of {}", fmt::join(names, ", ")), text);
  return static_cast<std::size_t>(name - names.begin());
}

}  // namespace farwave
