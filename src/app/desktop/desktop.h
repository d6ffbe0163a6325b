#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "playback/camera.h"
#include "render/headless_context.h"

struct GLFWmonitor;
struct GLFWwindow;

namespace farwave {

// The connection to the display. Throws std::runtime_error, in plain words, if there is none.
class Display {
 public:
  Display();
  Display(const Display&) = delete;
  Display& operator=(const Display&) = delete;
  ~Display();

  // Takes the events that have come, waiting that long for the first; for ever with no limit.
  static void waitForEvents(std::optional<double> seconds);
  // Ends that wait. Any thread may call it.
  static void wake();

  static std::string readClipboard();
  static void writeClipboard(const std::string& text);
};

// The application's window, with its OpenGL context current on this thread.
class DesktopWindow {
 public:
  // In the pixels of an ordinary screen.
  static constexpr Size leastSize{800, 600};

  // Throws std::runtime_error, in plain words, without OpenGL 3.3.
  DesktopWindow();

  [[nodiscard]] GLFWwindow* handle() const { return window_.get(); }
  [[nodiscard]] Size framebufferSize() const;
  [[nodiscard]] bool isMinimised() const;
  // Framebuffer pixels to one pixel of an ordinary screen.
  [[nodiscard]] float screenScale() const;

  // Whether the user has asked to close the window since the last call.
  bool takeCloseRequest();
  void setTitle(const std::string& title);
  void setFullScreen(bool full);
  void present();

  // A switch with which another thread makes a second context current, and lets it go.
  std::function<void(bool current)> spareContext();

 private:
  using Handle = std::unique_ptr<GLFWwindow, void (*)(GLFWwindow*)>;

  [[nodiscard]] GLFWmonitor* nearestMonitor() const;
  static Handle create(Size size, bool visible);
  void makeSpare();

  Handle window_;
  // At most one of these two.
  Handle spareWindow_;
  std::optional<HeadlessContext> spareHeadless_;
  float startingScale_;
  std::string title_;
  // To come back to from the full screen.
  Size windowedCorner_{0, 0};
  Size windowedSize_{0, 0};
};

}  // namespace farwave
