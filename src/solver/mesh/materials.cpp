#include "solver/mesh/materials.h"

#include <algorithm>
#include <glm/common.hpp>
#include <utility>

#include "io/input_error.h"
#include "scene/diagnostic.h"
#include "scene/medium_speed.h"
#include "solver/mesh/axial_weight.h"

namespace farwave {
namespace {

// A smaller share of a cell is the rounding of an edge that two regions share.
constexpr double leastLayerArea = 1e-5;

}  // namespace

Materials::Materials(const std::vector<Medium>& media, const GridFrame& frame, const Mesh& mesh)
    : frame_(frame), mesh_(mesh) {
  if (media.empty()) return;
  for (const Medium& medium : media) {
    firstOfZone_.try_emplace(zoneOfDensity(medium.density), media_.size());
    Filling& filling = media_.emplace_back();
    filling.zone = zoneOfDensity(medium.density);
    filling.conductance = 1 / medium.density;
    hasDensities_ = hasDensities_ || medium.density != 1;
    if (const std::optional<double> speed = plainSpeed(medium, frame.units.waveSpeed)) {
      filling.squaredSlowness = std::pow(frame.units.waveSpeed / *speed, 2);
    } else {
      filling.speed.emplace(medium.speed);
    }
  }
  mediumOfCell_.assign(indexOf({0, frame.side}), openPlane);
  const std::vector<Outline>& visible = mesh.walls().media();
  for (int medium = 0; medium < std::ssize(visible); ++medium) {
    Region region;
    for (const Path& path : visible[medium]) {
      Ring& ring = region.emplace_back();
      for (const Vec2& point : path) ring.push_back({frame.vertexFromScene(point), 0});
    }
    paint(medium, std::move(region));
  }
}

void Materials::paint(int medium, Region region) {
  const auto whole = [&](const CellBox& box) {
    box.forEach([&](Cell cell) {
      // Rounding may leave a sliver of a neighbour in a cell that this medium fills.
      if (std::exchange(mediumOfCell_[indexOf(cell)], medium) == severalMedia)
        parts_.erase(indexOf(cell));
    });
  };
  const auto part = [&](Cell cell, Region rings) {
    const Moments moments = Moments::of(rings);
    if (moments.area <= 0 || mediumOfCell_[indexOf(cell)] >= 0) return;
    Part& added = parts_[indexOf(cell)].emplace_back(Part{medium, 0, std::move(rings), moments});
    added.piece = pieceHolding(cell, added);
    mediumOfCell_[indexOf(cell)] = severalMedia;
  };
  cutAlongGrid(std::move(region), mesh_.cells(), {whole, part});
}

int Materials::pieceHolding(Cell cell, const Part& part) const {
  constexpr int none = -2;
  const Vec2 point = pointInside(part.region, part.moments);
  int holder = none;
  mesh_.forEachElementIn(cell, [&](ElementId element) {
    if (mesh_.zoneOf(element) == media_[part.medium].zone &&
        (element.piece == ElementId::whole ||
         regionContains(mesh_.pieces()[element.piece].region, point))) {
      holder = element.piece;
    }
  });
  return holder;
}

// Of what no part of the element's cell covers. Where the painting and the mesh differ by their
// rounding, the mesh decides the zone.
int Materials::mediumOf(ElementId element) const {
  const int painted = mediumOfCell_[indexOf(element.cell)];
  const int zone = mesh_.zoneOf(element);
  return painted >= 0 && media_[painted].zone == zone ? painted : firstOfZone_.at(zone);
}

double Materials::conductanceOf(int medium) const {
  return medium == openPlane ? 1 : media_[medium].conductance;
}

double Materials::conductanceIfUniform(Cell cell) const {
  if (!hasInterface(cell)) return conductanceOf(mediumOf({cell}));
  const std::vector<Layer> layers = layersOf({cell}, false);
  const double first = layers.front().material.conductance;
  const auto isAlike = [&](const Layer& layer) { return layer.material.conductance == first; };
  return std::ranges::all_of(layers, isAlike) ? first : 0;
}

Moments Materials::momentsOf(ElementId element) const {
  return element.piece == ElementId::whole ? Moments::ofCell()
                                           : Moments::of(mesh_.pieces()[element.piece].region);
}

double Materials::conductanceOf(ElementId element) const {
  if (empty()) return 1;
  if (!hasInterface(element.cell)) return conductanceOf(mediumOf(element));
  const std::vector<Layer> layers = layersOf(element, false);
  const double first = layers.front().material.conductance;
  double area = 1e-300;
  double excess = 0;
  for (const auto& [material, moments] : layers) {
    area += moments.area;
    excess += moments.area * (material.conductance - first);
  }
  return first + excess / area;
}

Materials::Material Materials::at(ElementId element, Vec2 point) const {
  if (empty()) return {};
  const Vec2 place = Vec2(element.cell) + point;
  if (!hasInterface(element.cell) && mediumOf(element) == mediumOfCell_[indexOf(element.cell)])
    return {conductanceOf(mediumOf(element)), squaredSlownessAt(mediumOf(element), place)};
  const Part* part = hasInterface(element.cell) ? partAt(element, point) : nullptr;
  return part == nullptr ? materialOf(mediumOf(element), place) : materialOf(element.cell, *part);
}

const Materials::Part* Materials::partAt(ElementId element, Vec2 point) const {
  // A point on a wall or on the cell's side counts as just inside.
  point += (momentsOf(element).centroid() - point) * 1e-4;
  for (const Part& part : parts_.at(indexOf(element.cell))) {
    if (part.piece == element.piece && regionContains(part.region, point)) return &part;
  }
  return nullptr;
}

double Materials::squaredSlownessAt(int medium, Vec2 point) const {
  if (medium == openPlane) return 1;
  const Filling& filling = media_[medium];
  if (!filling.speed) return filling.squaredSlowness;
  const Vec2 x = frame_.userFromGrid(point);
  const double speed = (*filling.speed)(x) / frame_.units.waveSpeed;
  if (!(speed > 0) || !std::isfinite(speed)) {
    throw Refusal({Code::SpeedNotPositive,
                   {{ItemRef::List::Media, static_cast<std::size_t>(medium), "speed"}},
                   {x.x, x.y}});
  }
  return 1 / (speed * speed);
}

// A sliver may lie between a chord and its arc, where the formula need not be finite.
Materials::Material Materials::materialOf(int medium, Vec2 point) const {
  try {
    return {conductanceOf(medium), squaredSlownessAt(medium, point)};
  } catch (const InputError&) {
    return {conductanceOf(medium), 1};
  }
}

Materials::Material Materials::materialOf(Cell cell, const Part& part) const {
  const Vec2 point = Vec2(cell) + pointInside(part.region, part.moments);
  if (part.moments.area <= 10 * chordTolerance) return materialOf(part.medium, point);
  return {conductanceOf(part.medium), squaredSlownessAt(part.medium, point)};
}

ElementWeights Materials::weightsInMedium(Cell cell) const {
  const int medium = mediumOf({cell});
  const Vec4 quarter(conductanceOf(medium) / 4);
  if (medium == openPlane || !media_[medium].speed)
    return {quarter, quarter * squaredSlownessAt(medium, cell)};
  Vec4 squaredSlowness(0);
  for (int corner = 0; corner < 4; ++corner) {
    const Vec2 gauss = 0.5 + (Vec2(cornerOffset(corner)) - 0.5) / std::sqrt(3.0);
    squaredSlowness += bilinearAt(gauss) * squaredSlownessAt(medium, Vec2(cell) + gauss);
  }
  return {quarter, quarter * squaredSlowness};
}

std::vector<Materials::Layer> Materials::layersOf(ElementId id, bool withSlowness) const {
  std::vector<Layer> layers;
  Moments rest = momentsOf(id);
  const Moments all = rest;
  if (const auto parts = parts_.find(indexOf(id.cell)); parts != parts_.end()) {
    for (const Part& part : parts->second) {
      if (part.piece != id.piece) continue;
      layers.push_back(
          {withSlowness ? materialOf(id.cell, part) : Material{conductanceOf(part.medium)},
           part.moments});
      rest.add(part.moments, -1);
    }
  }
  if (layers.empty() || rest.area > std::min(leastLayerArea, all.area / 2))
    layers.push_back({materialOf(mediumOf(id), Vec2(id.cell) + all.centroid()), rest});
  return layers;
}

ElementWeights Materials::weightsOf(ElementId id, const Element& element) const {
  if (empty()) return {element.mass, element.mass};
  if (!hasInterface(id.cell) && mediumOf(id) == mediumOfCell_[indexOf(id.cell)]) {
    const ElementWeights whole = weightsOfWholeCell(id.cell);
    return {4.0 * whole.conductance * element.mass, 4.0 * whole.mass * element.mass};
  }
  ElementWeights weights;
  for (const auto& [material, moments] : layersOf(id, true)) {
    const Vec4 shares = glm::max(moments.lumped(), 1e-20);
    weights.conductance += material.conductance * shares;
    weights.mass += material.inertia() * shares;
  }
  if (id.piece != ElementId::whole && mesh_.pieces()[id.piece].held) {
    const Vec4 conductance = conductanceOf(id) * element.mass;
    return {conductance, conductance * weights.mass / weights.conductance};
  }
  const Vec4 axialWeight = AxialWeight::of(mesh_, id.cell).corners;
  return {weights.conductance * axialWeight, weights.mass * axialWeight};
}

}  // namespace farwave
