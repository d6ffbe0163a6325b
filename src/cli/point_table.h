#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "field/probe.h"

namespace farwave {

// The rows of a table with the columns x, y and t. The path "-" is standard input.
std::vector<ProbePoint> readPointTable(const std::filesystem::path& path);
std::vector<ProbePoint> parsePointTable(std::string bytes, const std::string& name);

}  // namespace farwave
