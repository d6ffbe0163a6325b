#pragma once

namespace farwave {

// An OpenGL 3.3 context with no window on show: through EGL, or on Windows a hidden one. It is
// current on the thread that made it.
class HeadlessContext {
 public:
  // Throws GraphicsError, in plain words, if the machine has none to offer.
  HeadlessContext();
  HeadlessContext(const HeadlessContext&) = delete;
  HeadlessContext& operator=(const HeadlessContext&) = delete;
  ~HeadlessContext();

  // To hand it to another thread, release it on this one first.
  void setCurrent(bool current) const;

 private:
  bool tryDisplay(void* display);

  void* display_ = nullptr;
  void* context_ = nullptr;
};

}  // namespace farwave
