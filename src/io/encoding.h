#pragma once

#include <string>
#include <string_view>

namespace farwave {

// U+FFFD, which stands for bytes that are not valid in a text's encoding.
inline constexpr std::string_view unreadableCharacter = "\uFFFD";

// A text file's bytes as UTF-8 in which every line ends in LF or CRLF. They are in the encoding
// that their byte-order mark names, or else in UTF-8. Throws InputError, with the name, for a
// binary file.
std::string decodeText(std::string_view bytes, std::string_view name);

}  // namespace farwave
