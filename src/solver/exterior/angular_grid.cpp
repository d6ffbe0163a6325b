#include "solver/exterior/angular_grid.h"

#include "math/arithmetic.h"
#include "solver/exterior/harmonics.h"
#include "solver/exterior/sector_basis.h"
#include "solver/exterior/spherical_harmonics.h"

namespace farwave {
namespace {

using std::numbers::pi;

int directionsIn(const Sector& sector, int perTurn) {
  return wholeBlocks(ceilToInt(sector.span / (2 * pi) * perTurn - 0.01));
}

}  // namespace

std::unique_ptr<AngularBasis> angularBasis(const CoreLayout& layout, int directionsPerTurn) {
  const Space space = layout.frame.units.space;
  if (space == Space::Full)
    return std::make_unique<SphericalHarmonics>(layout.highestDegree, directionsPerTurn,
                                                SphericalHarmonics::Latitudes::Even);
  if (layout.sectors.empty())
    return std::make_unique<Harmonics>(space, layout.familyLength, directionsPerTurn / 4);
  std::vector<int> counts;
  for (const Sector& sector : layout.sectors)
    counts.push_back(directionsIn(sector, directionsPerTurn));
  // The last two orders would start another block.
  return std::make_unique<SectorBasis>(
      space, SectorModes(space, layout.sectors, 2 * layout.familyLength - 1.25), counts);
}

int directionsInTexture(const Sectors& sectors, double wanted) {
  const int most = 2044 - (blockWidth + 4) * static_cast<int>(sectors.size());
  return 4 * std::min(wholeBlocks(ceilToInt(wanted / 4)), blockStart(most / 4));
}

float mirrorInto(const Sector& sector, double& angle) {
  float sign = 1;
  while (angle < 0 || angle > sector.span) {
    if ((angle < 0 ? sector.first : sector.last) == Boundary::Soft) sign = -sign;
    angle = angle < 0 ? -angle : 2 * sector.span - angle;
  }
  return sign;
}

AngularGrid::AngularGrid(const Sectors& sectors, int directionsPerTurn, int margin)
    : step_(2 * pi / directionsPerTurn), first_((0.5 - margin) * step_) {
  for (const Sector& sector : sectors.empty() ? Sectors{AngularRun{}.sector} : sectors) {
    const int count = sectors.empty() ? directionsPerTurn : directionsIn(sector, directionsPerTurn);
    const double spacing = sector.span / count;
    if (!sectors.empty()) runs_.push_back({sector, width() * step_, step_ / spacing});
    for (int j = -margin; j < count + margin; ++j) {
      double angle = ((sectors.empty() ? (j + count) % count : j) + 0.5) * spacing;
      const float sign = mirrorInto(sector, angle);
      columns_.push_back(
          {static_cast<int>(directions_.size()) + floorToInt(angle / spacing), sign});
    }
    for (int j = 0; j < count; ++j) directions_.push_back(sector.directionAt((j + 0.5) * spacing));
  }
}

void AngularGrid::pad(const float* values, float* row) const {
  for (const Column& column : columns_) *row++ = column.sign * values[column.direction];
}

}  // namespace farwave
