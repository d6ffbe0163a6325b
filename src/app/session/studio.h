#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "app/editor/editor.h"
#include "app/session/measurements.h"
#include "app/session/notices.h"
#include "app/session/safekeeping.h"
#include "app/session/shell.h"
#include "app/session/viewer.h"
#include "export/sound.h"

namespace farwave {

struct Clipboard {
  std::function<std::string()> read;
  std::function<void(const std::string&)> write;
};

// The parts of the application, none of which needs a screen. A panel is given the parts that it
// shows, and asks Actions for whatever takes several.
struct Studio {
  struct Setup {
    std::optional<std::filesystem::path> configurationFolder = {};
    SolveOptions solve = {};
    std::optional<MemoryBudget> budget = {};  // in place of the setting
    // Called from any thread when there is something new to show.
    std::function<void()> wake = [] {};
    Clipboard clipboard = {};
    std::function<void(const Sound&)> play = {};
    std::string site = {};  // the address that shared links start with
  };

  explicit Studio(const Setup& setup);

  // Runs the actions that are waiting, moves time on, and takes in what other threads have done.
  void update(double seconds);
  // Sends the latest edit and shot to the solver. update() does so too.
  void updateSolve();
  // For anything that may throw, or that replaces the scene.
  void later(std::function<void()> action) { waiting.push_back(std::move(action)); }

  [[nodiscard]] bool isPlaying() const;
  // Of the solution in hand, if there is one.
  [[nodiscard]] std::optional<MeasureRequest> measureRequest() const;
  [[nodiscard]] std::optional<PointerRequest> pointerRequest() const;
  // Once the solver has given it.
  [[nodiscard]] std::optional<PointerReading> valueAtPointer() const;

  Safekeeping safekeeping;
  Settings settings;
  Notices notices;
  Editor editor;
  Viewer viewer;
  Measurements measurements;
  Shell shell;
  Worker importing;
  Worker recording;  // of a sound
  bool recordsToFile = false;
  Clipboard clipboard;
  std::function<void(const Sound&)> play;
  std::string site;
  std::vector<std::function<void()>> waiting;
};

}  // namespace farwave
