#pragma once

#include <filesystem>
#include <functional>
#include <string>

#include "app/session/commands.h"
#include "app/session/shell.h"
#include "render/plot_picture.h"

namespace farwave {

// What a panel can ask of the application as a whole. Anything that may throw, or that changes what
// other panels are showing, waits for the next update.
class Actions {
 public:
  explicit Actions(Studio& studio) : studio_(studio) {}

  [[nodiscard]] bool isPossible(const Command& command) const;
  void run(const Command& command);
  void later(std::function<void()> action);
  void warn(std::string text);

  void takeUp(Tool tool);
  void showTab(Tab tab);

  // Both ask about unsaved work first.
  void openFile(const std::filesystem::path& path);
  void openScene(Scene scene);
  void saveThen(std::function<void()> then);
  void saveTable(const std::string& subject, const std::string& csv);
  void savePlot(const std::string& subject, const Plot& plot);
  void restoreUnsavedWork();
  void chooseRecording();

  void listenTo(std::size_t probe);
  void saveSoundOf(std::size_t probe);
  [[nodiscard]] bool isRecording() const;

 private:
  Studio& studio_;
};

}  // namespace farwave
