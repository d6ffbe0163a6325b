#pragma once

#include <string>

#include "app/editor/selection.h"
#include "app/editor/tools.h"
#include "scene/diagnostic.h"

// What the window calls the things in a scene.
namespace farwave {

// The plainest tool that makes such an item.
Tool toolOf(const Scene& scene, Item item);
// In the words that suit the scene's space.
ToolInfo infoOf(Tool tool, const Scene& scene);

// Such as "Circle 2", for the second of the circles.
std::string nameOf(const Scene& scene, Item item);

// With the window's names for the scene's items, and advice that its controls can follow.
std::string inWindowWords(const Diagnostic& diagnostic, const Scene& scene);
std::string inWindowWords(const std::exception& failure, const Scene& scene);

}  // namespace farwave
