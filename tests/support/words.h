#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "scene/diagnostic.h"

namespace farwave {

// As the commands would print them.
inline std::vector<std::string> wordsOf(const Diagnostics& diagnostics) {
  std::vector<std::string> words;
  for (const Diagnostic& diagnostic : diagnostics) words.push_back(describe(diagnostic));
  return words;
}

// NOLINTNEXTLINE(readability-identifier-naming): GoogleTest looks for this name.
inline void PrintTo(const Diagnostic& diagnostic, std::ostream* out) {
  *out << describe(diagnostic);
}

}  // namespace farwave
