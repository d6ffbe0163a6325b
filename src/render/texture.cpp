#include "render/texture.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <glm/gtc/packing.hpp>
#include <string_view>

#include "platform/system.h"
#include "render/gl.h"
#include "render/opengl.h"

namespace farwave {
namespace {

struct Format {
  GLint stored;
  GLenum channels;
  GLenum type;
};

// Some tablets filter and blend only floats of 16 bits.
bool hasFullFloats() {
  if (!inBrowser) return true;
  const std::string_view names = reinterpret_cast<const char*>(glGetString(GL_EXTENSIONS));
  return names.find("OES_texture_float_linear") != std::string_view::npos &&
         names.find("EXT_float_blend") != std::string_view::npos;
}

// WebGL has no normalised texels of 16 bits, so there volumes are half floats.
#ifdef __EMSCRIPTEN__
constexpr Format volumeFormat{GL_R16F, GL_RED, GL_HALF_FLOAT};
#else
constexpr Format volumeFormat{GL_R16_SNORM, GL_RED, GL_SHORT};
#endif

std::vector<std::uint16_t> halvesOf(std::span<const std::int16_t> texels) {
  static const std::vector<std::uint16_t> table = [] {
    std::vector<std::uint16_t> halves(UINT16_MAX + 1);
    for (int texel = INT16_MIN; texel <= INT16_MAX; ++texel)
      halves[texel - INT16_MIN] = glm::packHalf1x16(static_cast<float>(texel) / INT16_MAX);
    return halves;
  }();
  std::vector<std::uint16_t> halves(texels.size());
  std::ranges::transform(texels, halves.begin(),
                         [](int texel) { return table[texel - INT16_MIN]; });
  return halves;
}

// WebGL reads floats only four to a texel.
std::vector<float> redsOf(const std::vector<glm::vec4>& texels) {
  std::vector<float> reds(texels.size());
  std::ranges::transform(texels, reds.begin(), [](glm::vec4 texel) { return texel.r; });
  return reds;
}

Format formatOf(Texels texels) {
  static const bool fullFloats = hasFullFloats();
  switch (texels) {
    case Texels::Byte:
      return {GL_R8, GL_RED, GL_UNSIGNED_BYTE};
    case Texels::ColorBytes:
      return {GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE};
    case Texels::Float:
      return {fullFloats ? GL_R32F : GL_R16F, GL_RED, GL_FLOAT};
    case Texels::TwoFloats:
      return {fullFloats ? GL_RG32F : GL_RG16F, GL_RG, GL_FLOAT};
    case Texels::FourFloats:
      break;
  }
  return {GL_RGBA32F, GL_RGBA, GL_FLOAT};
}

GLuint newTexture(GLenum target, Filter filter) {
  GLuint name = 0;
  glGenTextures(1, &name);
  glBindTexture(target, name);
  for (const GLenum use : {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER}) {
    glTexParameteri(target, use, filter == Filter::Linear ? GL_LINEAR : GL_NEAREST);
  }
  for (const GLenum axis : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R}) {
    glTexParameteri(target, axis, GL_CLAMP_TO_EDGE);
  }
  return name;
}

void deleteTexture(GLuint name) { glDeleteTextures(1, &name); }

void deleteFramebuffer(GLuint name) { glDeleteFramebuffers(1, &name); }

template <typename Allocation>
void allocateChecked(Size size, const Allocation& allocate) {
  glGetError();
  allocate();
  if (glGetError() != GL_NO_ERROR) {
    throw GraphicsError(
        fmt::format("the graphics driver has no room for a texture of {} × {}", size.x, size.y));
  }
}

}  // namespace

Texture::Texture(Texels texels, Filter filter)
    : name_(newTexture(GL_TEXTURE_2D, filter), deleteTexture), texels_(texels) {}

void Texture::resize(Size size) {
  if (size == size_) return;
  const Format format = formatOf(texels_);
  glBindTexture(GL_TEXTURE_2D, id());
  allocateChecked(size, [&] {
    glTexImage2D(GL_TEXTURE_2D, 0, format.stored, size.x, size.y, 0, format.channels, format.type,
                 nullptr);
  });
  size_ = size;
}

void Texture::upload(Size size, const void* texels) {
  resize(size);
  const Format format = formatOf(texels_);
  glBindTexture(GL_TEXTURE_2D, id());
  glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, size.x, size.y, format.channels, format.type, texels);
}

