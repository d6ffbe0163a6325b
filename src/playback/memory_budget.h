#pragma once

#include <cstddef>

#include "playback/camera.h"
#include "solver/plan.h"

namespace farwave {

// The bytes that may be spent on keeping a solve, and how they are shared out.
struct MemoryBudget {
  static constexpr std::size_t megabyte = std::size_t{1} << 20U;
  static constexpr std::size_t defaultMegabytes = 400;

  std::size_t total = defaultMegabytes * megabyte;
  std::size_t most = 0;  // that it may grow to, for a scene whose slabs are too large for it

  // With room for all the slabs that the shot shows.
  [[nodiscard]] MemoryBudget grownFor(const Plan& plan, const Shot& shot) const;
  [[nodiscard]] std::size_t checkpoints() const { return total / 10; }
  [[nodiscard]] std::size_t textures() const { return total / 10 * 3; }
  [[nodiscard]] std::size_t records() const { return total / 10 * 6; }
  bool operator==(const MemoryBudget&) const = default;
};

}  // namespace farwave
