#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "app/session/frequency_response.h"

namespace farwave {

// What covers the window, if anything.
enum class Sheet { None, Gallery, Export, Files, Help, HowItWorks, Unsaved, Exporting, Recovery };

enum class Tab { Edit, View, Measure, Details };

// What the Measure tab has been asked to show.
struct MeasureChoices {
  enum class ProbePlot { Signal, Spectrum, Response };

  ProbePlot probePlot = ProbePlot::Signal;
  std::optional<Vec2> frequencies = {};  // of the responses and the resonances, once in use
  // Resonances are sought only on request, and that is for the scene as it then was.
  std::optional<SweepRequest> resonances = {};
};

struct FileRequest {
  std::string title;
  std::vector<std::string> extensions;    // the first is added to a name that has none of them
  std::optional<std::string> nameToSave;  // nothing to open a file
  std::function<void(const std::filesystem::path&)> use;
  int frameCount = 1;  // with more, the name stands for that many numbered files
  Sheet onCancel = Sheet::None;
};

// Which parts of the window are open, and the questions that it is asking.
struct Shell {
  Tab tab = Tab::Edit;
  Sheet sheet = Sheet::None;
  std::optional<FileRequest> fileRequest;
  std::function<void()> afterUnsaved;  // what the question about unsaved work is holding up
  bool presenting = false;             // the wave has the whole screen
  bool embedded = false;               // it presents within a frame of another page
  bool presentsCone = false;           // Ω′ has it in the wave's place
  MeasureChoices measure;
  bool exporting = false;
  bool quitting = false;
  std::function<void(const FileRequest&)> picker;  // the host's own, in place of the sheet

  [[nodiscard]] bool showsOnlyCone() const { return presenting && presentsCone; }

  void askForFile(FileRequest request) {
    fileRequest = std::move(request);
    sheet = picker ? Sheet::None : Sheet::Files;
    if (picker) picker(*fileRequest);
  }
};

}  // namespace farwave
