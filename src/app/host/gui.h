#pragma once

#include "app/host/host.h"
#include "app/host/input_queue.h"
#include "app/widgets/context.h"
#include "render/look.h"

namespace farwave {

// Dear ImGui in a window. Its unit of length is the framebuffer's pixel.
class Gui {
 public:
  explicit Gui(Host& window);
  Gui(const Gui&) = delete;
  Gui& operator=(const Gui&) = delete;
  ~Gui();

  // `percent` is the size of the interface; 0 follows the screen.
  FrameInput beginFrame(Theme theme, int percent, bool fullScreen);
  // The box that has the keyboard enters its text when it is next drawn.
  void leaveBox();
  void endFrame();

  [[nodiscard]] const InputQueue& input() const { return input_; }
  [[nodiscard]] const ui::Context& context() const { return context_; }

 private:
  [[nodiscard]] float largestScale() const;

  Host& window_;
  InputQueue input_;
  ui::Context context_;
};

}  // namespace farwave
