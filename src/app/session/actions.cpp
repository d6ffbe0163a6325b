#include "app/session/actions.h"

#include <utility>

#include "app/session/file_actions.h"
#include "app/session/listening.h"

namespace farwave {

bool Actions::isPossible(const Command& command) const { return command.isPossible(studio_); }

void Actions::run(const Command& command) {
  later([this, &command] { command.run(studio_); });
}

void Actions::later(std::function<void()> action) { studio_.later(std::move(action)); }

void Actions::warn(std::string text) { studio_.notices.warn(std::move(text)); }

void Actions::takeUp(Tool tool) { takeUpTool(studio_, tool); }

void Actions::showTab(Tab tab) { studio_.shell.tab = tab; }

void Actions::openFile(const std::filesystem::path& path) {
  later([this, path] { farwave::openFile(studio_, path); });
}

void Actions::openScene(Scene scene) {
  afterAskingToSave(studio_, [this, scene = std::move(scene)] { showScene(studio_, scene); });
}

void Actions::saveThen(std::function<void()> then) {
  later([this, then = std::move(then)] { save(studio_, then); });
}

void Actions::saveTable(const std::string& subject, const std::string& csv) {
  saveResult(studio_, "Save the table", subject, ".csv", csv);
}

void Actions::savePlot(const std::string& subject, const Plot& plot) {
  later([this, subject, plot] {
    saveResult(studio_, "Save the plot", subject, ".png",
               pngFromImage(pictureOf(plot, studio_.settings.theme)));
  });
}

void Actions::listenTo(std::size_t probe) { farwave::listenTo(studio_, probe); }

void Actions::saveSoundOf(std::size_t probe) { farwave::saveSoundOf(studio_, probe); }

bool Actions::isRecording() const { return studio_.recording.busy(); }

void Actions::chooseRecording() { farwave::chooseRecording(studio_); }

void Actions::restoreUnsavedWork() {
  later([this] { farwave::restoreUnsavedWork(studio_); });
}

}  // namespace farwave
