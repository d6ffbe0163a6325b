#include "scene/data_reader.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <utility>

#include "io/arrays.h"
#include "io/base64.h"
#include "io/input_error.h"
#include "io/text.h"
#include "platform/read_file.h"
#include "scene/mesh_packing.h"
#include "scene/validate.h"

namespace farwave {
namespace {

double positiveAt(const Entry& entry) {
  const double value = entry.number();
  if (!(value >= 1e-60 && value <= 1e60))
    entry.fail(fmt::format("must be a positive number, not {}", value));
  return value;
}

// Returns decode(bytes) of the file that an entry names.
template <class Decode>
auto fromFile(const Entry& name, std::string_view advice, Decode decode) {
  if (name.folder() == nullptr)
    name.fail(
        "only a scene that is opened from a folder can name a file; save it to take the data in");
  const std::filesystem::path path = *name.folder() / pathFromUtf8(name.text());
  std::string prefix;
  try {
    if (std::error_code absent; is_other(path, absent))
      throw InputError(utf8FromPath(path) + ": is not a plain file");
    const std::string bytes = readFile(path, {std::size_t{1} << 29U, advice});
    prefix = utf8FromPath(path) + ": ";
    return decode(bytes);
  } catch (const InputError& error) {
    name.fail(prefix + error.what());
  }
}

NumberArray arrayInFile(const Entry& name, std::size_t most) {
  return fromFile(name, "cut or resample it",
                  [most](const std::string& bytes) { return decodeArray(bytes, most); });
}

TriangleList trianglesInFile(const Entry& name) {
  const std::string extension = extensionOf(pathFromUtf8(name.text()));
  if (extension != ".stl" && extension != ".obj" && extension != ".ply")
    name.fail("a mesh is an .stl, an .obj or a .ply file");
  return fromFile(name, "decimate it", [&](const std::string& bytes) {
    return decodeMesh(bytes, extension, maxTriangles);
  });
}

// Of a list, which may be packed.
[[noreturn]] void failAtRow(const Entry& rows, std::size_t index, std::string_view cause) {
  if (rows.isList()) rows.at(index).fail(cause);
  rows.fail(fmt::format("row {} {}", index, cause));
}

std::vector<Vec3> verticesIn(const Entry& entry) {
  std::vector<Vec3> vertices =
      entry.isObject() ? unpackVertices(entry) : std::vector<Vec3>(entry.size());
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    if (entry.isList()) vertices[i] = entry.at(i).vector();
    if (!(glm::length(vertices[i]) <= 1e60))
      failAtRow(entry, i, "must be finite, and at most 1e60");
  }
  return vertices;
}

std::vector<glm::ivec3> trianglesIn(const Entry& entry, std::size_t vertices) {
  std::vector<glm::ivec3> triangles =
      entry.isObject() ? unpackTriangles(entry) : std::vector<glm::ivec3>(entry.size());
  if (triangles.size() > maxTriangles)
    entry.fail(fmt::format("there are {}, and the limit is {}; decimate the mesh", triangles.size(),
                           maxTriangles));
  for (std::size_t i = 0; i < triangles.size(); ++i) {
    const Vec3 corners = entry.isList() ? entry.at(i).vector() : Vec3(triangles[i]);
    if (vertices == 0 || corners != glm::clamp(glm::floor(corners), Vec3(0), Vec3(vertices - 1.0)))
      failAtRow(entry, i,
                fmt::format("must be three of the {} vertices, counted from 0", vertices));
    triangles[i] = corners;
  }
  return triangles;
}

TriangleList trianglesInLists(const Entry& vertices, const Entry& faces) {
  TriangleList list{verticesIn(vertices)};
  list.triangles = trianglesIn(faces, list.vertices.size());
  return list;
}

NumberArray arrayInList(const Entry& list) {
  if (list.size() == 0) list.fail("holds no numbers");
  NumberArray array{{list.size()}};
  if (list.at(0).isList()) array.shape.push_back(list.at(0).size());
  for (std::size_t i = 0; i < list.size(); ++i) {
    const Entry row = list.at(i);
    if (array.shape.size() == 1) {
      array.values.push_back(static_cast<float>(row.number()));
      continue;
    }
    if (row.size() != array.shape[1])
      row.fail(fmt::format("has {} values, and the first row {}", row.size(), array.shape[1]));
    for (std::size_t j = 0; j < row.size(); ++j)
      array.values.push_back(static_cast<float>(row.at(j).number()));
  }
  return array;
}

NumberArray packedArray(const Entry& entry) {
  const std::string bytes = bytesOfBase64(entry["float32"].text(), Alphabet::Standard);
  const std::size_t count = bytes.size() / sizeof(float);
  const double columns = entry.numberOr("columns", 1);
  if (count == 0 || bytes.size() % sizeof(float) != 0 || !(columns >= 1) ||
      columns != std::floor(columns) || std::fmod(count, columns) != 0)
    entry["float32"].fail("is damaged or cut short");
  const auto width = static_cast<std::size_t>(columns);
  NumberArray array{{count / width, width}, std::vector<float>(count)};
  std::memcpy(array.values.data(), bytes.data(), bytes.size());
  return array;
}

NumberArray readArray(const Entry& entry, std::string_view listKey, std::size_t most) {
  if (std::ranges::count(std::array{entry.has("file"), entry.has(listKey), entry.has("float32")},
                         true) != 1)
    entry.fail(fmt::format(R"(it needs either a "file" or its "{}")", listKey));
  NumberArray array = entry.has("file")    ? arrayInFile(entry["file"], most)
                      : entry.has(listKey) ? arrayInList(entry[listKey])
                                           : packedArray(entry);
  if (array.values.size() > most)
    entry.fail(fmt::format("{} numbers are more than the limit of {}", array.values.size(), most));
  return array;
}

ValueMap readMap(const Entry& entry) {
  entry.allowOnly({"file", "values", "float32", "columns", "extent", "range"});
  const Entry extent = entry["extent"];
  if (extent.size() != 4) extent.fail("it is [x0, x1, y0, y1]");
  const Vec2 low{extent.at(0).number(), extent.at(2).number()};
  const Vec2 high{extent.at(1).number(), extent.at(3).number()};
  if (!(low.x < high.x && low.y < high.y) || !std::isfinite(high.x - low.x + high.y - low.y))
    extent.fail("it is [x0, x1, y0, y1], finite and with x0 < x1 and y0 < y1");
  NumberArray array = readArray(entry, "values", maxMapValues);
  if (array.shape.size() != 2 || array.values.empty())
    entry.fail(fmt::format("a map has rows and columns, and this has the shape ({})",
                           fmt::join(array.shape, ", ")));
  if (array.isShades != entry.has("range"))
    entry.fail(R"(a picture, and only a picture, has a "range": the values of black and of white)");
  if (array.isShades) {
    const Vec2 range = entry["range"].point();
    for (float& value : array.values)
      value = static_cast<float>(std::lerp(range[0], range[1], double{value}));
  }
  return {low, high, array.shape[1], std::move(array.values)};
}

template <class ImpedanceOf>
Shared<MeasuredImpedance> readTable(const Entry& table, std::string_view form,
                                    ImpedanceOf impedanceOf) {
  if (table.size() == 0 || table.size() > maxImpedanceRows)
    table.fail(fmt::format("a table has from 1 to {} rows of {}", maxImpedanceRows, form));
  std::vector<MeasuredImpedance::Row> rows;
  for (std::size_t i = 0; i < table.size(); ++i) {
    const Entry row = table.at(i);
    if (!row.isList() || std::cmp_not_equal(row.size(), std::ranges::count(form, ',') + 1))
      row.fail(fmt::format("each row is {}", form));
    rows.push_back({positiveAt(row.at(0)), impedanceOf(row)});
  }
  std::ranges::sort(rows, {}, &MeasuredImpedance::Row::frequency);
  const auto twice = std::ranges::adjacent_find(rows, {}, &MeasuredImpedance::Row::frequency);
  if (twice != rows.end())
    table.fail(fmt::format("two rows have the frequency {}", twice->frequency));
  return Shared<MeasuredImpedance>::make(std::move(rows));
}

}  // namespace

