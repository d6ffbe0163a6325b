#include "gallery/gallery.h"

#include "io/embedded_file.h"
#include "scene/scene_file.h"

namespace farwave {

// In the gallery's order.
std::span<const EmbeddedFile> gallerySceneFiles();
std::span<const EmbeddedFile> galleryThumbnailFiles();

std::vector<GalleryEntry> galleryEntries() {
  std::vector<GalleryEntry> entries;
  for (const EmbeddedFile& file : gallerySceneFiles()) {
    const std::string name(file.name.substr(0, file.name.rfind('.')));
    entries.push_back({name, parseScene(file.text(), file.name),
                       fileNamed(galleryThumbnailFiles(), name + ".png").bytes});
  }
  return entries;
}

Scene demoScene() {
  const EmbeddedFile& file = gallerySceneFiles().front();
  return parseScene(file.text(), file.name);
}

}  // namespace farwave
