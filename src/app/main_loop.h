#pragma once

#include <optional>
#include <string>

#include "app/frame_trace.h"
#include "app/host/gui.h"
#include "app/main_view.h"

namespace farwave {

// Draws the frames. Whoever runs it waits between them, in the host's own way.
class MainLoop {
 public:
  MainLoop(Studio& studio, Host& host, const std::function<void()>& wake)
      : studio_(studio),
        window_(host),
        gui_(host),
        exporter_([&host] { return host.spareContext(); }, wake),
        view_(studio, exporter_) {}

  void drawFrame();
  // How long the next frame can wait, unless an event or a wake comes first. Nothing for ever.
  [[nodiscard]] std::optional<double> secondsAtRest() const;
  // How long it should wait in any case, unless a click or a key comes.
  [[nodiscard]] double secondsToKeepPace() const;
  [[nodiscard]] const InputQueue& input() const { return gui_.input(); }

 private:
  void takeRequests(const FrameInput& input);

  Studio& studio_;
  Host& window_;
  Gui gui_;
  Exporter exporter_;
  MainView view_;
  FrameTrace trace_;
  std::string title_;
  Clock::time_point frameStart_ = Clock::now();
  Clock::time_point lastInput_;
  bool settled_ = false;
  bool wasPlaying_ = false;
};

}  // namespace farwave
