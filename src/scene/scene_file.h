#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "scene/scene.h"
#include "scene/validate.h"

namespace farwave {

// The one that is written. Older ones are read too.
inline constexpr int sceneFormatVersion = 3;

// Both throw InputError with the file's name, the line, the field and the cause.
Scene readScene(const std::filesystem::path& path, SceneCheck check = SceneCheck::Solvable);
// With no folder it may name no file, so that a link cannot read what is on this machine.
Scene parseScene(std::string_view bytes, std::string_view name,
                 SceneCheck check = SceneCheck::Solvable,
                 const std::filesystem::path* folder = nullptr);

// JSON that reads back as the same scene, to the last bit of every number.
std::string formatScene(const Scene& scene);
// Atomic: if it fails, the old file is whole.
void writeScene(const std::filesystem::path& path, const Scene& scene);

}  // namespace farwave
