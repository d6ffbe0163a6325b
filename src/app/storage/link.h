#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "scene/scene.h"

// A link holds all of a scene after its #, which a browser sends to no server. docs/web.md has the
// format.
namespace farwave {

struct SharedScene {
  Scene scene;
  bool embedded = false;
};

std::string linkTo(std::string_view site, const Scene& scene);

// Nothing unless the text is a link with `scene` or `gallery` after its #. Throws InputError if it
// is one, but damaged.
std::optional<SharedScene> sceneOfLink(std::string_view text);

}  // namespace farwave
