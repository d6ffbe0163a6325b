#include "app/widgets/theme.h"

#include <stb_truetype.h>

#include <algorithm>
#include <glm/common.hpp>
#include <initializer_list>

#include "render/fonts.h"

namespace farwave::ui {
namespace {

// Titles and file names may be in any of these. Rasterising is most of the launch's own work, so
// the fonts that only draw the program's words have fewer.
constexpr ImWchar userGlyphs[] = {0x0020, 0x017F,  // Latin
                                  0x0370, 0x03CE,  // Greek
                                  0x0400, 0x045F,  // Cyrillic
                                  0x2010, 0x2033,  // punctuation
                                  0x2070, 0x208E,  // raised and lowered digits
                                  0x2190, 0x2193,  // arrows
                                  0x2202, 0x222B,  // mathematics
                                  0x2248, 0x2265, 0};
constexpr ImWchar ownGlyphs[] = {0x0020, 0x00D7, 0x0391, 0x03C9, 0x2010, 0x2033, 0x2070, 0x208E,
                                 0x2190, 0x2193, 0x2202, 0x222B, 0x2248, 0x2248, 0};

// The panels are laid out for Inter, so a wider typeface in its place is drawn smaller.
float scaleToFit(FontWeight weight) {
  constexpr float alphabetRoom = 12;  // Inter's a to z is at most this many line heights long
  stbtt_fontinfo font;
  stbtt_InitFont(&font, fontOf(weight).data(), 0);
  float alphabet = 0;
  for (int letter = 'a'; letter <= 'z'; ++letter) {
    int advance = 0;
    stbtt_GetCodepointHMetrics(&font, letter, &advance, nullptr);
    alphabet += static_cast<float>(advance) * stbtt_ScaleForPixelHeight(&font, 1);
  }
  return std::min(1.0F, alphabetRoom / alphabet);
}

ImFont* loadFont(FontWeight weight, float pixels, const ImWchar* glyphs) {
  const auto bytes = fontOf(weight);
  ImFontConfig config;
  config.FontDataOwnedByAtlas = false;
  config.OversampleH = 2;
  config.RasterizerMultiply = 1.1F;
  // Dear ImGui takes the bytes as writable, but only reads them.
  return ImGui::GetIO().Fonts->AddFontFromMemoryTTF(
      const_cast<std::uint8_t*>(bytes.data()), static_cast<int>(bytes.size()),
      std::round(pixels * scaleToFit(weight)), &config, glyphs);
}

void applyColors(ImGuiStyle& style, const Palette& palette) {
  const auto paint = [&](ImU32 color, std::initializer_list<ImGuiCol> parts) {
    for (const ImGuiCol part : parts) style.Colors[part] = ImGui::ColorConvertU32ToFloat4(color);
  };
  paint(0, {ImGuiCol_ChildBg, ImGuiCol_ScrollbarBg, ImGuiCol_BorderShadow});
  paint(palette.text, {ImGuiCol_Text});
  paint(palette.muted, {ImGuiCol_TextDisabled, ImGuiCol_ScrollbarGrabActive});
  paint(palette.raised, {ImGuiCol_WindowBg, ImGuiCol_PopupBg});
  paint(palette.line, {ImGuiCol_Border, ImGuiCol_Separator, ImGuiCol_ScrollbarGrab,
                       ImGuiCol_ButtonActive, ImGuiCol_HeaderActive});
  paint(faded(palette.muted, 0.6F), {ImGuiCol_ScrollbarGrabHovered});
  paint(palette.field, {ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_HeaderHovered});
  paint(palette.fieldHovered,
        {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_ButtonHovered, ImGuiCol_Header});
  paint(faded(palette.accent, 0.35F), {ImGuiCol_TextSelectedBg});
}

}  // namespace

ImU32 packed(Color color) {
  return ImGui::ColorConvertFloat4ToU32({color.r, color.g, color.b, color.a});
}

ImU32 faded(ImU32 color, float opacity) {
  ImVec4 parts = ImGui::ColorConvertU32ToFloat4(color);
  parts.w *= opacity;
  return ImGui::ColorConvertFloat4ToU32(parts);
}

Palette paletteOf(Theme theme) {
  const Inks inks = inksOf({.theme = theme});
  const bool dark = theme == Theme::Dark;
  const ImU32 text = packed(inks.text);
  return {.panel = packed(inks.surround),
          .raised = dark ? packed(glm::mix(inks.surround, inks.text, 0.05F)) : IM_COL32_WHITE,
          .field = faded(text, 0.07F),
          .fieldHovered = faded(text, 0.12F),
          .line = faded(text, 0.15F),
          .text = text,
          .muted = packed(glm::mix(inks.surround, inks.text, dark ? 0.62F : 0.7F)),
          .accent = packed(inks.accent),
          .onAccent = dark ? IM_COL32(12, 16, 22, 255) : IM_COL32_WHITE,
          .warning = dark ? IM_COL32(245, 184, 80, 255) : IM_COL32(168, 100, 0, 255),
          .error = dark ? IM_COL32(255, 120, 110, 255) : IM_COL32(200, 40, 40, 255)};
}

void applyStyle(const Palette& palette, float scale) {
  ImGuiStyle& style = ImGui::GetStyle();
  style = {};
  style.WindowPadding = {10, 8};
  style.WindowMinSize = {4, 4};
  style.FramePadding = {8, 5};
  style.ItemSpacing = {6, 6};
  style.WindowRounding = 8;
  style.PopupRounding = 8;
  style.FrameRounding = 5;
  style.ScrollbarSize = 10;
  style.ScaleAllSizes(scale);
  style.DisabledAlpha = 0.35F;
  applyColors(style, palette);
}

Fonts loadFonts(float scale) {
  constexpr FontWeight regular = FontWeight::Regular;
  constexpr FontWeight bold = FontWeight::Strong;
  ImGui::GetIO().Fonts->Clear();
  return {.body = loadFont(regular, 16 * scale, userGlyphs),
          .small = loadFont(regular, 14 * scale, ownGlyphs),
          .strong = loadFont(bold, 16 * scale, userGlyphs),
          .title = loadFont(bold, 22 * scale, ownGlyphs)};
}

}  // namespace farwave::ui
