#pragma once

#include <cstddef>
#include <string_view>

namespace farwave {

// How many triangles the faces of a file make, found in a small part of the time and none of the
// memory that Assimp needs to read it. Beyond `most`, the count may be too low. Throws InputError
// for a damaged PLY file.
std::size_t countTriangles(std::string_view bytes, std::string_view extension, std::size_t most);

}  // namespace farwave
