#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace farwave {

// A JSON value that remembers its line, so that a message can point at it.
struct Json {
  enum class Kind { Null, Boolean, Number, String, Array, Object };

  Kind kind = Kind::Null;
  int line = 0;
  std::string key = {};          // if it is a member of an object
  std::string text = {};         // of a string; of any other single value, as it was written
  std::vector<Json> items = {};  // elements or members, in order
};

// Takes UTF-8, with comments and trailing commas. Throws InputError with the name and the line.
Json parseJson(std::string_view text, std::string_view name);

// The text as a JSON string, in its quotes.
std::string jsonString(std::string_view text);
// The shortest form that reads back exactly. JSON has no NaN or infinity, so those are in quotes.
std::string jsonNumber(double value);

}  // namespace farwave
