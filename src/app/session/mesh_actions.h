#pragma once

#include <filesystem>

#include "app/session/studio.h"

namespace farwave {

// By its extension.
bool isMeshFile(const std::filesystem::path& path);
// Throws InputError, which names the file.
Shared<TriangleMesh> readMeshFile(const std::filesystem::path& path);

// As a scene of its own.
void showMesh(Studio& studio, const Shared<TriangleMesh>& mesh);
// Reads it in the background. It joins a scene in full three dimensions, and replaces any other.
void addMesh(Studio& studio, const std::filesystem::path& path);

}  // namespace farwave
