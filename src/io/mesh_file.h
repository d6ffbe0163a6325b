#pragma once

#include <cstddef>
#include <glm/vec3.hpp>
#include <string_view>
#include <vector>

namespace farwave {

// As they were given, with no promise but that each index names a finite vertex.
struct TriangleList {
  std::vector<glm::dvec3> vertices = {};
  std::vector<glm::ivec3> triangles = {};

  bool operator==(const TriangleList&) const = default;
};

// The extension is .stl, .obj or .ply. Throws InputError, also for more triangles than `most`.
TriangleList decodeMesh(std::string_view bytes, std::string_view extension, std::size_t most);

}  // namespace farwave
