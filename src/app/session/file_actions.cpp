#include "app/session/file_actions.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "app/editor/real_units.h"
#include "app/editor/space_edits.h"
#include "app/session/mesh_actions.h"
#include "import/import_shapes.h"
#include "import/ripple_tank.h"
#include "io/arrays.h"
#include "io/input_error.h"
#include "io/text.h"
#include "platform/atomic_file.h"
#include "platform/read_file.h"
#include "scene/scene_file.h"
#include "scene/validate.h"

namespace farwave {
namespace {

namespace fs = std::filesystem;

constexpr double importedShareOfView = 0.5;  // of its height
// Sources often lie along the top of a tank, where the camera's buttons are.
constexpr double roomAroundTank = 1.125;

constexpr SizeLimit textLimit{64U << 20U, "is it a scene?"};
// In wavelengths. The cost grows as the cube of the width.
constexpr double widestAtFullQuality = 40;

double widthInWavelengths(const Scene& scene) {
  const Bounds box = bounds(scene);
  double highest = 0;
  for (const Source& source : scene.sources) {
    if (const Burst* burst = burstOf(source)) highest = std::max(highest, burst->frequency);
  }
  return box.empty() ? 0 : glm::length(box.size()) * highest / scene.waveSpeed;
}

// The desktop decodes a link that is dropped, and a link ends at its first space or new line. One
// from the command line is still encoded, and so has no new line.
std::string encodedAgain(std::string_view link) {
  std::string encoded;
  for (const unsigned char byte : link) {
    encoded += byte <= ' ' || byte == '%' ? fmt::format("%{:02X}", byte)
                                          : std::string(1, static_cast<char>(byte));
  }
  return encoded;
}

void addDrawing(Studio& studio, const fs::path& path) {
  if (isInSpace(studio.editor.scene()))
    throw InputError(
        "A drawing is flat. A scene in 3D takes a mesh: an STL, an OBJ or a PLY file.");
  studio.viewer.view.setMode(CameraMode::Fixed);
  const Camera camera = studio.viewer.view.camera();
  const double viewHeight =
      2 * camera.halfWidth * studio.viewer.view.size().y / studio.viewer.view.size().x;
  const ImportOptions options{camera.center, importedShareOfView * viewHeight};
  studio.importing.start([&studio, path, options](const std::stop_token&) {
    ImportedShapes drawing =
        importDrawing(readFile(path, drawingSizeLimit), utf8FromPath(path.filename()), options);
    std::vector<Shape> shapes;
    for (Obstacle& each : drawing.obstacles) shapes.push_back(std::move(each.shape));
    return [&studio, shapes = std::move(shapes), warnings = std::move(drawing.warnings)] {
      for (const std::string& warning : warnings) studio.notices.complain(warning);
      Editor& editor = studio.editor;
      editor.add(madeOf(editor.toolOptions().material, shapes, editor.scene().waveSpeed));
      studio.shell.tab = Tab::Edit;
    };
  });
}

// The one item that is selected plays it or, if that cannot, a new point in the middle of the view.
void addRecording(Studio& studio, const fs::path& path) {
  NumberArray sound;
  const std::string bytes = readFile(path, {std::size_t{1} << 29U, "cut or resample it"});
  try {
    sound = decodeArray(bytes, maxSignalSamples);
    if (!(sound.rate > 0) || sound.values.empty()) throw InputError("holds no sound");
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", utf8FromPath(path.filename()), error.what()));
  }
  Editor& editor = studio.editor;
  Scene scene = editor.document().committed();
  if (!scene.measures.isSi) {
    scene = inSiUnits(std::move(scene));
    studio.notices.tell("A recording is in seconds, so the scene is now in metres and in air.");
  }
  Selection player = editor.selection();
  if (player.size() != 1 || !canPlay(scene, *player.begin())) {
    const Scene point{
        .sources = {Tone{studio.viewer.view.cameraFor(CameraMode::Fixed).center, 0, 1, {}}}};
    player = append(scene, isInSpace(scene) ? raised(point, editor.section()) : point);
  }
  editor.propose(playing(std::move(scene), *player.begin(), sound.rate, std::move(sound.values)));
  editor.document().commitPreview();
  editor.select(player);
  studio.shell.tab = Tab::Edit;
}

// Looking around is no edit, so the view joins the scene only when that leaves the window.
Scene withPresentView(const Studio& studio) {
  Scene scene = studio.editor.document().committed();
  scene.view = studio.viewer.toKeep();
  return scene;
}

void saveTo(Studio& studio, const fs::path& path, const std::function<void()>& then) {
  Document& document = studio.editor.document();
  writeScene(path, withPresentView(studio));
  document.markSaved(path);
  studio.settings.noteRecent(path);
  studio.notices.tell(fmt::format("Saved {}", documentName(document)));
  if (then) then();
}

}  // namespace

void showScene(Studio& studio, Scene scene, std::optional<fs::path> path) {
  if (path) {
    path = fs::absolute(*path);
    studio.settings.noteRecent(*path);
  }
  studio.importing.cancel();
  if (!studio.recordsToFile) studio.recording.cancel();
  studio.measurements.clear();
  studio.shell.measure = {studio.shell.measure.probePlot};
  studio.viewer.open(scene);
  studio.viewer.cutaway.reset();
  studio.editor.open(std::move(scene), std::move(path));
  studio.notices = {};
}

void showShared(Studio& studio, const SharedScene& shared) {
  showScene(studio, shared.scene);
  if (shared.embedded && inBrowser) studio.shell.presenting = studio.shell.embedded = true;
}

void share(Studio& studio) {
  // Chromium opens no longer address.
  constexpr std::size_t longestLink = 2'000'000;
  const std::string link = linkTo(studio.site, withPresentView(studio));
  if (link.size() > longestLink)
    throw InputError("This scene is too large for a link. Save it, and send the file.");
  studio.clipboard.write(link);
  studio.notices.tell("Copied a link that holds the scene and this view.");
}

void afterAskingToSave(Studio& studio, std::function<void()> action) {
  if (!studio.editor.document().hasUnsavedWork()) {
    action();
    return;
  }
  studio.shell.afterUnsaved = std::move(action);
  studio.shell.sheet = Sheet::Unsaved;
}

void showTank(Studio& studio, const ImportedScene& tank) {
  showScene(studio, tank.scene);
  studio.viewer.view.frame({.center = tank.extent.center(),
                            .halfWidth = roomAroundTank * tank.extent.size().x / 2,
                            .aspect = 1});
  studio.editor.document().markUnsaved();
  if (!tank.warnings.empty())
    studio.notices.complain(fmt::format("{}", fmt::join(tank.warnings, "\n")));
  if (widthInWavelengths(tank.scene) > widestAtFullQuality) {
    studio.viewer.solve.useDraftForThisScene();
    studio.notices.tell(
        "This tank is wide, so it opens at draft quality. The Details tab has finer ones.");
  }
}

void openShared(Studio& studio, const SharedScene& shared) {
  afterAskingToSave(studio, [&studio, shared] { showShared(studio, shared); });
}

void openRippleTank(Studio& studio, std::string_view text, std::string_view name) {
  afterAskingToSave(studio,
                    [&studio, tank = importRippleTank(text, name)] { showTank(studio, tank); });
}

std::optional<ImportedScene> tankAt(const fs::path& path) {
  // A link that is dropped from a browser comes as if it were a path.
  const std::string name = utf8FromPath(path);
  if (name.starts_with("http://") || name.starts_with("https://")) {
    const std::string link = name.find('\n') == std::string::npos ? name : encodedAgain(name);
    if (isRippleTankText(link)) return importRippleTank(link, "the link");
    throw InputError(excerpt(name) +
                     ": the link has no rol=, so it carries no scene of Ripple Tank; open a "
                     "shortened link and copy its full address");
  }
  // A pipe could not be read a second time, as a scene of our own.
  if (std::error_code unknown;
      extensionOf(path) == ".json" || isDrawing(path) || !is_regular_file(path, unknown))
    return std::nullopt;
  const std::string text = readFile(path, textLimit);
  if (!isRippleTankText(text)) return std::nullopt;
  return importRippleTank(text, utf8FromPath(path.filename()));
}

void openFile(Studio& studio, const fs::path& path) {
  if (const std::optional<SharedScene> shared = sceneOfLink(utf8FromPath(path))) {
    openShared(studio, *shared);
  } else if (extensionOf(path) == ".wav") {
    addRecording(studio, path);
  } else if (isMeshFile(path)) {
    addMesh(studio, path);
  } else if (const std::optional<ImportedScene> tank = tankAt(path)) {
    afterAskingToSave(studio, [&studio, tank = *tank] { showTank(studio, tank); });
  } else if (isDrawing(path)) {
    addDrawing(studio, path);
  } else {
    // The window can show what is wrong with a scene, and lets the user put it right.
    afterAskingToSave(studio, [&studio, path, scene = readScene(path, SceneCheck::Nothing)] {
      showScene(studio, scene, path);
    });
  }
}

void chooseSceneToOpen(Studio& studio) {
  studio.shell.askForFile({"Open a scene",
                           {".json", ".txt", ".stl", ".obj", ".ply"},
                           std::nullopt,
                           [&studio](const fs::path& path) { openFile(studio, path); }});
}

void chooseDrawingToImport(Studio& studio) {
  studio.shell.askForFile({"Import a drawing or a mesh",
                           {".svg", ".png", ".stl", ".obj", ".ply"},
                           std::nullopt,
                           [&studio](const fs::path& path) { openFile(studio, path); }});
}

void chooseRecording(Studio& studio) {
  studio.shell.askForFile(
      {"Choose a sound", {".wav"}, std::nullopt, [&studio](const fs::path& path) {
         openFile(studio, path);
       }});
}

void save(Studio& studio, const std::function<void()>& then) {
  if (const auto path = studio.editor.document().path()) {
    saveTo(studio, *path, then);
  } else {
    saveAs(studio, then);
  }
}

void saveAs(Studio& studio, const std::function<void()>& then) {
  studio.shell.askForFile({"Save the scene",
                           {".json"},
                           suggestedStem(studio.editor.document()),
                           [&studio, then](const fs::path& path) { saveTo(studio, path, then); }});
}

void saveResult(Studio& studio, const std::string& title, const std::string& subject,
                const std::string& extension, const std::string& bytes) {
  const auto write = [&studio, bytes](const fs::path& path) {
    writeFileAtomically(path, bytes);
    studio.notices.tell(fmt::format("Saved {}", utf8FromPath(path.filename())));
  };
  studio.shell.askForFile({title,
                           {extension},
                           fmt::format("{}-{}", suggestedStem(studio.editor.document()), subject),
                           write});
}

void restoreUnsavedWork(Studio& studio) {
  const UnsavedWork* work = studio.safekeeping.offer();
  if (work == nullptr) return;
  showScene(studio, work->scene, work->path);
  studio.editor.document().markUnsaved();
  studio.safekeeping.dropOffer();
}

void quit(Studio& studio) {
  if (studio.recording.busy() && std::exchange(studio.recordsToFile, false))
    return studio.notices.warn("A sound is still being saved. Close again to give it up.");
  afterAskingToSave(studio, [&studio] {
    studio.shell.quitting = !studio.shell.exporting;
    if (studio.shell.exporting) studio.shell.sheet = Sheet::Exporting;
  });
}

}  // namespace farwave
