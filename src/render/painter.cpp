#include "render/painter.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <glm/common.hpp>
#include <numbers>
#include <string>

namespace farwave {
namespace {

// Of the font's capitals and figures, over its size.
constexpr double capitalHeight = 0.73;
constexpr double backingMargin = 3;
constexpr double backingOpacity = 0.75;

// The text is the program's own, so it is well formed.
std::u32string charactersOf(std::string_view utf8) {
  constexpr unsigned bitsPerFollower = 6;
  std::u32string characters;
  for (const unsigned char byte : utf8) {
    const int leadingOnes = std::countl_one(byte);
    const char32_t bits = byte & (0x7FU >> static_cast<unsigned>(leadingOnes));
    if (leadingOnes == 1) {
      characters.back() = characters.back() << bitsPerFollower | bits;
    } else {
      characters.push_back(bits);
    }
  }
  return characters;
}

Vec2 unitAt(double angle) { return {std::cos(angle), std::sin(angle)}; }

Vec2 normalOf(Vec2 from, Vec2 to) {
  const double length = glm::length(to - from);
  return length > 0 ? Vec2{from.y - to.y, to.x - from.x} / length : Vec2{0, 0};
}

}  // namespace

void Painter::setScale(double scale) {
  if (scale != scale_) glyphs_.reset();
  scale_ = scale;
}

void Painter::add(const std::array<Vertex, 4>& corners, Color color) {
  for (const int index : {0, 1, 2, 0, 2, 3}) {
    const Vertex& vertex = corners[index];
    const glm::vec2 place = vertex.place;
    const glm::vec2 texel = vertex.texel;
    const glm::vec2 edge = vertex.edge;
    floats_.insert(floats_.end(), {place.x, place.y, texel.x, texel.y, color.r, color.g, color.b,
                                   color.a, edge.x, edge.y});
  }
}

void Painter::quad(const std::array<Vec2, 4>& corners, Color color) {
  add({{{corners[0]}, {corners[1]}, {corners[2]}, {corners[3]}}}, color);
}

void Painter::rectangle(Vec2 low, Vec2 high, Color color) {
  quad({low, {high.x, low.y}, high, {low.x, high.y}}, color);
}

void Painter::roundedRectangle(Vec2 low, Vec2 high, double radius, Color color) {
  low = glm::round(low);
  high = glm::round(high);
  const int rows = static_cast<int>(radius * scale_);
  rectangle({low.x, low.y + rows}, {high.x, high.y - rows}, color);
  for (int row = 0; row < rows; ++row) {
    const double inset = rows - std::sqrt(rows * rows - std::pow(rows - row - 0.5, 2));
    rectangle({low.x + inset, low.y + row}, {high.x - inset, low.y + row + 1}, color);
    rectangle({low.x + inset, high.y - row - 1}, {high.x - inset, high.y - row}, color);
  }
}

void Painter::line(Vec2 from, Vec2 to, double width, Color color) {
  polyline(std::array{from, to}, width, color);
}

void Painter::polyline(std::span<const Vec2> points, double width, Color color) {
  const double reach = width * scale_ / 2 + 0.5;
  const auto side = [&](std::size_t i, double sign) {
    const Vec2 normal =
        normalOf(points[i > 0 ? i - 1 : 0], points[std::min(i + 1, points.size() - 1)]);
    return Vertex{.place = points[i] + normal * (sign * reach), .edge = {sign * reach, reach}};
  };
  for (std::size_t i = 1; i < points.size(); ++i) {
    add({side(i - 1, -1), side(i, -1), side(i, 1), side(i - 1, 1)}, color);
  }
}

void Painter::circle(Vec2 center, double radiusInPixels, double width, Color color) {
  const int sides = 8 + static_cast<int>(6 * std::sqrt(radiusInPixels));
  std::vector<Vec2> points;
  for (int i = 0; i <= sides; ++i) {
    points.push_back(center + radiusInPixels * unitAt(2 * std::numbers::pi * i / sides));
  }
  polyline(points, width, color);
}

int Painter::pixelsPerEm(double size) const {
  return std::max(1, static_cast<int>(std::lround(size * scale_)));
}

double Painter::widthOf(std::string_view text, double size) {
  double width = 0;
  for (const char32_t character : charactersOf(text)) {
    width += glyphs_.glyph(character, pixelsPerEm(size)).advance;
  }
  return width;
}

void Painter::text(std::string_view text, Vec2 place, const TextStyle& style) {
  const int em = pixelsPerEm(style.size);
  const Vec2 size{widthOf(text, style.size), capitalHeight * em};
  const Vec2 corner = place - style.anchor * size;
  if (style.backing.a > 0) {
    roundedRectangle(corner - backingMargin * scale_, corner + size + backingMargin * scale_,
                     backingMargin, faded(style.backing, backingOpacity));
  }
  Vec2 pen = glm::round(corner + Vec2{0, size.y});
  for (const char32_t character : charactersOf(text)) {
    const Glyph& glyph = glyphs_.glyph(character, em);
    const auto cornerAt = [&](Size share) {
      return Vertex{glm::round(pen) + Vec2(glyph.offset + glyph.size * share),
                    glyph.texel + glyph.size * share};
    };
    add({cornerAt({0, 0}), cornerAt({1, 0}), cornerAt({1, 1}), cornerAt({0, 1})}, style.color);
    pen.x += glyph.advance;
  }
}

void Painter::flush(const Viewport& viewport) {
  const Texture& glyphs = glyphs_.texture();
  program_.use(viewport);
  program_.set("glyphs", 0, glyphs);
  stream_.draw(floats_, Blend::Over);
  floats_.clear();
}

}  // namespace farwave
