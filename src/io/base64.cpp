#include "io/base64.h"

#include <algorithm>
#include <boost/beast/core/detail/base64.hpp>

namespace farwave {

namespace base64 = boost::beast::detail::base64;

std::string base64Of(std::string_view bytes, Alphabet alphabet) {
  std::string text(base64::encoded_size(bytes.size()), '=');
  base64::encode(text.data(), bytes.data(), bytes.size());
  if (alphabet == Alphabet::Standard) return text;
  std::ranges::replace(text, '+', '-');
  std::ranges::replace(text, '/', '_');
  return text.substr(0, text.find('='));
}

std::string bytesOfBase64(std::string_view text, Alphabet alphabet) {
  std::string digits(text);
  if (alphabet == Alphabet::Address) {
    digits.resize(std::min(digits.size(), digits.find_first_of("+/")));
    std::ranges::replace(digits, '-', '+');
    std::ranges::replace(digits, '_', '/');
  }
  std::string bytes(base64::decoded_size(digits.size() + 3), '\0');
  bytes.resize(base64::decode(bytes.data(), digits.data(), digits.size()).first);
  return bytes;
}

}  // namespace farwave
