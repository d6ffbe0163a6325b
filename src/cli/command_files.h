#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace farwave {

struct CommandFile {
  std::string_view option;     // that names it, such as "--out"
  std::filesystem::path path;  // empty if the option was not given; "-" is standard input
};

// What one run of a command reads and writes, apart from standard output.
struct CommandFiles {
  std::vector<CommandFile> inputs;
  std::vector<CommandFile> outputs = {};
};

// Throws InputError if an output or standard output is one of the inputs, or if two outputs are one
// file, however the names are spelt or linked.
void checkNothingIsOverwritten(const CommandFiles& files);

}  // namespace farwave
