#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "app/host/host.h"
#include "render/desktop/headless_context.h"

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

class DesktopWindow final : public Host {
 public:
  // In the pixels of an ordinary screen.
  static constexpr Size leastSize{800, 600};

  // Throws GraphicsError, in plain words, without OpenGL 3.3.
  DesktopWindow();

  void attach(InputQueue& input) override;
  void detach() override;
  void beginFrame() override;
  void present() override;
  [[nodiscard]] Size framebufferSize() const override;
  [[nodiscard]] float screenScale() const override;
  bool takeCloseRequest() override;
  void setTitle(const std::string& title) override;
  void setFullScreen(bool full) override;
  std::function<void(bool current)> spareContext() override;

  [[nodiscard]] bool isMinimised() const;

 private:
  using Handle = std::unique_ptr<GLFWwindow, void (*)(GLFWwindow*)>;

  [[nodiscard]] GLFWwindow* handle() const { return window_.get(); }
  [[nodiscard]] GLFWmonitor* nearestMonitor() const;
  static Handle create(Size size, bool visible);
  void makeSpare();

  Handle window_;
  // At most one of these two.
  Handle spareWindow_;
  std::optional<HeadlessContext> spareHeadless_;
  float startingScale_;
  // To come back to from the full screen.
  Size windowedCorner_{0, 0};
  Size windowedSize_{0, 0};
};

}  // namespace farwave
