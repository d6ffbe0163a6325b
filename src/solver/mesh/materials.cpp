#include "solver/mesh/materials.h"

#include <algorithm>
#include <glm/common.hpp>
#include <numbers>
#include <utility>

#include "io/input_error.h"
#include "math/arithmetic.h"
#include "scene/diagnostic.h"
#include "scene/profile.h"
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
    Filling& filling = media_.emplace_back(Filling{
        zoneOfDensity(medium.density), ProfileReader::ofSpeed(medium, frame.units.waveSpeed),
        ProfileReader::ofDensity(medium), ProfileReader::ofAttenuation(medium), medium.lossLaw});
    hasDensities_ = hasDensities_ || filling.density.constant() != 1;
    hasLoss_ = hasLoss_ || isLossy(medium);
    if (filling.speed.constant() && filling.density.constant() && filling.attenuation.constant())
      filling.uniform = materialAt(static_cast<int>(media_.size()) - 1, {0, 0});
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

bool Materials::hasGradedDensity(int medium) const {
  return medium != openPlane && !media_[medium].density.constant();
}

// Then its medium's formulas hold all over the cell.
bool Materials::fillsCell(ElementId element) const {
  return !hasInterface(element.cell) && mediumOf(element) == mediumOfCell_[indexOf(element.cell)];
}

double Materials::conductanceIfUniform(Cell cell) const {
  if (!hasInterface(cell) && hasGradedDensity(mediumOf({cell})) && fillsCell({cell})) {
    const Vec4 shares = weightsInMedium(cell).conductance;
    const double mean = glm::dot(shares, Vec4(1));
    return glm::length(4.0 * shares - mean) < 1e-12 * mean ? mean : 0;
  }
  if (!hasInterface(cell)) return conductanceOf({cell});
  const std::vector<Layer> layers = layersOf({cell});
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
  if (const int medium = mediumOf(element);
      !hasInterface(element.cell) && !hasGradedDensity(medium))
    return medium == openPlane ? 1 : 1 / *media_[medium].density.constant();
  if (fillsCell(element)) return glm::dot(weightsInMedium(element.cell).conductance, Vec4(1));
  const std::vector<Layer> layers = layersOf(element);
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
  if (fillsCell(element)) return materialAt(mediumOf(element), place);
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

Materials::Material Materials::materialAt(int medium, Vec2 point) const {
  if (medium == openPlane) return {};
  const Filling& filling = media_[medium];
  if (filling.uniform) return *filling.uniform;
  const std::scoped_lock lock(reading_);
  Vec2 x = frame_.userFromGrid(point);
  if (frame_.units.space != Space::Plane) x.y = std::abs(x.y);
  const auto read = [&](ProfileReader& profile, const char* key) {
    const double value = profile(x);
    if (std::isfinite(value) && (value > 0 || (value == 0 && &profile == &filling.attenuation)))
      return value;
    throw Refusal({Code::SpeedNotPositive,
                   {{ItemRef::List::Media, static_cast<std::size_t>(medium), key}},
                   {x.x, x.y}});
  };
  const double speed = read(filling.speed, "speed");
  return {1 / read(filling.density, "density"), square(frame_.units.waveSpeed / speed), medium,
          read(filling.attenuation, "attenuation") * speed /
              (2 * std::numbers::pi * filling.law.frequency)};
}

// A sliver may lie between a chord and its arc, where a formula need not be finite.
Materials::Material Materials::materialOf(int medium, Vec2 point) const {
  try {
    return materialAt(medium, point);
  } catch (const InputError&) {
    return {
        1 / media_[medium].density.constant().value_or(std::pow(zoneRatio, media_[medium].zone)),
        1};
  }
}

Materials::Material Materials::materialOf(Cell cell, const Part& part) const {
  const Vec2 point = Vec2(cell) + pointInside(part.region, part.moments);
  return part.moments.area <= 10 * chordTolerance ? materialOf(part.medium, point)
                                                  : materialAt(part.medium, point);
}

// By Gauss's rule, or over every pixel of a map that is finer than the cell.
ElementWeights Materials::weightsInMedium(Cell cell) const {
  constexpr double mostPoints = 6;
  const int medium = mediumOf({cell});
  if (medium == openPlane || media_[medium].uniform) {
    const Material material = materialAt(medium, cell);
    return {Vec4(material.conductance / 4), Vec4(material.inertia() / 4)};
  }
  const double pixel = std::min(media_[medium].speed.pixel(), media_[medium].density.pixel());
  const int count = ceilToInt(std::clamp(frame_.length() / pixel, 2.0, mostPoints));
  // Even points are spread a little, so that they have the cell's second moment.
  const double spacing = 1 / std::sqrt(count * count - 1.0);
  ElementWeights weights;
  CellBox{{0, 0}, {count, count}}.forEach([&](Cell index) {
    const Vec2 within = 0.5 + (Vec2(index) - (count - 1) / 2.0) * spacing;
    const Material material = materialAt(medium, Vec2(cell) + within);
    weights.conductance += bilinearAt(within) * (material.conductance / (count * count));
    weights.mass += bilinearAt(within) * (material.inertia() / (count * count));
  });
  return weights;
}

std::vector<Materials::Layer> Materials::layersOf(ElementId id) const {
  std::vector<Layer> layers;
  Moments rest = momentsOf(id);
  const Moments all = rest;
  if (const auto parts = parts_.find(indexOf(id.cell)); parts != parts_.end()) {
    for (const Part& part : parts->second) {
      if (part.piece != id.piece) continue;
      layers.push_back({materialOf(id.cell, part), part.moments});
      rest.add(part.moments, -1);
    }
  }
  if (layers.empty() || rest.area > std::min(leastLayerArea, all.area / 2))
    layers.push_back({materialOf(mediumOf(id), Vec2(id.cell) + all.centroid()), rest});
  return layers;
}

ElementWeights Materials::weightsOf(ElementId id, const Element& element) const {
  if (empty()) return {element.mass, element.mass};
  if (fillsCell(id)) {
    const ElementWeights whole = weightsOfWholeCell(id.cell);
    return {4.0 * whole.conductance * element.mass, 4.0 * whole.mass * element.mass};
  }
  ElementWeights weights;
  for (const auto& [material, moments] : layersOf(id)) {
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
