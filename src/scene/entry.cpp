#include "scene/entry.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/input_error.h"
#include "io/text.h"

namespace farwave {
namespace {

std::string folded(std::string_view name) {
  std::string plain = lowerCase(name);
  std::erase_if(plain, [](char c) { return c == '_' || c == '-' || c == ' '; });
  return plain;
}

bool sameName(std::string_view written, std::string_view known) {
  constexpr std::size_t longestName = 32;
  return written == known || (written.size() < longestName && folded(written) == folded(known));
}

Entry::Names::const_iterator findName(std::string_view written, const Entry::Names& names) {
  const auto exact = std::find(names.begin(), names.end(), written);
  if (exact != names.end()) return exact;
  return std::find_if(names.begin(), names.end(),
                      [written](std::string_view name) { return sameName(written, name); });
}

std::string describe(const Json& json) {
  switch (json.kind) {
    case Json::Kind::Array:
      return fmt::format("a list of {}", json.items.size());
    case Json::Kind::Object:
      return "an object";
    default:
      return excerpt(json.text);
  }
}

}  // namespace

void Entry::allowOnly(const Names& keys) const {
  if (json_->kind != Json::Kind::Object) expected("an object in { }");
  std::vector<bool> seen(keys.size());
  for (const Json& member : json_->items) {
    const auto known = findName(member.key, keys);
    if (known == keys.end()) {
      failAt(member.line, fmt::format("unknown key {}; the nearest known one is \"{}\"",
                                      excerpt(member.key), nearestWord(member.key, keys)));
    }
    const auto index = static_cast<std::size_t>(known - keys.begin());
    if (seen[index]) failAt(member.line, fmt::format("\"{}\" is given twice", *known));
    seen[index] = true;
  }
}

const Json* Entry::find(std::string_view key) const {
  if (json_->kind != Json::Kind::Object) expected("an object in { }");
  for (const Json& member : json_->items) {
    if (member.kind != Json::Kind::Null && sameName(member.key, key)) return &member;
  }
  return nullptr;
}

Entry Entry::operator[](std::string_view key) const {
  const Json* member = find(key);
  if (member == nullptr) fail(fmt::format("\"{}\" is missing", key));
  return {*member, *this};
}

double Entry::numberOr(std::string_view key, double fallback) const {
  const Json* member = find(key);
  return member != nullptr ? Entry(*member, *this).number() : fallback;
}

std::size_t Entry::size() const {
  if (json_->kind != Json::Kind::Array) expected("a list in [ ]");
  return json_->items.size();
}

double Entry::number() const {
  if (const std::optional<double> value = parseNumber(trimmed(json_->text))) return *value;
  expected(json_->text.find(',') == std::string::npos ? "a number"
                                                      : "a number with a decimal point");
}

bool Entry::flag() const {
  if (json_->kind != Json::Kind::Boolean) expected("true or false");
  return json_->text == "true";
}

std::string Entry::text() const {
  if (json_->kind != Json::Kind::String && json_->kind != Json::Kind::Number) {
    expected("text in quotes");
  }
  return json_->text;
}

std::string_view Entry::oneOf(const Names& names) const {
  const auto name = findName(trimmed(json_->text), names);
  if (name == names.end()) expected(fmt::format("one of {}", fmt::join(names, ", ")));
  return *name;
}

Vec2 Entry::point() const {
  if (json_->kind != Json::Kind::Array || size() != 2)
    expected(isList() && size() == 3 ? R"(a point [x, y], or "space": "3d")" : "a point [x, y]");
  return {at(0).number(), at(1).number()};
}

Vec3 Entry::vector() const {
  if (json_->kind != Json::Kind::Array || size() != 3) expected("three numbers [x, y, z]");
  return {at(0).number(), at(1).number(), at(2).number()};
}

Path Entry::path() const {
  Path points(size());
  for (std::size_t i = 0; i < points.size(); ++i) points[i] = at(i).point();
  return points;
}

std::string Entry::address() const {
  std::string way;
  for (const Entry* step = this; step->parent_ != nullptr; step = step->parent_) {
    const Json& owner = *step->parent_->json_;
    way.insert(0, owner.kind == Json::Kind::Array
                      ? fmt::format("[{}]", step->json_ - owner.items.data())
                      : '.' + singleLine(step->json_->key));
  }
  return way.empty() ? way : way.substr(1) + ": ";
}

void Entry::failAt(int line, std::string_view cause) const {
  throw InputError(fmt::format("line {}: {}{}", line, address(), cause));
}

void Entry::expected(std::string_view what) const {
  fail(fmt::format("expected {}, found {}", what, describe(*json_)));
}

}  // namespace farwave
