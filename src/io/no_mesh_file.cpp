#include "io/input_error.h"
#include "io/mesh_file.h"

namespace farwave {

TriangleList decodeMesh(std::string_view /*bytes*/, std::string_view /*extension*/,
                        std::size_t /*most*/) {
  throw InputError(R"(this build reads no mesh file; give its "vertices" and "triangles")");
}

}  // namespace farwave
