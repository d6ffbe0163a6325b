#pragma once

#include <cstddef>

namespace farwave {

// The least of the machine's memory and the limits set on this process.
std::size_t usableMemory();

}  // namespace farwave
