#pragma once

#include <span>

#include "kelvin/chart.h"

namespace farwave {

// An atlas is a chain of charts, each of which starts later than the one before at every radius.
// An event belongs to the last chart that has started there. Returns that chart's index, or −1
// ahead of the first, where no wave has arrived.
int chartOwning(std::span<const Chart> atlas, const Event& event);

}  // namespace farwave
