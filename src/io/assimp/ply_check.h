#pragma once

#include <cstddef>
#include <string_view>

namespace farwave {

// Throws InputError unless a PLY file holds all that its header promises. Assimp does not look, and
// may then hang, abort, or make up faces. Returns the count of triangles, or of faces if those are
// more than `most`.
std::size_t checkPly(std::string_view bytes, std::size_t most);

}  // namespace farwave
