#pragma once

#include <functional>
#include <string>

#include "app/host/input_queue.h"
#include "playback/camera.h"

namespace farwave {

// What the application runs in: a window of the desktop, or a browser's page. Its OpenGL context is
// current on this thread.
class Host {
 public:
  virtual ~Host() = default;

  // Between these two there is a Dear ImGui context, which gets its events through the queue.
  virtual void attach(InputQueue& input) = 0;
  virtual void detach() {}
  // Gives Dear ImGui the size and the time.
  virtual void beginFrame() = 0;
  virtual void present() = 0;

  [[nodiscard]] virtual Size framebufferSize() const = 0;
  // Framebuffer pixels to one pixel of an ordinary screen.
  [[nodiscard]] virtual float screenScale() const = 0;
  // Whether the user has asked to close the window since the last call.
  virtual bool takeCloseRequest() { return false; }
  virtual void setTitle(const std::string& title) = 0;
  virtual void setFullScreen(bool full) = 0;

  // A switch with which another thread makes a second context current, and lets it go.
  virtual std::function<void(bool current)> spareContext() = 0;
};

}  // namespace farwave
