#include "render/cut_cells.h"

#include <glm/common.hpp>
#include <span>

#include "scene/geometry.h"

namespace farwave {
namespace {

constexpr int edgeTextureWidth = 1024;
// In pixels. What leaks within a smaller cell lies under the wall's own line.
constexpr double smallestCellShown = 0.7;

}  // namespace

const CutCells::Lattice& CutCells::latticeOf(const std::shared_ptr<const Plan>& plan,
                                             const Volume& volume) {
  if (plan_.lock() != plan) lattices_.clear();
  plan_ = plan;
  for (const Lattice& known : lattices_) {
    if (known.first == Vec2(volume.first) && known.step == Vec2(volume.step)) return known;
  }
  Lattice& lattice = lattices_.emplace_back(volume);
  const VolumeWalls walls(*plan, volume);
  std::vector<glm::vec4> texels;
  for (VolumeWalls::CutCell cell : walls.cells()) {
    if (!cell.thin) continue;
    const auto edges = std::span(walls.edges()).subspan(cell.firstEdge, cell.edgeCount);
    cell.firstEdge = static_cast<int>(texels.size() / 2);
    lattice.cells.push_back(cell);
    for (const VolumeWalls::Edge& edge : edges) {
      texels.emplace_back(edge.from - Vec2(cell.corner), edge.to - Vec2(cell.corner));
      texels.emplace_back(edge.halfWidth, edge.soft ? 1 : 0, 0, 0);
    }
  }
  const std::size_t rows = texels.size() / edgeTextureWidth + 1;
  texels.resize(rows * edgeTextureWidth);
  lattice.edges.upload({edgeTextureWidth, rows}, texels.data());
  return lattice;
}

bool CutCells::choose(const std::shared_ptr<const Plan>& plan, const Volume& volume, Size picture,
                      const PixelOf& pixelOf) {
  if (volume.map.kind != VolumeMap::Kind::Core) return false;
  chosen_ = &latticeOf(plan, volume);
  instances_.clear();
  for (const VolumeWalls::CutCell& cell : chosen_->cells) {
    Bounds box;
    for (const Vec2 corner : {Vec2{0, 0}, Vec2{1, 0}, Vec2{0, 1}, Vec2{1, 1}})
      box.include(pixelOf(chosen_->first + (Vec2(cell.corner) + corner) * chosen_->step));
    const Vec2 low = glm::max(box.min - 1.0, 0.0);
    const Vec2 high = glm::min(box.max + 1.0, Vec2(picture));
    if (!(box.size().x > smallestCellShown && low.x < high.x && low.y < high.y)) continue;
    for (const Vec2 pair : {low, high, Vec2(cell.corner), Vec2(cell.firstEdge, cell.edgeCount)})
      instances_.insert(instances_.end(), {narrowed(pair.x), narrowed(pair.y)});
  }
  return !instances_.empty();
}

void CutCells::draw(const Program& program, int textureUnit) const {
  program.set("edges", textureUnit, chosen_->edges);
  stream_.draw(instances_, Blend::Add);
}

}  // namespace farwave
