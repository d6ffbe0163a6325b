#pragma once

#include <string>
#include <vector>

#include "cli/subcommand.h"

namespace farwave {

// Runs the command that the first argument names, or else the first command, which has no name.
// Answers --help and --version itself. Throws InputError for arguments that make no sense.
void runCommandLine(const std::vector<Subcommand>& commands, std::vector<std::string> arguments);

}  // namespace farwave
