#include "gallery/gallery.h"

#include <algorithm>
#include <sstream>

#include "io/embedded_file.h"
#include "io/text.h"
#include "scene/scene_file.h"

namespace farwave {

std::span<const EmbeddedFile> gallerySceneFiles();  // and contents.txt
std::span<const EmbeddedFile> galleryThumbnailFiles();

namespace {

std::vector<std::string> split(std::string_view text, char separator) {
  std::istringstream stream{std::string(text)};
  std::vector<std::string> pieces;
  for (std::string piece; std::getline(stream, piece, separator);) {
    if (!piece.empty()) pieces.push_back(piece);
  }
  return pieces;
}

}  // namespace

bool GalleryEntry::matches(std::string_view query) const {
  const std::string text = lowerCase(scene.title + ' ' + scene.description + ' ' + chapter);
  return std::ranges::all_of(split(lowerCase(query), ' '), [&](const std::string& word) {
    return text.find(word) != std::string::npos;
  });
}

std::vector<GalleryEntry> galleryEntries() {
  std::vector<GalleryEntry> entries;
  std::string chapter;
  for (const std::string& line :
       split(fileNamed(gallerySceneFiles(), "contents.txt").text(), '\n')) {
    if (line.starts_with('[')) chapter = line.substr(1, line.size() - 2);
    if (line.starts_with('[') || line.starts_with('#')) continue;
    entries.push_back({line, chapter, galleryScene(line),
                       fileNamed(galleryThumbnailFiles(), line + ".png").bytes});
  }
  return entries;
}

bool isInGallery(std::string_view name) {
  return std::ranges::count(gallerySceneFiles(), std::string(name) + ".json", &EmbeddedFile::name) >
         0;
}

Scene demoScene() {
  Scene scene = galleryScene("demo");
  scene.view.reset();
  return scene;
}

// The tests check them, so that opening the gallery need not.
Scene galleryScene(std::string_view name) {
  const EmbeddedFile& file = fileNamed(gallerySceneFiles(), std::string(name) + ".json");
  return parseScene(file.text(), file.name, SceneCheck::Nothing);
}

}  // namespace farwave
