#include "io/text.h"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <vector>

namespace farwave {
namespace {

constexpr std::size_t longestExcerpt = 48;

bool isSpace(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

bool continuesCharacter(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U; }

std::size_t editDistance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 0; j < to.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == to[j] ? 0 : 1);
      diagonal = row[j + 1];
      row[j + 1] = std::min({replaced, row[j] + 1, diagonal + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string lowerCase(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && isSpace(text.front())) text.remove_prefix(1);
  while (!text.empty() && isSpace(text.back())) text.remove_suffix(1);
  return text;
}

std::optional<double> parseNumber(std::string_view text) {
  if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.remove_prefix(1);
  const char* const end = text.data() + text.size();
  double value = 0;
  const auto [stop, error] = fast_float::from_chars(text.data(), end, value);
  if (stop != end || error == std::errc::invalid_argument) return std::nullopt;
  return value;  // beyond the range of a double, infinity or 0
}

std::string singleLine(std::string_view text) {
  std::string line;
  for (const char c : text) {
    const auto code = static_cast<unsigned char>(c);
    if (code < ' ' || c == '\x7f') {
      line += fmt::format("\\x{:02x}", code);
    } else {
      line += c;
    }
  }
  return line;
}

std::string excerpt(std::string_view text) {
  std::size_t length = std::min(text.size(), longestExcerpt);
  while (length > 0 && length < text.size() && continuesCharacter(text[length])) --length;
  return fmt::format("\"{}{}\"", singleLine(text.substr(0, length)),
                     length < text.size() ? "..." : "");
}

std::string utf8FromPath(const std::filesystem::path& path) {
  const std::u8string text = path.u8string();
  return {text.begin(), text.end()};
}

std::filesystem::path pathFromUtf8(std::string_view text) {
  return std::u8string(text.begin(), text.end());
}

std::string extensionOf(const std::filesystem::path& path) {
  return lowerCase(utf8FromPath(path.extension()));
}

std::string_view nearestWord(std::string_view word, std::span<const std::string_view> candidates) {
  const std::string start = lowerCase(word.substr(0, longestExcerpt));
  // Half the difference in length is forgiven, so that "freq" finds "frequency".
  const auto cost = [&start](std::string_view candidate) {
    const auto [shorter, longer] = std::minmax({start.size(), candidate.size()});
    return 2 * editDistance(start, candidate) - (longer - shorter);
  };
  return *std::min_element(candidates.begin(), candidates.end(),
                           [&](auto a, auto b) { return cost(a) < cost(b); });
}

}  // namespace farwave
