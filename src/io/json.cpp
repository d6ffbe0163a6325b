#include "io/json.h"

#include <fmt/format.h>
#include <rapidjson/error/en.h>
#include <rapidjson/memorystream.h>
#include <rapidjson/ostreamwrapper.h>
#include <rapidjson/reader.h>
#include <rapidjson/writer.h>

#include <algorithm>
#include <cmath>
#include <sstream>
#include <utility>

#include "io/input_error.h"
#include "io/text.h"

namespace farwave {
namespace {

constexpr std::size_t maxDepth = 64;
constexpr std::size_t maxValues = 1'000'000;

// Builds the tree from the parser's events. The parser dictates the names of the methods.
// NOLINTBEGIN(readability-identifier-naming)
class TreeBuilder : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, TreeBuilder> {
 public:
  TreeBuilder(std::string_view text, const rapidjson::MemoryStream& stream)
      : text_(text), stream_(stream) {}

  bool Null() { return add(Json::Kind::Null, "null"); }
  bool Bool(bool value) { return add(Json::Kind::Boolean, value ? "true" : "false"); }
  bool RawNumber(const char* /*digits*/, unsigned /*length*/, bool /*copy*/) {
    // The digits that the parser hands over lack the letters of NaN and Infinity.
    const std::size_t end = stream_.Tell();
    const std::size_t start = text_.find_last_of("[,:/ \t\r\n", end - 1) + 1;
    return add(Json::Kind::Number, text_.substr(start, end - start));
  }
  bool String(const char* text, unsigned length, bool /*copy*/) {
    return add(Json::Kind::String, {text, length});
  }
  bool Key(const char* text, unsigned length, bool /*copy*/) {
    key_.assign(text, length);
    lastKey_ = key_;
    return true;
  }
  bool StartObject() { return open(Json::Kind::Object); }
  bool StartArray() { return open(Json::Kind::Array); }
  bool EndObject(unsigned /*count*/) { return close(); }
  bool EndArray(unsigned /*count*/) { return close(); }

  Json takeRoot() { return std::move(top_.items.front()); }
  [[nodiscard]] const std::string& refusal() const { return refusal_; }
  [[nodiscard]] const std::string& lastKey() const { return lastKey_; }

 private:
  bool add(Json::Kind kind, std::string_view text) {
    if (++count_ > maxValues) {
      refusal_ = fmt::format(
          "it holds more than the limit of {} values; use fewer vertices, or give a mesh, a map or "
          "a "
          "signal as a file",
          maxValues);
      return false;
    }
    const std::string_view passed = text_.substr(counted_, stream_.Tell() - counted_);
    line_ += static_cast<int>(std::count(passed.begin(), passed.end(), '\n'));
    counted_ += passed.size();
    open_.back()->items.push_back({kind, line_, std::exchange(key_, {}), std::string(text)});
    return true;
  }

  bool open(Json::Kind kind) {
    if (open_.size() > maxDepth) {
      refusal_ =
          fmt::format("nesting is deeper than the limit of {} levels; remove brackets", maxDepth);
      return false;
    }
    if (!add(kind, {})) return false;
    open_.push_back(&open_.back()->items.back());
    open_.back()->items.reserve(2);  // most lists are points
    return true;
  }

  bool close() {
    open_.pop_back();
    return true;
  }

  std::string_view text_;
  const rapidjson::MemoryStream& stream_;
  Json top_;
  std::vector<Json*> open_{&top_};
  std::string key_;
  std::string lastKey_;
  std::string refusal_;
  std::size_t count_ = 0;
  std::size_t counted_ = 0;
  int line_ = 1;
};
// NOLINTEND(readability-identifier-naming)

std::string describe(rapidjson::ParseErrorCode code, std::string_view rest, std::string_view key) {
  if (code == rapidjson::kParseErrorDocumentEmpty) return "the file is empty";
  if (trimmed(rest).empty()) return "the JSON ends too soon; the file may have been cut short";
  if (code == rapidjson::kParseErrorNumberTooBig) {
    return fmt::format("{} must be finite, and its number is too large", excerpt(key));
  }
  const std::string place = excerpt(trimmed(rest.substr(0, rest.find('\n'))));
  std::string cause = lowerCase(rapidjson::GetParseError_En(code));
  cause.pop_back();  // its full stop
  const bool otherQuotes = rest.starts_with('\'') || rest.starts_with("“") || rest.starts_with("„");
  if (otherQuotes) cause = "text needs straight double quotes";
  return fmt::format("not valid JSON at {}: {}", place, cause);
}

}  // namespace

Json parseJson(std::string_view text, std::string_view name) {
  constexpr unsigned flags = rapidjson::kParseCommentsFlag | rapidjson::kParseTrailingCommasFlag |
                             rapidjson::kParseNanAndInfFlag | rapidjson::kParseNumbersAsStringsFlag;
  // The parser does not accept a comment that the end of the file closes.
  const std::string lines = std::string(text) + '\n';
  rapidjson::MemoryStream stream(lines.data(), lines.size());
  TreeBuilder builder(lines, stream);
  const rapidjson::ParseResult result = rapidjson::Reader().Parse<flags>(stream, builder);
  if (!result.IsError()) return builder.takeRoot();

  const std::string_view before = text.substr(0, result.Offset());
  const std::string cause =
      builder.refusal().empty()
          ? describe(result.Code(), text.substr(before.size()), builder.lastKey())
          : builder.refusal();
  throw InputError(fmt::format("{}: line {}: {}", name,
                               1 + std::count(before.begin(), before.end(), '\n'), cause));
}

std::string jsonString(std::string_view text) {
  if (text.empty()) return "\"\"";
  std::ostringstream quoted;
  rapidjson::OStreamWrapper stream(quoted);
  rapidjson::Writer<rapidjson::OStreamWrapper>(stream).String(
      text.data(), static_cast<rapidjson::SizeType>(text.size()));
  return quoted.str();
}

std::string jsonNumber(double value) {
  return std::isfinite(value) ? fmt::format("{}", value) : fmt::format("\"{}\"", value);
}

}  // namespace farwave
