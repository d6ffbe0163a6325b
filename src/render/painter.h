#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "render/glyph_atlas.h"
#include "render/look.h"
#include "render/program.h"

namespace farwave {

inline Color faded(Color color, double opacity) {
  color.a *= static_cast<float>(opacity);
  return color;
}

struct TextStyle {
  static constexpr double normalSize = 12;

  Color color;
  // Where the anchor lies in the text's box: (0, 0) is its top left, (1, 1) its bottom right.
  Vec2 anchor{0, 0.5};
  double size = normalSize;
  Color backing = {};  // keeps it legible over the wave
};

// Collects labels, lines and flat shapes, and draws them in the order given. Places are in pixels
// from the top left. Widths and sizes of text are in those of an ordinary screen.
class Painter {
 public:
  void setScale(double scale);
  [[nodiscard]] double scale() const { return scale_; }

  void quad(const std::array<Vec2, 4>& corners, Color color);
  void rectangle(Vec2 low, Vec2 high, Color color);
  void roundedRectangle(Vec2 low, Vec2 high, double radius, Color color);
  void line(Vec2 from, Vec2 to, double width, Color color);
  void polyline(std::span<const Vec2> points, double width, Color color);
  void circle(Vec2 center, double radiusInPixels, double width, Color color);
  void text(std::string_view text, Vec2 place, const TextStyle& style);
  [[nodiscard]] double widthOf(std::string_view text, double size = TextStyle::normalSize);

  void flush(const Viewport& viewport);

 private:
  struct Vertex {
    Vec2 place;
    Vec2 texel{0.5, 0.5};
    Vec2 edge{0, 1};
  };

  void add(const std::array<Vertex, 4>& corners, Color color);
  [[nodiscard]] int pixelsPerEm(double size) const;

  double scale_ = 1;
  std::vector<float> floats_;
  GlyphAtlas glyphs_;
  Program program_{"paint.vert", "paint.frag"};
  VertexStream stream_{VertexStream::Kind::Triangles, {4, 4, 2}};
};

}  // namespace farwave
