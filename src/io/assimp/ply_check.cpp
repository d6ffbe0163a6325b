#include "io/assimp/ply_check.h"

#include <fmt/format.h>

#include <map>
#include <sstream>
#include <vector>

#include "io/input_error.h"
#include "io/text.h"

namespace farwave {
namespace {

// In bytes. One that is no list has no length.
struct PlyProperty {
  std::size_t length = 0;
  std::size_t value = 0;
  bool isCorners = false;
};

struct PlyElement {
  std::string name;
  std::size_t count = 0;
  std::vector<PlyProperty> properties = {};
};

std::size_t sizeOfType(const std::string& type) {
  static const std::map<std::string, std::size_t> sizes{
      {"char", 1},  {"uchar", 1},  {"int8", 1},    {"uint8", 1},  {"short", 2}, {"ushort", 2},
      {"int16", 2}, {"uint16", 2}, {"int", 4},     {"uint", 4},   {"int32", 4}, {"uint32", 4},
      {"float", 4}, {"double", 8}, {"float32", 4}, {"float64", 8}};
  if (!sizes.contains(type)) throw InputError("its header has the unknown type " + excerpt(type));
  return sizes.at(type);
}

class PlyWalk {
 public:
  explicit PlyWalk(std::string_view bytes) : left_(bytes) {}

  std::size_t run(std::size_t most) {
    while (readHeaderLine()) {
    }
    for (const PlyElement& element : elements_) {
      if (element.name == "face" && element.count > most) return element.count;
    }
    for (const PlyElement& element : elements_) {
      for (std::size_t i = 0; i < element.count; ++i) {
        if (!passRecord(element))
          throw InputError(fmt::format("is damaged or cut short at {} {} of {}",
                                       excerpt(element.name), i + 1, element.count));
      }
    }
    return triangles_;
  }

 private:
  std::string_view take(std::size_t count) {
    const std::string_view taken = left_.substr(0, count);
    left_.remove_prefix(taken.size());
    return taken;
  }

  bool readHeaderLine() {
    const std::size_t end = left_.find('\n');
    if (end == std::string_view::npos)
      throw InputError("is cut short, or is no .ply mesh: its header has no end");
    std::istringstream line{std::string(take(end + 1))};
    std::string key;
    std::string word;
    line >> key >> word;
    if (key == "format") format_ = word;
    if (key == "element") line >> elements_.emplace_back(PlyElement{word}).count;
    if (key == "property" && !elements_.empty()) {
      PlyProperty& property = elements_.back().properties.emplace_back();
      if (word == "list" && line >> word) property.length = sizeOfType(word), line >> word;
      property.value = sizeOfType(word);
      property.isCorners = line >> word && word.starts_with("vertex_ind");
    }
    return key != "end_header";
  }

  // Of binary, it is right only for a list's length.
  std::optional<double> next(std::size_t size) {
    if (format_ == "ascii") {
      take(left_.find_first_not_of(" \t\r\n"));
      return parseNumber(take(left_.find_first_of(" \t\r\n")));
    }
    const std::string_view bytes = take(size);
    if (bytes.size() < size) return std::nullopt;
    double number = 0;
    for (std::size_t i = 0; i < size; ++i)
      number = 256 * number +
               static_cast<unsigned char>(bytes[format_ == "binary_big_endian" ? i : size - 1 - i]);
    return number;
  }

  bool passRecord(const PlyElement& element) {
    double values = 0;
    for (const PlyProperty& property : element.properties) {
      const double length = property.length > 0 ? next(property.length).value_or(-1) : 1;
      if (!(length >= 0)) return false;
      for (std::size_t i = 0; static_cast<double>(i) < length; ++i) {
        if (!next(property.value)) return false;
      }
      values += length;
      if (property.isCorners && length > 2) triangles_ += static_cast<std::size_t>(length) - 2;
    }
    return values > 0;
  }

  std::string_view left_;
  std::string format_;
  std::vector<PlyElement> elements_;
  std::size_t triangles_ = 0;
};

}  // namespace

std::size_t checkPly(std::string_view bytes, std::size_t most) { return PlyWalk(bytes).run(most); }

}  // namespace farwave
