#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "scene/geometry.h"

namespace farwave {

// An SVG drawing, drawn by librsvg. It reads no other file and no address that the drawing names.
class SvgDocument {
 public:
  // Throws InputError with the cause.
  explicit SvgDocument(std::string_view bytes);

  // In the drawing's own pixels, with y downwards.
  [[nodiscard]] Bounds page() const;

  // The square that shares its least corner and its longer side with the region, as side × side
  // pixels of premultiplied 0xAARRGGBB. What lies off the page is left out.
  [[nodiscard]] std::vector<std::uint32_t> draw(const Bounds& region, int side) const;

 private:
  std::unique_ptr<void, void (*)(void*)> handle_;
};

}  // namespace farwave
