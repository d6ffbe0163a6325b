#pragma once

#include <exception>
#include <stop_token>

namespace farwave {

// Unwinds a solve that was asked to stop. It never leaves the `field` layer.
struct Stopped : std::exception {};

inline void throwIfStopped(const std::stop_token& stop) {
  if (stop.stop_requested()) throw Stopped();
}

}  // namespace farwave
