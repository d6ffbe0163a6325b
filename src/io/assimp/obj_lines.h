#pragma once

#include <string>
#include <string_view>

namespace farwave {

// Removes the first line from the text of an OBJ file. Returns it with no comment or margins.
std::string_view takeObjLine(std::string_view& text);

// Every line as that gives it. Assimp skips an indented vertex without a word, which shifts all the
// indices after it, and refuses a face that ends in a comment.
std::string tidiedObj(std::string_view text);

}  // namespace farwave
