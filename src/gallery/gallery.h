#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "scene/scene.h"

namespace farwave {

struct GalleryEntry {
  std::string name;  // of its file, without the extension
  Scene scene;       // with a title, and a description that says what to look for
  std::span<const std::uint8_t> thumbnail;  // a PNG file, 16:10
};

// The scenes that are built into the program. The first is the demo.
std::vector<GalleryEntry> galleryEntries();

Scene demoScene();

}  // namespace farwave
