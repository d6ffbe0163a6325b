#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace farwave {

class ProgramNotFound : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Another program, fed through its standard input. If it is still running at destruction, it is
// killed. The calling program must ignore SIGPIPE.
class ChildProcess {
 public:
  // The first argument names a program on the PATH.
  explicit ChildProcess(std::vector<std::string> arguments);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  // Both throw std::runtime_error, with the program's own words, if it has failed.
  void write(std::span<const std::uint8_t> bytes);
  void finish();

 private:
  struct Handles;
  std::unique_ptr<Handles> handles_;
};

}  // namespace farwave
