#include "cli/command_files.h"

#include <fmt/format.h>

#include <map>
#include <system_error>

#include "io/input_error.h"
#include "io/text.h"

namespace farwave {
namespace {

namespace fs = std::filesystem;

// A terminal, a pipe or a device can be read and written at once, and loses nothing by it.
void checkIsNoInput(const fs::path& output, std::string_view name, const CommandFiles& files) {
  std::error_code absent;
  if (!fs::is_regular_file(output, absent)) return;
  for (const CommandFile& input : files.inputs) {
    if (!fs::equivalent(output, input.path == "-" ? "/dev/stdin" : input.path, absent)) continue;
    throw InputError(
        fmt::format("{} is also read as {} {}, and would be overwritten; write to another file",
                    name, input.option, utf8FromPath(input.path)));
  }
}

}  // namespace

void checkNothingIsOverwritten(const CommandFiles& files) {
  checkIsNoInput("/dev/stdout", "standard output", files);
  std::map<fs::path, const CommandFile*> written;
  for (const CommandFile& output : files.outputs) {
    if (output.path.empty()) continue;
    const std::string name = fmt::format("{}: {}", output.option, utf8FromPath(output.path));
    checkIsNoInput(output.path, name, files);
    std::error_code unreachable;
    const fs::path target = fs::weakly_canonical(fs::absolute(output.path), unreachable);
    if (unreachable || fs::is_other(target, unreachable)) continue;
    if (const auto [first, isNew] = written.try_emplace(target, &output); !isNew) {
      throw InputError(fmt::format("{} is also written as {} {}; give each output its own file",
                                   name, first->second->option, utf8FromPath(first->second->path)));
    }
  }
}

}  // namespace farwave
