#pragma once

#include <string>

#include "io/input_error.h"

namespace farwave {

// The message with which the action refuses its input, or "accepted".
template <typename Action>
std::string refusal(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

}  // namespace farwave
