#include "solver/boundary/imprint.h"

#include "solver/boundary/profile.h"

namespace farwave {
namespace {

constexpr double levellingCells = 7;  // in finest cells

// Follows x at first and levels off at x = 1, before the ridges of a distance function can matter.
float levelled(float x) {
  x = std::min(x, 1.0F);
  return 2 * x * (1 + x * x * (x / 2 - 1));
}

}  // namespace

Imprint::Imprint(int half) : width_(2 * (half + 2 * blockWidth)), scratch_(3 * width_) {}

void Imprint::hardFactor(const Terrain& terrain, const Slice& slice, Run run, float* values) {
  float* cells = row(0);
  if (terrain.hard.empty() || measureDistances(terrain.hard, slice, run, cells) == farDistance) {
    std::fill(values + run.begin, values + run.end, 1.0F);
    return;
  }
  hardProfile(cells, run, values);
}

void Imprint::plainField(const Terrain& terrain, const Slice& slice, Run run, float* values) {
  hardFactor(terrain, slice, run, values);
  weighByChart(slice, run, values);
  float* cells = row(0);
  if (terrain.soft.empty() || measureDistances(terrain.soft, slice, run, cells) == farDistance) {
    return;
  }
  float* profile = row(1);
  softProfile(cells, run, profile, row(2));
  const double length = levellingCells * terrain.finestCell;
  for (int x = run.begin; x < run.end; ++x) {
    if (cells[x] == farDistance) continue;
    const double distance = profile[x] * slice.cellAt(slice.at(x, run.row));
    values[x] *= cells[x] < -softDepth ? 0 : levelled(static_cast<float>(distance / length));
  }
}

double Imprint::plainValue(const Terrain& terrain, Vec2 position) {
  if (terrain.soft.empty()) return 1;
  const double distance = std::max(0.0, terrain.soft.at(position));
  return levelled(static_cast<float>(distance / (levellingCells * terrain.finestCell)));
}

void Imprint::cut(const Terrain& terrain, const Slice& slice, Run run, float* values) {
  hardFactor(terrain, slice, run, values);
  float* cells = row(0);
  if (terrain.soft.empty() || measureDistances(terrain.soft, slice, run, cells) == farDistance) {
    return;
  }
  // A step one cell wide, so that the cut falls between cells where it should.
  for (int x = run.begin; x < run.end; ++x) values[x] *= std::clamp(cells[x] + 0.5F, 0.0F, 1.0F);
}

}  // namespace farwave
