#include "app/widgets/text.h"

#include <algorithm>
#include <cfloat>
#include <glm/common.hpp>

#include "app/widgets/imgui_compat.h"
#include "playback/number_labels.h"

namespace farwave::ui {
namespace {

constexpr std::size_t longestLine = 400;  // bytes

TextStyle resolved(TextStyle style) {
  return {style.color != 0 ? style.color : palette().text,
          style.font != nullptr ? style.font : fonts().body};
}

// Dear ImGui takes a null end to mean text that runs to a zero byte.
std::string_view nonNull(std::string_view words) { return words.empty() ? "" : words; }

bool continuesCharacter(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

// Dear ImGui would also break a line after a point, in the middle of a number or a file's name.
std::string brokenAtSpaces(std::string_view words, float width, TextStyle style) {
  std::string lines(words);
  float used = 0;
  for (std::size_t start = 0, end = 0; start < words.size(); start = end) {
    // A word, with the space before it.
    end = std::min(words.find_first_of(" \n", start + 1), words.size());
    const std::string_view word = words.substr(start, end - start);
    used += textSize(word, style).x;
    if (word.front() == '\n' || (word.front() == ' ' && used > width)) {
      lines[start] = '\n';
      used = textSize(word.substr(1), style).x;
    }
  }
  return lines;
}

}  // namespace

TextStyle mutedText() { return {palette().muted}; }
TextStyle smallText() { return {palette().muted, fonts().small}; }
TextStyle strongText() { return {palette().text, fonts().strong}; }

void text(std::string_view words, TextStyle style) {
  words = nonNull(words);
  style = resolved(style);
  compat::pushFont(style.font);
  ImGui::PushStyleColor(ImGuiCol_Text, style.color);
  ImGui::TextUnformatted(words.data(), words.data() + words.size());
  ImGui::PopStyleColor();
  ImGui::PopFont();
}

void paragraph(std::string_view words, TextStyle style, float width) {
  ImGui::PushTextWrapPos(width > 0 ? ImGui::GetCursorPosX() + width : 0);
  text(brokenAtSpaces(words, width > 0 ? width : ImGui::GetContentRegionAvail().x, style), style);
  ImGui::PopTextWrapPos();
}

void heading(std::string_view words) {
  ImGui::Dummy({0, dp(2)});
  text(words, strongText());
}

std::string quantity(double value, Dimension dimension, int digits) {
  return quantityLabel(value, dimension, context().isSi, digits);
}

Point textSize(std::string_view words, TextStyle style) {
  words = nonNull(words);
  ImFont* font = resolved(style).font;
  return pointOf(font->CalcTextSizeA(compat::sizeOf(font), FLT_MAX, 0, words.data(),
                                     words.data() + words.size()));
}

void drawText(Point place, Point pivot, std::string_view words, TextStyle style) {
  words = nonNull(words);
  style = resolved(style);
  ImGui::GetWindowDrawList()->AddText(style.font, compat::sizeOf(style.font),
                                      im(glm::round(place - pivot * textSize(words, style))),
                                      ImGui::GetColorU32(style.color), words.data(),
                                      words.data() + words.size());
}

std::string shortened(std::string_view words, float width, TextStyle style, bool keepEnd) {
  words = words.substr(0, words.find('\n'));
  if (textSize(words, style).x <= width) return std::string(words);
  const float room = width - textSize("…", style).x;
  for (std::size_t kept = std::min(words.size() - 1, longestLine); kept > 0; --kept) {
    const std::size_t cut = keepEnd ? words.size() - kept : kept;
    const std::string part(keepEnd ? words.substr(cut) : words.substr(0, cut));
    if (!continuesCharacter(words[cut]) && textSize(part, style).x <= room) {
      return keepEnd ? "…" + part : part + "…";
    }
  }
  return "…";
}

}  // namespace farwave::ui
