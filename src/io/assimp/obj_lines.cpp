#include "io/assimp/obj_lines.h"

#include <algorithm>

#include "io/text.h"

namespace farwave {

std::string_view takeObjLine(std::string_view& text) {
  const std::size_t length =
      std::ranges::find_if(text, [](char c) { return c == '\n' || c == '\r'; }) - text.begin();
  const std::string_view line = text.substr(0, length);
  text.remove_prefix(
      std::min(text.size(), length + (text.substr(length).starts_with("\r\n") ? 2 : 1)));
  return trimmed(line.substr(0, line.find('#')));
}

std::string tidiedObj(std::string_view text) {
  std::string tidy;
  tidy.reserve(text.size() + 1);
  while (!text.empty()) tidy.append(takeObjLine(text)) += '\n';
  return tidy;
}

}  // namespace farwave
