#include "scene/mesh_packing.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <limits>

#include "io/base64.h"

namespace farwave {
namespace {

template <class Row>
std::string packedAs(std::string_view type, const std::vector<Row>& rows) {
  static_assert(sizeof(Row) == 3 * sizeof(typename Row::value_type));
  const std::string_view bytes(reinterpret_cast<const char*>(rows.data()),
                               rows.size() * sizeof(Row));
  return fmt::format(R"({{"{}": "{}"}})", type, base64Of(bytes, Alphabet::Standard));
}

template <class Row>
std::vector<Row> unpackedRows(const Entry& digits) {
  const std::string text = digits.text();
  const std::string bytes = bytesOfBase64(text, Alphabet::Standard);
  // Three numbers fill whole groups of digits, so there is never any padding.
  if (bytes.empty() || bytes.size() % sizeof(Row) != 0 || bytes.size() / 3 * 4 != text.size())
    digits.fail("is damaged or cut short");
  std::vector<Row> rows(bytes.size() / sizeof(Row));
  std::memcpy(static_cast<void*>(rows.data()), bytes.data(), bytes.size());
  return rows;
}

bool fitsSingle(double number) {
  return std::abs(number) <= std::numeric_limits<float>::max() &&
         static_cast<float>(number) == number;
}

}  // namespace

std::string packedJson(const std::vector<Vec3>& vertices) {
  const bool isSingle = std::ranges::all_of(vertices, [](const Vec3& vertex) {
    return fitsSingle(vertex.x) && fitsSingle(vertex.y) && fitsSingle(vertex.z);
  });
  return isSingle ? packedAs("float32", std::vector<glm::vec3>(vertices.begin(), vertices.end()))
                  : packedAs("float64", vertices);
}

std::string packedJson(const std::vector<glm::ivec3>& triangles) {
  return packedAs("int32", triangles);
}

std::vector<Vec3> unpackVertices(const Entry& entry) {
  entry.allowOnly({"float32", "float64"});
  if (entry.has("float32") == entry.has("float64"))
    entry.fail(R"(packed vertices are either "float32" or "float64")");
  if (entry.has("float64")) return unpackedRows<Vec3>(entry["float64"]);
  const std::vector<glm::vec3> singles = unpackedRows<glm::vec3>(entry["float32"]);
  return {singles.begin(), singles.end()};
}

std::vector<glm::ivec3> unpackTriangles(const Entry& entry) {
  entry.allowOnly({"int32"});
  return unpackedRows<glm::ivec3>(entry["int32"]);
}

// Each patch is a fan about a vertex of its own, and those come last.
TriangleList withoutPatches(const TriangleMesh& mesh) {
  TriangleList list = mesh.list();
  list.vertices.resize(list.vertices.size() - mesh.holesClosed());
  std::erase_if(list.triangles,
                [&](glm::ivec3 corners) { return corners.z >= std::ssize(list.vertices); });
  return list;
}

}  // namespace farwave
