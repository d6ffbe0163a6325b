#include "io/encoding.h"

#include <fmt/format.h>
#include <unicode/ucnv.h>
#include <unicode/unistr.h>

#include "io/input_error.h"

namespace farwave {

std::string decodeText(std::string_view bytes, std::string_view name) {
  const auto size = static_cast<std::int32_t>(bytes.size());
  std::int32_t mark = 0;
  UErrorCode status = U_ZERO_ERROR;
  const char* marked = ucnv_detectUnicodeSignature(bytes.data(), size, &mark, &status);
  std::string text;
  icu::UnicodeString(bytes.data() + mark, size - mark, marked != nullptr ? marked : "UTF-8")
      .toUTF8String(text);
  if (text.find('\0') != std::string::npos) {
    throw InputError(fmt::format(
        "{}: is not text; it is a binary file, or UTF-16 with no byte-order mark", name));
  }
  // Excel on a Mac ends a line with a bare CR.
  for (std::size_t at = text.find('\r'); at != std::string::npos; at = text.find('\r', at + 1)) {
    if (text[at + 1] != '\n') text[at] = '\n';
  }
  return text;
}

}  // namespace farwave
