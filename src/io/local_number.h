#pragma once

#include <optional>
#include <string_view>

// Numbers as spreadsheets spell them: with a decimal point or comma, and perhaps with their
// thousands set apart by the other mark, by a space or by an apostrophe.
namespace farwave {

enum class DecimalMark { Point, Comma };

// Whether the text, like 1.234 or 1,234, has a different value under each mark.
bool dependsOnMark(std::string_view text);

std::optional<double> parseLocalNumber(std::string_view text, DecimalMark mark);
// Under whichever mark makes it a number.
std::optional<double> parseAnyNumber(std::string_view text);

}  // namespace farwave
