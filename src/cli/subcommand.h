#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command_files.h"

namespace farwave {

// A flag, or a positional argument if the name has no dashes. Commands describe theirs in these
// plain terms so that only one file has to compile the command-line library.
struct Option {
  std::string name;       // "--size" or "SCENE"
  std::string valueName;  // "WxH"; empty for a switch and for a positional argument
  std::string help;
  // Called if the option is given. An InputError from it is prefixed with the option's name.
  std::function<void(std::string_view value)> read;
  bool required = false;
};

struct Subcommand {
  std::string name;
  std::string summary;
  std::vector<Option> options;
  // Called once the options are read; failure is an exception. It keeps alive whatever they
  // write to.
  std::function<void()> run;
  std::string examples = {};  // closes the help
  // Called before `run`, so that no command can overwrite what it reads.
  std::function<CommandFiles()> files = {};
};

Subcommand windowCommand();
Subcommand probeCommand();
Subcommand renderCommand();
Subcommand farFieldCommand();
Subcommand modesCommand();
Subcommand infoCommand();
Subcommand importCommand();

}  // namespace farwave