Texture3d::Texture3d(glm::ivec3 size)
    : name_(newTexture(GL_TEXTURE_3D, Filter::Linear), deleteTexture), size_(size) {
  allocateChecked({size.x, size.y}, [&] {
    glTexImage3D(GL_TEXTURE_3D, 0, volumeFormat.stored, size.x, size.y, size.z, 0,
                 volumeFormat.channels, volumeFormat.type, nullptr);
  });
}

int Texture3d::longestSide() {
  GLint side = 0;
  glGetIntegerv(GL_MAX_3D_TEXTURE_SIZE, &side);
  return side;
}

void Texture3d::uploadLayers(int first, std::span<const std::int16_t> texels) const {
  const auto count = static_cast<int>(texels.size() / size_.x / size_.y);
  const std::vector<std::uint16_t> halves =
      inBrowser ? halvesOf(texels) : std::vector<std::uint16_t>{};
  glBindTexture(GL_TEXTURE_3D, id());
  glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
  glTexSubImage3D(GL_TEXTURE_3D, 0, 0, 0, first, size_.x, size_.y, count, volumeFormat.channels,
                  volumeFormat.type,
                  inBrowser ? static_cast<const void*>(halves.data()) : texels.data());
}

void Viewport::bind() const {
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  glViewport(corner.x, corner.y, size.x, size.y);
  glDisable(GL_SCISSOR_TEST);
}

void Viewport::clear(glm::vec4 color) const {
  bind();
  glEnable(GL_SCISSOR_TEST);
  glScissor(corner.x, corner.y, size.x, size.y);
  glClearColor(color.r, color.g, color.b, color.a);
  glClear(GL_COLOR_BUFFER_BIT);
  glDisable(GL_SCISSOR_TEST);
}

RenderTarget::RenderTarget(Texels texels, Filter filter)
    : texture_(texels, filter), name_(newName(glGenFramebuffers), deleteFramebuffer) {}

void RenderTarget::resize(Size size) {
  if (size == texture_.size()) return;
  texture_.resize(size);
  glBindFramebuffer(GL_FRAMEBUFFER, name_.get());
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture_.id(), 0);
  if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
    throw GraphicsError(
        fmt::format("the graphics driver cannot draw a picture of {} × {}", size.x, size.y));
  }
}

void RenderTarget::copyFrom(const RenderTarget& source) const {
  const Size from = source.texture_.size();
  const Size to = texture_.size();
  viewport().bind();
  glBindFramebuffer(GL_READ_FRAMEBUFFER, source.name_.get());
  glBlitFramebuffer(0, 0, from.x, from.y, 0, 0, to.x, to.y, GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

std::vector<float> RenderTarget::readFloats() const {
  const Size size = texture_.size();
  std::vector<glm::vec4> texels(static_cast<std::size_t>(size.x) * size.y);
  viewport().bind();
  glReadPixels(0, 0, size.x, size.y, GL_RGBA, GL_FLOAT, texels.data());
  return redsOf(texels);
}

Readback::Readback()
    : buffer_(newName(glGenBuffers), [](GLuint name) { glDeleteBuffers(1, &name); }) {}

void Readback::request(const RenderTarget& target) {
  const Size size = target.texture().size();
  count_ = static_cast<std::size_t>(size.x) * size.y;
  target.viewport().bind();
  glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer_.get());
  glBufferData(GL_PIXEL_PACK_BUFFER, static_cast<GLsizeiptr>(count_ * sizeof(glm::vec4)), nullptr,
               GL_STREAM_READ);
  glReadPixels(0, 0, size.x, size.y, GL_RGBA, GL_FLOAT, nullptr);
  glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
  fence_ = {glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0),
            [](GLsync fence) { glDeleteSync(fence); }};
}

std::optional<std::vector<float>> Readback::take() {
  if (!fence_ || glClientWaitSync(static_cast<GLsync>(fence_.get()), 0, 0) == GL_TIMEOUT_EXPIRED)
    return std::nullopt;
  fence_.reset();
  std::vector<glm::vec4> texels(count_);
  glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer_.get());
  glGetBufferSubData(GL_PIXEL_PACK_BUFFER, 0, static_cast<GLsizeiptr>(count_ * sizeof(glm::vec4)),
                     texels.data());
  glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
  return redsOf(texels);
}

}  // namespace farwave
