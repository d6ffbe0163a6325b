#include "io/local_number.h"

#include <algorithm>
#include <array>
#include <string>

#include "io/encoding.h"
#include "io/text.h"

namespace farwave {
namespace {

constexpr std::size_t groupDigits = 3;
constexpr std::size_t longestNumber = 400;

struct Substitute {
  std::string_view typeset;
  char plain;
};

constexpr std::array substitutes{
    Substitute{"\u2212", '-'},
    Substitute{"\u2013", '-'},
    Substitute{"\u00A0", ' '},
    Substitute{"\u2009", ' '},
    Substitute{"\u202F", ' '},
    Substitute{"\u2019", '\''},
    Substitute{unreadableCharacter, '\''},  // a Windows code page's no-break space
};

std::string inAscii(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const auto found = std::find_if(substitutes.begin(), substitutes.end(),
                                    [text](const auto& s) { return text.starts_with(s.typeset); });
    plain += found == substitutes.end() ? text.front() : found->plain;
    text.remove_prefix(found == substitutes.end() ? 1 : found->typeset.size());
  }
  return plain;
}

bool isDigit(char c) { return c >= '0' && c <= '9'; }

std::size_t digitsAt(std::string_view text, std::size_t start) {
  std::size_t end = start;
  while (end < text.size() && isDigit(text[end])) ++end;
  return end - start;
}

// Only where they stand between true groups of three.
void dropSeparators(std::string& number, char otherMark) {
  std::size_t at = number.starts_with('-') || number.starts_with('+') ? 1 : 0;
  const std::size_t leading = digitsAt(number, at);
  if (leading == 0 || leading > groupDigits || number[at] == '0') return;
  at += leading;
  const char separator = number[at];
  if (separator != otherMark && separator != ' ' && separator != '\'') return;
  while (number[at] == separator && digitsAt(number, at + 1) == groupDigits) {
    number.erase(at, 1);
    at += groupDigits;
  }
}

}  // namespace

bool dependsOnMark(std::string_view text) {
  // This runs on every cell of a table, so most are ruled out by their shape.
  while (!text.empty() && !isDigit(text.back())) text.remove_suffix(1);
  if (text.size() <= groupDigits + 1) return false;
  const char mark = text[text.size() - groupDigits - 1];
  if ((mark != '.' && mark != ',') || digitsAt(text, text.size() - groupDigits) != groupDigits) {
    return false;
  }
  text.remove_suffix(groupDigits + 1);
  while (!text.empty() && !isDigit(text.front())) text.remove_prefix(1);
  return !text.empty() && text.size() <= groupDigits && text.front() != '0' &&
         digitsAt(text, 0) == text.size();
}

std::optional<double> parseLocalNumber(std::string_view text, DecimalMark mark) {
  if (text.size() > longestNumber) return std::nullopt;
  // It may have been a dash.
  if (text.starts_with(unreadableCharacter)) return std::nullopt;
  std::string number(trimmed(inAscii(text)));
  // A spreadsheet marks a number that is kept as text with a leading apostrophe.
  if (number.starts_with('\'')) number.erase(0, 1);
  // Fortran's exponent of double precision.
  std::ranges::replace_if(
      number, [](char c) { return c == 'd' || c == 'D'; }, 'e');
  dropSeparators(number, mark == DecimalMark::Point ? ',' : '.');
  if (mark == DecimalMark::Comma) {
    if (number.find('.') != std::string::npos) return std::nullopt;
    std::replace(number.begin(), number.end(), ',', '.');
  }
  return parseNumber(number);
}

std::optional<double> parseAnyNumber(std::string_view text) {
  std::optional<double> value = parseNumber(text);
  if (!value) value = parseLocalNumber(text, DecimalMark::Comma);
  return value ? value : parseLocalNumber(text, DecimalMark::Point);
}

}  // namespace farwave
