#pragma once

#include <string>
#include <string_view>

namespace farwave {

// A text file's bytes as UTF-8 with no byte-order mark, in which every line ends in LF or CRLF.
// Takes UTF-8, UTF-16 and UTF-32, and reads anything else as Windows-1252. Throws InputError,
// with the name, for a binary file.
std::string decodeText(std::string bytes, std::string_view name);

}  // namespace farwave
