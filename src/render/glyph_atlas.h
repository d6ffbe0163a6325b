#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <utility>
#include <vector>

#include "render/texture.h"

struct stbtt_fontinfo;

namespace farwave {

struct Glyph {
  Size texel{0, 0};  // of its top left corner
  Size size{0, 0};
  Size offset{0, 0};  // of that corner from the pen on the baseline
  double advance = 0;
};

// Glyphs of the built-in font, each drawn at the size at which it is first asked for. The
// texture's first texel is solid.
class GlyphAtlas {
 public:
  GlyphAtlas();

  const Glyph& glyph(char32_t character, int pixelsPerEm);
  const Texture& texture();
  // Forgets every glyph, for when the size of text has changed.
  void reset();

 private:
  Size place(Size size);

  std::shared_ptr<stbtt_fontinfo> font_;
  std::map<std::pair<char32_t, int>, Glyph> glyphs_;
  std::vector<std::uint8_t> texels_;
  Size pen_{0, 0};
  bool changed_ = true;
  Texture texture_{Texels::Byte};
};

}  // namespace farwave
