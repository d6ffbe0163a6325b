#include "io/assimp/triangle_count.h"

#include <algorithm>
#include <cstdint>
#include <cstring>

#include "io/assimp/obj_lines.h"
#include "io/assimp/ply_check.h"

namespace farwave {
namespace {

// A binary file may start with "solid" too, so only its length tells it from text.
std::size_t countInStl(std::string_view bytes, std::size_t most) {
  constexpr std::size_t title = 80;
  constexpr std::uint64_t facet = 50;
  std::uint32_t stated = 0;
  if (bytes.size() >= title + sizeof stated) std::memcpy(&stated, &bytes[title], sizeof stated);
  if (bytes.size() == title + sizeof stated + facet * stated) return stated;
  std::size_t corners = 0;
  for (std::size_t at = bytes.find("vertex"); at != std::string_view::npos && corners / 3 <= most;
       at = bytes.find("vertex", at + 1))
    ++corners;
  return corners / 3;
}

std::size_t countInObj(std::string_view bytes, std::size_t most) {
  const auto isBlank = [](char c) { return c == ' ' || c == '\t'; };
  std::size_t triangles = 0;
  while (!bytes.empty() && triangles <= most) {
    const std::string_view line = takeObjLine(bytes);
    if (line.size() < 2 || line[0] != 'f' || !isBlank(line[1])) continue;
    std::size_t corners = 0;
    for (std::size_t i = 1; i < line.size(); ++i)
      corners += isBlank(line[i - 1]) && !isBlank(line[i]) ? 1 : 0;
    triangles += std::max<std::size_t>(corners, 2) - 2;
  }
  return triangles;
}

}  // namespace

std::size_t countTriangles(std::string_view bytes, std::string_view extension, std::size_t most) {
  if (extension == ".ply") return checkPly(bytes, most);
  return extension == ".stl" ? countInStl(bytes, most) : countInObj(bytes, most);
}

}  // namespace farwave
