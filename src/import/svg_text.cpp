#include "import/svg_text.h"

#include <algorithm>

#include "io/encoding.h"
#include "io/fence.h"
#include "io/text.h"

namespace farwave {
namespace {

// Of `href` or `xlink:href`; empty if the tag has neither.
std::string_view targetOf(std::string_view tag) {
  constexpr std::string_view key = "href";
  for (std::size_t at = tag.find(key); at != std::string_view::npos; at = tag.find(key, at + 1)) {
    std::string_view rest = trimmed(tag.substr(at + key.size()));
    if (!rest.starts_with('=')) continue;
    rest = trimmed(rest.substr(1));
    if (!rest.empty()) return trimmed(rest.substr(1, rest.find(rest.front(), 1) - 1));
  }
  return {};
}

}  // namespace

std::string plainSvg(std::string_view bytes) {
  if (isCompressed(bytes)) return std::string(bytes);
  // A declaration rightly names any code page, but not the UTF-16 that an editor has saved it in.
  const bool isWide = bytes.find('\0') != std::string_view::npos;
  std::string text = isWide ? decodeText(bytes, "its text") : std::string(bytes);
  if (!trimmed(text).starts_with('<')) text = withoutFence(std::move(text));
  const std::size_t endOfDeclaration = text.find("?>");
  if (trimmed(text).starts_with("<?xml ") && endOfDeclaration != std::string::npos) {
    text.erase(0, isWide ? endOfDeclaration + 2 : text.find('<'));
  }
  return text;
}

std::vector<std::string> linksOfSvg(std::string_view svg) {
  std::vector<std::string> links;
  for (std::size_t at = svg.find('<'); at != std::string_view::npos; at = svg.find('<', at + 1)) {
    if (svg.substr(at).starts_with("<!--")) {
      at = std::min(svg.find("-->", at), svg.size());
      continue;
    }
    const std::string_view tag = svg.substr(at + 1, svg.find_first_of("<>", at + 1) - at - 1);
    std::string_view name = tag.substr(0, tag.find_first_of(" \t\r\n"));
    name.remove_prefix(name.find(':') + 1);
    if (name != "image" && name != "use" && name != "feImage") continue;
    const std::string_view target = targetOf(tag);
    if (target.empty() || target.starts_with('#') || lowerCase(target.substr(0, 5)) == "data:")
      continue;
    if (links.empty() || links.back() != target) links.emplace_back(target);
  }
  return links;
}

}  // namespace farwave
