#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "io/json.h"
#include "scene/scene.h"

namespace farwave {

// A value in a scene file, read as people write it. A failure is an InputError that gives the
// line and the way down to the value, such as sources[0].sigma. An entry must not outlive the one
// that it came from.
class Entry {
 public:
  using Names = std::vector<std::string_view>;

  // The files that it names are in the folder. With none, it may name no file.
  explicit Entry(const Json& root, const std::filesystem::path* folder = nullptr)
      : json_(&root), folder_(folder) {}

  [[nodiscard]] bool isList() const { return json_->kind == Json::Kind::Array; }
  [[nodiscard]] bool isObject() const { return json_->kind == Json::Kind::Object; }
  [[nodiscard]] const std::filesystem::path* folder() const { return folder_; }

  // Whether the scene that it belongs to is in full three dimensions. Its own entries inherit that.
  [[nodiscard]] bool isInSpace() const { return isInSpace_; }
  [[nodiscard]] Entry inSpace(bool isInSpace) const {
    Entry entry = *this;
    entry.isInSpace_ = isInSpace;
    return entry;
  }

  // Of an object. Keys match in any letter case, with or without underscores. One whose value is
  // null counts as absent.
  void allowOnly(const Names& keys) const;
  [[nodiscard]] bool has(std::string_view key) const { return find(key) != nullptr; }
  [[nodiscard]] Entry operator[](std::string_view key) const;
  [[nodiscard]] double numberOr(std::string_view key, double fallback) const;

  // Of a list.
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] Entry at(std::size_t index) const { return {json_->items[index], *this}; }

  [[nodiscard]] double number() const;
  [[nodiscard]] bool flag() const;
  [[nodiscard]] std::string text() const;  // a number gives its digits
  [[nodiscard]] std::string_view oneOf(const Names& names) const;
  [[nodiscard]] Vec2 point() const;
  [[nodiscard]] Vec3 vector() const;
  // A point with as many coordinates as the scene has.
  [[nodiscard]] Vec3 place() const { return isInSpace_ ? vector() : Vec3(point(), 0); }
  [[nodiscard]] Path path() const;

  [[nodiscard]] int line() const { return json_->line; }
  [[noreturn]] void fail(std::string_view cause) const { failAt(line(), cause); }

 private:
  Entry(const Json& json, const Entry& parent)
      : json_(&json), parent_(&parent), folder_(parent.folder_), isInSpace_(parent.isInSpace_) {}

  [[nodiscard]] const Json* find(std::string_view key) const;
  [[nodiscard]] std::string address() const;
  [[noreturn]] void failAt(int line, std::string_view cause) const;
  [[noreturn]] void expected(std::string_view what) const;

  const Json* json_;
  const Entry* parent_ = nullptr;
  const std::filesystem::path* folder_;
  bool isInSpace_ = false;
};

}  // namespace farwave
