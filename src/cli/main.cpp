#include <csignal>
#include <new>

#include "cli/command_line.h"
#include "cli/console.h"
#include "io/input_error.h"
#include "io/text.h"
#include "platform/scratch.h"

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <windows.h>
#endif

namespace {

constexpr int statusFailed = 1;
constexpr int statusBadInput = 2;
constexpr int statusShort = 3;

void prepareProcess() {
  farwave::Scratch::removeAllOnInterrupt();
#ifdef _WIN32
  _setmode(_fileno(stdout), _O_BINARY);
  SetConsoleOutputCP(CP_UTF8);
  // Started from an icon, the program has a console to itself, which nobody would read.
  if (DWORD only = 0; GetConsoleProcessList(&only, 1) == 1) FreeConsole();
#else
  // A closed pipe or a file past its quota is then a failed write, which can be cleaned up after.
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
#endif
}

int run(std::vector<std::string> arguments) {
  using namespace farwave;
  prepareProcess();
  try {
    runCommandLine({windowCommand(), probeCommand(), renderCommand(), farFieldCommand(),
                    modesCommand(), infoCommand(), importCommand()},
                   std::move(arguments));
    return 0;
  } catch (const InputError& error) {
    printError(error.what());
    return statusBadInput;
  } catch (const Shortfall& shortfall) {
    printDiagnostic("", shortfall.diagnostic);
    return statusShort;
  } catch (const OutputClosed&) {
    return statusFailed;
  } catch (const std::bad_alloc&) {
    printError("out of memory; try --quality draft, or ask for less at a time");
  } catch (const std::exception& error) {
    printError(error.what());
  }
  return statusFailed;
}

}  // namespace

#ifdef _WIN32
// Narrow arguments would lose the letters that the system's code page lacks.
int wmain(int argc, wchar_t** argv) {
  std::vector<std::string> arguments;
  for (int i = 1; i < argc; ++i) arguments.push_back(farwave::utf8FromPath(argv[i]));
  return run(std::move(arguments));
}
#else
int main(int argc, char** argv) { return run({argv + 1, argv + argc}); }
#endif
