#pragma once

#include <string>
#include <string_view>

namespace farwave {

// RFC 4648. The second alphabet is for addresses, and goes with no padding.
enum class Alphabet { Standard, Address };

std::string base64Of(std::string_view bytes, Alphabet alphabet);
// It reads as far as the first character that is no digit.
std::string bytesOfBase64(std::string_view text, Alphabet alphabet);

}  // namespace farwave
