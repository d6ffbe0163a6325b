#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "playback/camera.h"
#include "scene/scene.h"

namespace farwave {

// The width of a thumbnail over its height. An entry's camera frames a picture of this shape.
inline constexpr double galleryAspect = 1.6;

// How a scene is best looked at.
struct Opening {
  Camera camera;
  Quantity quantity = Quantity::Displacement;
  bool settled = false;
  bool scattered = false;
  std::optional<double> range = {};  // of a fixed gain, where the point is how strong the wave is
  std::optional<Vec2> loop = {};     // the times between which it plays over and over
  std::optional<double> time = {};   // at which it waits, in place of playing
  double aspect = galleryAspect;     // of the picture that the camera frames
};

struct GalleryEntry {
  std::string name;  // of its file, without the extension
  std::string chapter;
  Scene scene;  // with a title, and a description that says what to see and what to try
  Opening opening;
  std::span<const std::uint8_t> thumbnail;  // a PNG file

  // Whether each word of the query is part of its title, description or chapter, in any case.
  [[nodiscard]] bool matches(std::string_view query) const;
};

// The scenes that are built into the program, chapter by chapter.
std::vector<GalleryEntry> galleryEntries();

// Throws std::logic_error for a name that is not in the gallery.
Scene galleryScene(std::string_view name);
inline Scene demoScene() { return galleryScene("demo"); }

}  // namespace farwave
