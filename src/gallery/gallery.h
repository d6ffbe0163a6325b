#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "scene/scene.h"

namespace farwave {

struct GalleryEntry {
  std::string name;  // of its file, without the extension
  std::string chapter;
  Scene scene;  // with a title, a view, and a description that says what to see and what to try
  std::span<const std::uint8_t> thumbnail;  // a PNG file of that view

  // Whether each word of the query is part of its title, description or chapter, in any case.
  [[nodiscard]] bool matches(std::string_view query) const;
};

// The scenes that are built into the program, chapter by chapter.
std::vector<GalleryEntry> galleryEntries();

bool isInGallery(std::string_view name);
// Throws std::logic_error for a name that is not in the gallery.
Scene galleryScene(std::string_view name);
// With no view, so that it is fitted to the window and plays on to infinity.
Scene demoScene();

}  // namespace farwave
