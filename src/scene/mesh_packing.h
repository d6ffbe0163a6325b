#pragma once

#include <string>

#include "scene/entry.h"

// A mesh's lists in a scene file, packed as little-endian numbers in base 64.
namespace farwave {

// A JSON object. Vertices are in single precision only if that loses nothing.
std::string packedJson(const std::vector<Vec3>& vertices);
std::string packedJson(const std::vector<glm::ivec3>& triangles);

// These read such objects, and leave their numbers unchecked.
std::vector<Vec3> unpackVertices(const Entry& entry);
std::vector<glm::ivec3> unpackTriangles(const Entry& entry);

// Without the patches over its holes. Mending this gives the same mesh, and the same warning.
TriangleList withoutPatches(const TriangleMesh& mesh);

}  // namespace farwave
