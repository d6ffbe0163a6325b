#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

#include "field/sampling.h"

namespace farwave {

// The events of a query that are at one place, in the query's order.
struct Listener {
  Event place;
  std::vector<std::uint32_t> events = {};
  Vec2 times{INFINITY, -INFINITY};  // retarded
};

// Empty if there are more than `most`.
std::vector<Listener> listenersOf(const EventQuery& query, std::size_t most);

}  // namespace farwave
