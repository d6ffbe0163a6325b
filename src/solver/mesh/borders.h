#pragma once

#include <span>
#include <stop_token>
#include <vector>

#include "solver/mesh/solids.h"

// Where the density jumps by much, u has too sharp a kink for one element. The grid is then cut as
// by a sheet. To the lighter side that is a hard wall, which the denser one pushes. To the denser
// side it is a soft wall, whose value is the lighter one's. Both are exact as the contrast grows.
namespace farwave {

// At a corner the error of the elements grows with the contrast, and that of a cut falls. They meet
// near here.
inline constexpr double leastBorderContrast = 16;
inline constexpr double borderThickness = 6 * sealWidth;

inline bool isMuchDenser(double density, double other) {
  return density > leastBorderContrast * other;
}

// One half of such a sheet.
struct BorderStrip {
  Polygon shape;
  bool facesDenser = false;
};

// No border between these media, or with the open plane, has a smaller contrast.
double weakestBorderOf(const std::vector<Medium>& media);

// What is left of each layer under the later ones, for the first `count` of them.
std::vector<Outline> uncoveredParts(std::span<const Outline> layers, std::size_t count,
                                    const std::stop_token& stop);

// The obstacles and the cell are in scene units.
std::vector<BorderStrip> borderStrips(const std::vector<Medium>& media, const Units& units,
                                      std::span<const Shape> obstacles, double cell,
                                      const std::stop_token& stop);

}  // namespace farwave
