#pragma once

#include <chrono>
#include <exception>
#include <mutex>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "scene/diagnostic.h"

namespace farwave {

// Whoever was reading standard output has gone, so the command ends without a word.
class OutputClosed : public std::exception {};

// The result has been written, but it falls short of what was asked.
struct Shortfall : std::exception {
  explicit Shortfall(Diagnostic cause) : diagnostic(std::move(cause)) {}

  Diagnostic diagnostic;
};

// To standard output. Throws OutputClosed, or std::runtime_error for any other failure.
void printResult(std::string_view text);

// To standard error, each on one line.
void printError(std::string_view message);
void printWarning(std::string_view message);
void printWarnings(const std::vector<std::string>& messages);
// With FARWAVE_DIAGNOSTICS set, these print the data as JSON, for the Python package to word.
void printDiagnostic(std::string_view prefix, const Diagnostic& diagnostic);
void printWarnings(const Diagnostics& warnings);

// A line on standard error that shows how far a long job has come, and is wiped at the end.
// It shows only on a terminal.
class ProgressLine {
 public:
  explicit ProgressLine(std::string label);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  // May be called often, and from any thread.
  void update(double fraction);

 private:
  std::string label_;
  bool onTerminal_;
  std::mutex mutex_;
  std::chrono::steady_clock::time_point nextDraw_;
  std::size_t drawnWidth_ = 0;
};

}  // namespace farwave
