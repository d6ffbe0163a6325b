#pragma once

#include <filesystem>
#include <vector>

#include "field/probe.h"

namespace farwave {

// The rows of a table with the columns x, y and t. The path "-" is standard input.
std::vector<ProbePoint> readPointTable(const std::filesystem::path& path);

}  // namespace farwave
