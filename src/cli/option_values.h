#pragma once

#include <cstddef>
#include <filesystem>
#include <initializer_list>
#include <string_view>
#include <utility>
#include <vector>

#include "scene/scene.h"

// Readers for the values of options. Each throws an InputError that says what it expected.
namespace farwave {

double readNumber(std::string_view text);  // finite
double readPositive(std::string_view text);
double readTime(std::string_view text);  // not negative
int readInteger(std::string_view text, int least, int most);
std::size_t readBytes(std::string_view text);  // 512M or 2G; a bare number is megabytes
Vec2 readPoint(std::string_view text);         // X,Y
std::filesystem::path readPath(std::string_view text);

// Splits text of a given form, such as "X,Y,HALF_WIDTH", into as many pieces as the form has.
std::vector<std::string_view> readPieces(std::string_view text, std::string_view form,
                                         char separator);

// Evenly spaced values, both ends included.
struct Range {
  double first = 0;
  double last = 0;
  int count = 1;

  [[nodiscard]] std::vector<double> values() const;
};

// FIRST:LAST:COUNT.
Range readRange(std::string_view text, int mostCount);

// FIRST:LAST:COUNT, or a list with commas. All are positive.
std::vector<double> readFrequencies(std::string_view text);
// FIRST:LAST, in order and not negative. A COUNT after them is ignored.
Vec2 readFrequencySpan(std::string_view text);

// The place of the text among the names, in any letter case.
std::size_t readName(std::string_view text, const std::vector<std::string_view>& names);

template <typename Value>
Value readChoice(std::string_view text,
                 std::initializer_list<std::pair<std::string_view, Value>> choices) {
  std::vector<std::string_view> names;
  for (const auto& choice : choices) names.push_back(choice.first);
  return choices.begin()[readName(text, names)].second;
}

}  // namespace farwave
