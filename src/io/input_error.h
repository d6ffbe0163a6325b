#pragma once

#include <stdexcept>

namespace farwave {

// Something that the user can put right. The message is one line: where, what and why.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace farwave
