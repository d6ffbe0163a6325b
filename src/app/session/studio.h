#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "app/editor/editor.h"
#include "app/session/live_solve.h"
#include "app/session/measurements.h"
#include "app/session/notices.h"
#include "app/session/safekeeping.h"
#include "app/session/transport.h"
#include "app/session/viewpoint.h"

namespace farwave {

// What covers the window, if anything.
enum class Sheet { None, Gallery, Export, Files, Help, HowItWorks, Unsaved, Recovery };

enum class Tab { Edit, View, Measure, Details };

struct FileRequest {
  std::string title;
  std::vector<std::string> extensions;    // the first is added to a name that has none of them
  std::optional<std::string> nameToSave;  // nothing to open a file
  std::function<void(const std::filesystem::path&)> use;
};

struct Clipboard {
  std::function<std::string()> read;
  std::function<void(const std::string&)> write;
};

// The parts of the application that the panels show and change. None of it needs a screen.
struct Studio {
  struct Setup {
    std::optional<std::filesystem::path> configurationFolder = {};
    SolveOptions solve = {};
    std::optional<MemoryBudget> budget = {};  // in place of the setting
    // Called from any thread when there is something new to show.
    std::function<void()> wake = [] {};
    Clipboard clipboard = {};
  };

  explicit Studio(const Setup& setup);

  // Runs the actions that are waiting, moves time on, and takes in what other threads have done.
  void update(double seconds);
  // Sends the latest edit and shot to the solver. update() does so too.
  void updateSolve();
  // Panels leave anything that may throw, or that replaces the scene, for the next update.
  void later(std::function<void()> action) { waiting.push_back(std::move(action)); }

  [[nodiscard]] Shot shot() const;
  [[nodiscard]] Look look() const;
  [[nodiscard]] MemoryBudget budget() const;
  [[nodiscard]] Units units() const;
  // The time that the wave takes to cross the scene's radius or, for a scene that is small in its
  // view, the view's.
  [[nodiscard]] double crossingTime() const;
  [[nodiscard]] bool isPlaying() const;
  // The item that keeps the scene from being solved, unless it has just been removed.
  [[nodiscard]] std::optional<Item> culprit() const;
  // When the wave has left the view. Nothing for a camera that keeps it in sight, or a wave that
  // may still be trapped.
  [[nodiscard]] std::optional<double> timeOfLeaving() const;

  Safekeeping safekeeping;
  Settings settings;
  std::optional<MemoryBudget> budgetOverride;
  Notices notices;
  Editor editor;
  LiveSolve solve;
  Transport transport;
  Viewpoint view;
  Measurement<std::vector<ProbeTrace>> traces;
  Measurement<Pattern> pattern;
  BackgroundJob importing;
  Clipboard clipboard;

  Quantity quantity = Quantity::Displacement;
  std::optional<double> fixedRange;  // the |u| at the ends of the colour bar
  double shownRange = 1;             // the same as it was last drawn
  bool orbiting = false;             // Ω′ is shown in three dimensions
  bool scrubbing = false;
  std::optional<Event> hovered;  // under the mouse, in either view
  std::optional<Vec2> pointerPlace;

  Tab tab = Tab::Edit;
  Sheet sheet = Sheet::None;
  std::optional<FileRequest> fileRequest;
  std::function<void()> afterUnsaved;  // what the question about unsaved work is holding up
  bool quitting = false;
  std::vector<std::function<void()>> waiting;
};

}  // namespace farwave
