#include "app/session/mesh_actions.h"

#include <fmt/format.h>

#include "app/editor/space_edits.h"
#include "app/session/file_actions.h"
#include "io/input_error.h"
#include "io/text.h"
#include "platform/read_file.h"
#include "scene/validate.h"

namespace farwave {
namespace {

void placeMesh(Studio& studio, const Shared<TriangleMesh>& mesh) {
  constexpr double shareOfHeight = 0.35;
  Editor& editor = studio.editor;
  const Viewpoint& view = studio.viewer.view;
  if (!isInSpace(editor.scene()) || allItems(editor.scene()).empty())
    return afterAskingToSave(studio, [&studio, mesh] { showMesh(studio, mesh); });
  const Camera camera = view.cameraFor(CameraMode::Fixed);
  const MeshBody body =
      placedMesh(mesh, editor.section().placeOf(studio.viewer.pointerPlace.value_or(camera.center)),
                 shareOfHeight * 2 * camera.halfWidth * view.size().y / view.size().x);
  Scene figure = madeOf(editor.toolOptions().material, {Circle{}}, editor.scene().waveSpeed);
  setBody(figure, *allItems(figure).begin(), body);
  editor.add(figure);
  studio.shell.tab = Tab::Edit;
  if (body.scale != 1)
    studio.notices.tell(fmt::format("The mesh was scaled by {:g} to suit the scene.", body.scale));
}

}  // namespace

bool isMeshFile(const std::filesystem::path& path) {
  const std::string extension = extensionOf(path);
  return extension == ".stl" || extension == ".obj" || extension == ".ply";
}

Shared<TriangleMesh> readMeshFile(const std::filesystem::path& path) {
  const std::string bytes = readFile(path, {std::size_t{1} << 29U, "decimate it"});
  try {
    auto mesh = Shared<TriangleMesh>::make(decodeMesh(bytes, extensionOf(path), maxTriangles));
    if (mesh->list().triangles.empty())
      throw InputError("holds no triangle with three corners that differ");
    return mesh;
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", utf8FromPath(path.filename()), error.what()));
  }
}

void showMesh(Studio& studio, const Shared<TriangleMesh>& mesh) {
  showScene(studio, sceneOfMesh(mesh));
  studio.editor.document().markUnsaved();
}

void addMesh(Studio& studio, const std::filesystem::path& path) {
  studio.importing.start([&studio, path](const std::stop_token&) {
    return [&studio, mesh = readMeshFile(path)] { placeMesh(studio, mesh); };
  });
}

}  // namespace farwave
