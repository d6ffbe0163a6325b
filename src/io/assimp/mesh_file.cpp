#include "io/mesh_file.h"

#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <fmt/format.h>

#include <assimp/Importer.hpp>
#include <cmath>

#include "io/assimp/ply_check.h"
#include "io/input_error.h"
#include "io/text.h"

namespace farwave {
namespace {

void append(const aiMesh& part, TriangleList& list) {
  const auto first = static_cast<int>(list.vertices.size());
  for (unsigned i = 0; i < part.mNumVertices; ++i) {
    const aiVector3D& vertex = part.mVertices[i];
    if (!std::isfinite(vertex.x + vertex.y + vertex.z))
      throw InputError("a vertex is not a number");
    list.vertices.emplace_back(vertex.x, vertex.y, vertex.z);
  }
  for (unsigned i = 0; i < part.mNumFaces; ++i) {
    const aiFace& face = part.mFaces[i];
    if (face.mNumIndices == 3)
      list.triangles.push_back(first +
                               glm::ivec3(face.mIndices[0], face.mIndices[1], face.mIndices[2]));
  }
}

}  // namespace

TriangleList decodeMesh(std::string_view bytes, std::string_view extension, std::size_t most) {
  if (extension == ".ply") checkPly(bytes);
  Assimp::Importer importer;
  const std::string format(extension.substr(1));
  const aiScene* scene = importer.ReadFileFromMemory(
      bytes.data(), bytes.size(), aiProcess_ValidateDataStructure | aiProcess_Triangulate,
      format.c_str());
  if (scene == nullptr)
    throw InputError(fmt::format("is damaged, or is no {} mesh ({})", extension,
                                 excerpt(importer.GetErrorString())));
  TriangleList list;
  for (unsigned part = 0; part < scene->mNumMeshes; ++part) append(*scene->mMeshes[part], list);
  if (list.triangles.size() > most)
    throw InputError(fmt::format("has {} triangles, and the limit is {}; decimate it",
                                 list.triangles.size(), most));
  return list;
}

}  // namespace farwave
