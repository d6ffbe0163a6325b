#include <csignal>
#include <new>

#include "cli/command_line.h"
#include "cli/console.h"
#include "io/input_error.h"
#include "platform/scratch.h"

namespace {

constexpr int statusFailed = 1;
constexpr int statusBadInput = 2;
constexpr int statusShort = 3;

void prepareForSignals() {
  farwave::Scratch::removeAllOnInterrupt();
#ifndef _WIN32
  // A closed pipe or a file past its quota is then a failed write, which can be cleaned up after.
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
#endif
}

}  // namespace

int main(int argc, char** argv) {
  using namespace farwave;
  prepareForSignals();
  try {
    runCommandLine({windowCommand(), probeCommand(), renderCommand(), farFieldCommand(),
                    infoCommand(), importCommand()},
                   {argv + 1, argv + argc});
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
