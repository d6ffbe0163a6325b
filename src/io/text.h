#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace farwave {

// Case and space are those of ASCII, whatever the locale.
std::string lowerCase(std::string_view text);
std::string_view trimmed(std::string_view text);

// The whole text as a number with a decimal point. It may be NaN or infinite.
std::optional<double> parseNumber(std::string_view text);

// With control characters escaped.
std::string singleLine(std::string_view text);
// Someone else's text made fit for a message: on a single line, in quotes and cut short.
std::string excerpt(std::string_view text);

std::string utf8FromPath(const std::filesystem::path& path);
std::filesystem::path pathFromUtf8(std::string_view text);
// In lower case, with its dot.
std::string extensionOf(const std::filesystem::path& path);

// The candidate that takes the fewest edits to reach. There must be at least one.
std::string_view nearestWord(std::string_view word, std::span<const std::string_view> candidates);

}  // namespace farwave
