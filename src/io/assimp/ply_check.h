#pragma once

#include <string_view>

namespace farwave {

// Throws InputError unless a PLY file holds all that its header promises. Assimp does not look, and
// may then hang, abort, or make up faces.
void checkPly(std::string_view bytes);

}  // namespace farwave
