#include "render/program.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <string>

#include "io/embedded_file.h"
#include "platform/system.h"
#include "render/gl.h"
#include "render/opengl.h"

namespace farwave {

std::span<const EmbeddedFile> shaderFiles();

namespace {

using Log = std::array<char, 1024>;

constexpr std::string_view preamble =
    inBrowser ? "#version 300 es\nprecision highp float;\nprecision highp int;\n"
                "precision highp sampler2D;\nprecision highp sampler3D;\n"
              : "#version 330 core\n";

// WebGL takes one source for each stage, so the files are joined, without their first lines.
// The one with main() comes last, since Firefox starts that by clearing every output.
void attach(GLuint program, Program::Files files, GLenum stage) {
  const GlName shader(glCreateShader(stage), [](GLuint name) { glDeleteShader(name); });
  std::string source(preamble);
  std::string last;
  for (const std::string_view file : files) {
    if (file.ends_with(".vert") != (stage == GL_VERTEX_SHADER)) continue;
    const std::string own = fileNamed(shaderFiles(), file).text();
    (own.find("void main(") == std::string::npos ? source : last) += own.substr(own.find('\n'));
  }
  source += last;
  const char* text = source.c_str();
  glShaderSource(shader.get(), 1, &text, nullptr);
  glCompileShader(shader.get());
  GLint compiled = GL_FALSE;
  glGetShaderiv(shader.get(), GL_COMPILE_STATUS, &compiled);
  if (compiled == GL_FALSE) {
    Log log{};
    glGetShaderInfoLog(shader.get(), log.size(), nullptr, log.data());
    throw GraphicsError(
        fmt::format("the graphics driver rejects {}: {}", fmt::join(files, ", "), log.data()));
  }
  glAttachShader(program, shader.get());
}

void setBlend(Blend blend) {
  glDisable(GL_DEPTH_TEST);
  glDisable(GL_CULL_FACE);
  if (blend == Blend::Replace) {
    glDisable(GL_BLEND);
    return;
  }
  glEnable(GL_BLEND);
  glBlendEquation(blend == Blend::Greatest ? GL_MAX : GL_FUNC_ADD);
  if (blend == Blend::Add) {
    glBlendFunc(GL_ONE, GL_ONE);
  } else {
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
  }
}

}  // namespace

float narrowed(double value) {
  // Leaves room to add a few of them.
  constexpr double largest = 1e37;
  return static_cast<float>(std::clamp(value, -largest, largest));
}

Program::Program(Files files)
    : name_(glCreateProgram(), [](GLuint name) { glDeleteProgram(name); }) {
  for (const GLenum stage : {GL_VERTEX_SHADER, GL_FRAGMENT_SHADER})
    attach(name_.get(), files, stage);
  glLinkProgram(name_.get());
  GLint linked = GL_FALSE;
  glGetProgramiv(name_.get(), GL_LINK_STATUS, &linked);
  if (linked == GL_FALSE) {
    Log log{};
    glGetProgramInfoLog(name_.get(), log.size(), nullptr, log.data());
    throw GraphicsError(fmt::format("the graphics driver cannot link a shader: {}", log.data()));
  }
}

int Program::locate(const char* name) const { return glGetUniformLocation(name_.get(), name); }

void Program::use() const { glUseProgram(name_.get()); }

void Program::use(const Viewport& viewport) const {
  viewport.bind();
  use();
  set("clipFromPixel", viewport.clipFromPixel());
}

void Program::set(const char* name, bool value) const { glUniform1f(locate(name), value ? 1 : 0); }

void Program::set(const char* name, double value) const {
  glUniform1f(locate(name), narrowed(value));
}

void Program::set(const char* name, Vec2 value) const {
  glUniform2f(locate(name), narrowed(value.x), narrowed(value.y));
}

void Program::set(const char* name, glm::dvec3 value) const {
  glUniform3f(locate(name), narrowed(value.x), narrowed(value.y), narrowed(value.z));
}

void Program::set(const char* name, glm::vec4 value) const {
  glUniform4f(locate(name), value.x, value.y, value.z, value.w);
}

void Program::set(const char* name, int unit, const Texture& texture) const {
  glActiveTexture(GL_TEXTURE0 + unit);
  glBindTexture(GL_TEXTURE_2D, texture.id());
  glActiveTexture(GL_TEXTURE0);
  glUniform1i(locate(name), unit);
}

void Program::set(const char* name, int unit, const Texture3d& texture) const {
  glActiveTexture(GL_TEXTURE0 + unit);
  glBindTexture(GL_TEXTURE_3D, texture.id());
  glActiveTexture(GL_TEXTURE0);
  glUniform1i(locate(name), unit);
}

VertexStream::VertexStream(Kind kind, std::initializer_list<int> widths)
    : kind_(kind),
      stride_(std::accumulate(widths.begin(), widths.end(), 0)),
      array_(newName(glGenVertexArrays), [](GLuint name) { glDeleteVertexArrays(1, &name); }),
      buffer_(newName(glGenBuffers), [](GLuint name) { glDeleteBuffers(1, &name); }) {
  glBindVertexArray(array_.get());
  glBindBuffer(GL_ARRAY_BUFFER, buffer_.get());
  GLuint attribute = 0;
  std::size_t offset = 0;
  for (const int width : widths) {
    glEnableVertexAttribArray(attribute);
    const auto* start = reinterpret_cast<const void*>(offset * sizeof(float));
    glVertexAttribPointer(attribute, width, GL_FLOAT, GL_FALSE,
                          static_cast<GLsizei>(stride_ * sizeof(float)), start);
    glVertexAttribDivisor(attribute, kind == Kind::Rectangles ? 1 : 0);
    offset += width;
    ++attribute;
  }
}

void VertexStream::draw(std::span<const float> floats, Blend blend) const {
  if (floats.empty()) return;
  setBlend(blend);
  glBindVertexArray(array_.get());
  glBindBuffer(GL_ARRAY_BUFFER, buffer_.get());
  glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(floats.size_bytes()), floats.data(),
               GL_STREAM_DRAW);
  const auto count = static_cast<GLsizei>(floats.size()) / stride_;
  if (kind_ == Kind::Rectangles) {
    glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, count);
  } else {
    glDrawArrays(GL_TRIANGLES, 0, count);
  }
}

void Rectangles::cover(Size size, Blend blend) const {
  draw(std::array<float, 4>{0, 0, static_cast<float>(size.x), static_cast<float>(size.y)}, blend);
}

}  // namespace farwave
