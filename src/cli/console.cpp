#include "cli/console.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <stdexcept>
#include <system_error>

#include "io/text.h"

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

namespace farwave {
namespace {

using namespace std::chrono_literals;

// A job that ends sooner than this shows nothing.
constexpr auto quietStart = 300ms;
constexpr auto drawInterval = 100ms;

// If standard error fails, there is nowhere left to say so.
void toStandardError(std::string_view text) {
  static_cast<void>(std::fwrite(text.data(), 1, text.size(), stderr));
}

}  // namespace

void printResult(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0) {
    return;
  }
  if (errno == EPIPE) throw OutputClosed();
  throw std::runtime_error("standard output: cannot be written: " +
                           std::generic_category().message(errno));
}

void printError(std::string_view message) {
  toStandardError(fmt::format("farwave: {}\n", singleLine(message)));
}

void printWarning(std::string_view message) { printError(fmt::format("warning: {}", message)); }

void printDiagnostic(std::string_view prefix, const Diagnostic& diagnostic) {
  if (std::getenv("FARWAVE_DIAGNOSTICS") == nullptr)
    return printError(std::string(prefix) + describe(diagnostic));
  std::vector<std::string> items;
  for (const auto& [list, index, key] : diagnostic.items)
    items.push_back(fmt::format(R"([{},{},"{}"])", static_cast<int>(list), index, key));
  printError(fmt::format("[{},[{}],[{}],{}]", static_cast<int>(diagnostic.code),
                         fmt::join(items, ","), fmt::join(diagnostic.values, ","),
                         static_cast<int>(diagnostic.advice)));
}

void printWarnings(const Diagnostics& warnings) {
  for (const Diagnostic& warning : warnings) printDiagnostic("warning: ", warning);
}

void printWarnings(const std::vector<std::string>& messages) {
  for (const std::string& message : messages) printWarning(message);
}

ProgressLine::ProgressLine(std::string label)
    : label_(std::move(label)),
      onTerminal_(isatty(fileno(stderr)) != 0),
      nextDraw_(std::chrono::steady_clock::now() + quietStart) {}

ProgressLine::~ProgressLine() {
  if (drawnWidth_ > 0) toStandardError('\r' + std::string(drawnWidth_, ' ') + '\r');
}

void ProgressLine::update(double fraction) {
  if (!onTerminal_) return;
  const std::scoped_lock lock(mutex_);
  const auto now = std::chrono::steady_clock::now();
  if (now < nextDraw_) return;
  nextDraw_ = now + drawInterval;
  const std::string line = fmt::format("{} {:3.0f}%", label_, 100 * std::clamp(fraction, 0.0, 1.0));
  drawnWidth_ = line.size();
  toStandardError('\r' + line);
}

}  // namespace farwave
