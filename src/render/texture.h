#pragma once

#include <cstdint>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "playback/camera.h"
#include "render/gl_name.h"

namespace farwave {

enum class Texels { Byte, ColorBytes, Float, TwoFloats, FourFloats };
enum class Filter { Nearest, Linear };

class Texture {
 public:
  explicit Texture(Texels texels, Filter filter = Filter::Nearest);

  // Leaves the texels undefined if the size changes. Throws GraphicsError if it is too large.
  void resize(Size size);
  void upload(Size size, const void* texels);

  [[nodiscard]] unsigned id() const { return name_.get(); }
  [[nodiscard]] Size size() const { return size_; }

 private:
  GlName name_;
  Texels texels_;
  Size size_{0, 0};
};

// Signed 16-bit texels, filtered trilinearly.
class Texture3d {
 public:
  explicit Texture3d(glm::ivec3 size);

  // That the driver takes.
  static int longestSide();

  void uploadLayers(int first, std::span<const std::int16_t> texels) const;
  [[nodiscard]] glm::ivec3 size() const { return size_; }
  [[nodiscard]] unsigned id() const { return name_.get(); }

 private:
  GlName name_;
  glm::ivec3 size_;
};

// Where drawing goes.
struct Viewport {
  unsigned framebuffer = 0;
  Size corner{0, 0};  // as OpenGL counts
  Size size{1, 1};
  bool topRowFirst = false;

  void bind() const;
  // Fills this rectangle only, and leaves it bound.
  void clear(glm::vec4 color) const;
  [[nodiscard]] Vec2 clipFromPixel() const {
    return {2.0 / size.x, (topRowFirst ? 2.0 : -2.0) / size.y};
  }
};

// A texture to draw into. Its first row is the top one.
class RenderTarget {
 public:
  explicit RenderTarget(Texels texels, Filter filter = Filter::Nearest);

  void resize(Size size);
  void clear(glm::vec4 color = {}) const { viewport().clear(color); }
  // Takes the nearest texel of another target for each of its own.
  void copyFrom(const RenderTarget& source) const;
  [[nodiscard]] std::vector<float> readFloats() const;

  [[nodiscard]] const Texture& texture() const { return texture_; }
  [[nodiscard]] Viewport viewport() const { return {name_.get(), {0, 0}, texture_.size(), true}; }

 private:
  Texture texture_;
  GlName name_;
};

// Reads a target's floats without waiting for the graphics card to finish drawing.
class Readback {
 public:
  Readback();

  void request(const RenderTarget& target);
  void forget() { fence_.reset(); }
  [[nodiscard]] bool isPending() const { return fence_ != nullptr; }
  // Nothing until they have come.
  std::optional<std::vector<float>> take();

 private:
  GlName buffer_;
  std::size_t count_ = 0;
  std::shared_ptr<void> fence_;
};

}  // namespace farwave
