#include "cli/command_line.h"

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "cli/console.h"
#include "io/input_error.h"
#include "io/text.h"

namespace farwave {
namespace {

constexpr std::size_t helpColumn = 29;

bool namesFile(const std::string& argument) {
  std::error_code unknown;
  return std::filesystem::exists(pathFromUtf8(argument), unknown);
}

std::string invocation(const Subcommand& command) {
  return command.name.empty() ? "farwave" : "farwave " + command.name;
}

// Takes the command's name off the arguments.
const Subcommand& chooseCommand(const std::vector<Subcommand>& commands,
                                std::vector<std::string>& arguments) {
  if (arguments.empty() || arguments.front().empty()) return commands.front();
  const std::string word = arguments.front();
  std::vector<std::string_view> names;
  for (const Subcommand& command : commands) {
    if (command.name == word) {
      arguments.erase(arguments.begin());
      return command;
    }
    if (!command.name.empty()) names.push_back(command.name);
  }
  if (word.find_first_of("-./\\") != std::string::npos || namesFile(word)) return commands.front();
  throw InputError(fmt::format("{} is neither a file nor a command; the nearest command is {}",
                               excerpt(word), nearestWord(word, names)));
}

std::string helpFooter(const Subcommand& command, const std::vector<Subcommand>& commands) {
  if (!command.name.empty()) {
    std::string examples = "\nExample:\n  ";
    for (const char c : command.examples) examples += c == '\n' ? "\n  " : std::string(1, c);
    return command.examples.empty() ? "" : examples + "\n";
  }
  std::string list = "\nCommands, which need no display (each has its own --help):";
  for (const Subcommand& other : commands) {
    if (other.name.empty()) continue;
    list += fmt::format("\n  {:{}}{}", invocation(other), helpColumn - 2, other.summary);
  }
  return list + "\n";
}

void declare(CLI::App& parser, const Option& option) {
  const auto read = [&option](const CLI::results_t& values) {
    try {
      option.read(values.back());
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", option.name, error.what()));
    }
    return true;
  };
  const bool isFlag = option.name.starts_with('-');
  CLI::Option* declared = parser.add_option(option.name, read, option.help);
  declared->type_name(option.valueName)->required(option.required);
  if (isFlag) declared->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  if (isFlag && option.valueName.empty()) declared->expected(0)->disable_flag_override();
}

// Before any other complaint, since a misspelt flag often makes a required one go missing.
void refuseExtras(const CLI::App& parser, const Subcommand& command) {
  for (const std::string& extra : parser.remaining()) {
    if (extra == "--") continue;
    if (!extra.starts_with('-')) {
      throw InputError(fmt::format("{} is one argument too many; see {} --help", excerpt(extra),
                                   invocation(command)));
    }
    std::vector<std::string_view> flags{"--help"};
    for (const Option& option : command.options) {
      if (option.name.starts_with('-')) flags.push_back(option.name);
    }
    const std::string flag = extra.substr(0, extra.find('='));
    throw InputError(fmt::format("unknown option {}; the nearest known one is {}", excerpt(flag),
                                 nearestWord(flag, flags)));
  }
}

// A file whose name starts with a dash would pass for a flag.
void shieldFileNames(std::vector<std::string>& arguments) {
  for (std::string& argument : arguments) {
    if (argument.starts_with('-') && argument.find('.') != std::string::npos &&
        !parseNumber(argument) && namesFile(argument)) {
      argument.insert(0, "./");
    }
  }
}

}  // namespace

void runCommandLine(const std::vector<Subcommand>& commands, std::vector<std::string> arguments) {
  if (!arguments.empty() && arguments.front() == "help") {
    arguments.erase(arguments.begin());
    arguments.emplace_back("--help");
  }
  const Subcommand& command = chooseCommand(commands, arguments);
  CLI::App parser(command.summary, invocation(command));
  parser.get_formatter()->column_width(helpColumn);
  parser.get_formatter()->label("REQUIRED", "(required)");
  parser.get_formatter()->label("Positionals", "Arguments");
  parser.set_help_flag("-h,--help", "Print this help");
  parser.set_version_flag("--version", "farwave " FARWAVE_VERSION, "Print the version");
  for (const Option& option : command.options) declare(parser, option);

  shieldFileNames(arguments);
  std::reverse(arguments.begin(), arguments.end());  // the parser takes them from the back
  try {
    parser.parse(arguments);
  } catch (const CLI::CallForHelp&) {
    // Not as the parser's own footer, which CLI11 2.5 reflows as a paragraph.
    return printResult(parser.help() + helpFooter(command, commands));
  } catch (const CLI::CallForVersion& version) {
    return printResult(fmt::format("{}\n", version.what()));
  } catch (const CLI::ParseError& error) {
    refuseExtras(parser, command);
    throw InputError(fmt::format("{}; see {} --help", error.what(), invocation(command)));
  }
  if (command.files) checkNothingIsOverwritten(command.files());
  command.run();
}

}  // namespace farwave
