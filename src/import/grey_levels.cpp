#include "import/grey_levels.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <span>

namespace farwave {
namespace {

constexpr int darkFrom = Ink::full / 2 + 1;
// In pixels: the reach of an edge's anti-aliasing.
constexpr int edgeReach = 2;
// So many neighbouring levels pass for one tone, which allows for the grain of a scan.
constexpr int levelsOfOneTone = 16;

bool isByEdge(const Ink& ink, int column, int row) {
  const bool dark = ink.at(column, row) >= darkFrom;
  for (int step = -edgeReach; step <= edgeReach; ++step) {
    if ((ink.at(column + step, row) >= darkFrom) != dark ||
        (ink.at(column, row + step) >= darkFrom) != dark)
      return true;
  }
  return false;
}

double countBesideCommonestTone(std::span<const double> counts) {
  double most = 0;
  for (auto first = counts.begin(); counts.end() - first >= levelsOfOneTone; ++first)
    most = std::max(most, std::reduce(first, first + levelsOfOneTone));
  return std::reduce(counts.begin(), counts.end()) - most;
}

}  // namespace

GreyLevels greyLevelsOf(const Ink& ink) {
  std::array<double, Ink::full + 1> counts{};
  double dark = 0;
  for (int row = 0; row < ink.height; ++row) {
    for (int column = 0; column < ink.width; ++column) {
      const int level = ink.at(column, row);
      if (level >= darkFrom) ++dark;
      if (!isByEdge(ink, column, row)) ++counts[level];
    }
  }
  const double shaded = countBesideCommonestTone(std::span(counts).first(darkFrom)) +
                        countBesideCommonestTone(std::span(counts).subspan(darkFrom));
  const auto page = static_cast<double>(ink.pixels.size());
  return {dark / page, shaded / page};
}

}  // namespace farwave
