#pragma once

#include <chrono>
#include <thread>

#include "scene/scene.h"

// Scenes that solve in a moment, for tests of what comes after the solver.
namespace farwave {

// A wide pulse beside a soft disc. Lengths are `unit` each, about `origin`; waves cover one in
// `duration`.
inline Scene pulseAndDisc(double unit = 1, Vec2 origin = {0, 0}, double duration = 1) {
  return {.waveSpeed = unit / duration,
          .sources = {Pulse{origin + Vec2{-0.5, 0} * unit, 0.08 * unit}},
          .obstacles = {{Circle{origin + Vec2{0.3, 0.1} * unit, 0.3 * unit}}}};
}

// A pulse that never gets out.
inline Scene pulseInBox() {
  return {.sources = {Pulse{{0.1, 0}, 0.12}},
          .obstacles = {
              {Wall{{{-0.7, -0.7}, {0.7, -0.7}, {0.7, 0.7}, {-0.7, 0.7}, {-0.7, -0.7}}, 0.2}}}};
}

// Waits for another thread. The limit only keeps a broken test from hanging.
template <typename Condition>
bool eventually(const Condition& condition) {
  const auto limit = std::chrono::steady_clock::now() + std::chrono::minutes(5);
  while (!condition()) {
    if (std::chrono::steady_clock::now() > limit) return false;
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  return true;
}

}  // namespace farwave
