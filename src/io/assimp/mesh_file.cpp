#include "io/mesh_file.h"

#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <fmt/format.h>

#include <assimp/Importer.hpp>
#include <cmath>

#include "io/assimp/obj_lines.h"
#include "io/assimp/triangle_count.h"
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

void checkCount(std::size_t triangles, std::size_t most) {
  if (triangles > most)
    throw InputError(fmt::format("has more than the limit of {} triangles; decimate it", most));
}

}  // namespace

TriangleList decodeMesh(std::string_view bytes, std::string_view extension, std::size_t most) {
  constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";
  if (extension != ".stl" && bytes.starts_with(byteOrderMark))
    bytes.remove_prefix(byteOrderMark.size());
  if (bytes.empty()) throw InputError("is empty");
  const std::size_t count = countTriangles(bytes, extension, most);
  checkCount(count, most);
  if (count == 0)
    throw InputError(fmt::format(
        "holds no faces; it has only points, is cut short, or is no {} mesh", extension));
  const std::string tidy = extension == ".obj" ? tidiedObj(bytes) : "";
  if (!tidy.empty()) bytes = tidy;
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
  checkCount(list.triangles.size(), most);
  return list;
}

}  // namespace farwave
