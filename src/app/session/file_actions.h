#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "app/session/studio.h"
#include "app/storage/link.h"
#include "import/ripple_tank.h"

// Opening, saving and closing. They throw if a file cannot be read or written.
namespace farwave {

// Replaces the document, whatever it holds, and shows the scene with its own view.
void showScene(Studio& studio, Scene scene, std::optional<std::filesystem::path> path = {});

// Likewise, for a link.
void showShared(Studio& studio, const SharedScene& shared);
// Copies a link to the scene and its view.
void share(Studio& studio);

// Replaces the document with unsaved work that is framed on its tank.
void showTank(Studio& studio, const ImportedScene& tank);
// Nothing unless the path is a link to a scene of Ripple Tank, or names a file of its text.
std::optional<ImportedScene> tankAt(const std::filesystem::path& path);

// Does the action at once or, if there is unsaved work, once the user has said what becomes of it.
void afterAskingToSave(Studio& studio, std::function<void()> action);

// Asks about unsaved work first.
void openShared(Studio& studio, const SharedScene& shared);
// Its text or a link to it. It replaces the document, as unsaved work.
void openRippleTank(Studio& studio, std::string_view text, std::string_view name);
// A scene or a link, ours or Ripple Tank's, replaces the document. The shapes of a drawing are
// added to it, in the middle of the view, and so is a sound.
void openFile(Studio& studio, const std::filesystem::path& path);
void chooseSceneToOpen(Studio& studio);
void chooseDrawingToImport(Studio& studio);
void chooseRecording(Studio& studio);

// `then` runs only if the scene was saved.
void save(Studio& studio, const std::function<void()>& then = {});
void saveAs(Studio& studio, const std::function<void()>& then = {});
void saveResult(Studio& studio, const std::string& title, const std::string& subject,
                const std::string& extension, const std::string& bytes);

void restoreUnsavedWork(Studio& studio);
void quit(Studio& studio);

}  // namespace farwave