Shared<Signal> readSignal(const Entry& entry) {
  entry.allowOnly({"file", "samples", "float32", "rate", "highest_frequency"});
  NumberArray array = readArray(entry, "samples", maxSignalSamples);
  if (array.isShades || std::ranges::count(array.shape, array.values.size()) == 0)
    entry.fail(fmt::format("a signal is one row of samples, and this has the shape ({})",
                           fmt::join(array.shape, ", ")));
  const auto hole =
      std::ranges::find_if(array.values, [](float x) { return !(std::abs(x) < 1e30F); });
  if (hole != array.values.end())
    entry.fail(fmt::format("sample {} is {}", hole - array.values.begin(), *hole));
  const double rate = array.rate > 0 && !entry.has("rate") ? array.rate : positiveAt(entry["rate"]);
  return Shared<Signal>::make(
      rate, std::move(array.values),
      entry.has("highest_frequency") ? positiveAt(entry["highest_frequency"]) : 0);
}

Profile readProfile(const Entry& entry) {
  if (entry.isList()) entry.fail(R"(a map is {"values": [[...]], "extent": [x0, x1, y0, y1]})");
  return entry.isObject() ? Profile{{}, Shared<ValueMap>::make(readMap(entry))}
                          : Profile{entry.text()};
}

Shared<MeasuredImpedance> readImpedances(const Entry& table) {
  return readTable(table, "[f, re, im]", [](const Entry& row) {
    const std::complex<double> value{row.at(1).number(), row.at(2).number()};
    if (!(std::abs(value) <= 1e60)) row.fail("must be finite");
    if (value.real() < 0)
      row.fail(fmt::format("is not passive: with the real part {}, the wall would give energy",
                           value.real()));
    return value;
  });
}

double readAbsorption(const Entry& entry) {
  const double share = entry.number();
  if (!(share >= 0 && share <= 1))
    entry.fail(fmt::format("is the share that is absorbed, from 0 to 1, not {}", share));
  return share;
}

Shared<MeasuredImpedance> readAbsorptions(const Entry& table) {
  return readTable(table, "[f, share]", [](const Entry& row) {
    return impedanceAbsorbing(std::max(readAbsorption(row.at(1)), 1e-9));
  });
}

Shared<TriangleMesh> readMesh(const Entry& owner) {
  if (owner.has("file") == (owner.has("vertices") || owner.has("triangles")))
    owner.fail(R"(a mesh has either a "file", or "vertices" and "triangles")");
  auto mesh = Shared<TriangleMesh>::make(
      owner.has("file") ? trianglesInFile(owner["file"])
                        : trianglesInLists(owner["vertices"], owner["triangles"]));
  if (mesh->list().triangles.empty())
    owner[owner.has("file") ? "file" : "triangles"].fail(
        "holds no triangle with three corners that differ");
  return mesh;
}

}  // namespace farwave
