#pragma once

namespace farwave {

// Owns one OpenGL object.
class GlName {
 public:
  using Release = void (*)(unsigned);
  GlName(unsigned name, Release release) : name_(name), release_(release) {}
  GlName(const GlName&) = delete;
  GlName& operator=(const GlName&) = delete;
  ~GlName() { release_(name_); }

  [[nodiscard]] unsigned get() const { return name_; }

 private:
  unsigned name_;
  Release release_;
};

}  // namespace farwave
