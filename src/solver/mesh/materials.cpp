#include "solver/mesh/materials.h"

#include <fmt/format.h>

#include <algorithm>
#include <glm/common.hpp>
#include <utility>

#include "io/input_error.h"
#include "scene/medium_speed.h"
#include "solver/mesh/borders.h"
#include "solver/mesh/spin.h"

namespace farwave {
namespace {

struct Extremes {
  double least = INFINITY;
  double most = 0;

  void include(double value) { least = std::min(least, value), most = std::max(most, value); }
  [[nodiscard]] double ratio() const { return most / least; }
};

// With the solid on their left, in scene units.
Outline solidsOf(const Walls& walls, const GridFrame& frame) {
  const Vec2 nudge = frame.vertexFromScene({0, 0}) - frame.gridFromScene({0, 0});
  Outline solids;
  for (const Ring& ring : walls.rings()) {
    Path& path = solids.emplace_back();
    for (const Vertex& vertex : ring) path.push_back(frame.sceneFromGrid(vertex.at - nudge));
    std::ranges::reverse(path);
  }
  return solids;
}

// What is left of each medium under the later ones and the obstacles.
std::vector<Outline> visibleParts(const std::vector<Medium>& media, const GridFrame& frame,
                                  const Walls& walls, const std::stop_token& stop) {
  std::vector<Outline> layers;
  layers.reserve(media.size());
  for (const Medium& medium : media) {
    layers.push_back(
        outlineOf(shapeInSceneUnits(medium.shape, frame.units), chordTolerance * frame.cell));
  }
  // A ring around a hole cancels the one around its solid, so they must stay together.
  if (const Outline solids = solidsOf(walls, frame); !solids.empty())
    std::ranges::move(partsOf(solids), std::back_inserter(layers));
  return uncoveredParts(layers, media.size(), stop);
}

}  // namespace

Materials::Materials(const std::vector<Medium>& media, const GridFrame& frame, const Mesh& mesh,
                     const std::stop_token& stop)
    : frame_(frame), mesh_(mesh) {
  if (media.empty()) return;
  for (const Medium& medium : media) {
    Filling& filling = media_.emplace_back();
    filling.conductance = 1 / medium.density;
    hasDensities_ = hasDensities_ || medium.density != 1;
    if (const std::optional<double> speed = plainSpeed(medium, frame.units.waveSpeed)) {
      filling.slowness = std::pow(frame.units.waveSpeed / *speed, 2);
    } else {
      filling.speed.emplace(medium.speed);
    }
  }
  mediumOfCell_.assign(indexOf({0, frame.side}), openPlane);
  const std::vector<Outline> visible = visibleParts(media, frame, mesh.walls(), stop);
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
    const int piece = pieceHolding(cell, rings, moments);
    mediumOfCell_[indexOf(cell)] = severalMedia;
    parts_[indexOf(cell)].push_back({medium, piece, std::move(rings), moments});
  };
  cutAlongGrid(std::move(region), mesh_.cells(), {whole, part});
}

int Materials::pieceHolding(Cell cell, const Region& region, const Moments& moments) const {
  constexpr int none = -2;
  const Vec2 point = pointInside(region, moments);
  int holder = none;
  mesh_.forEachElementIn(cell, [&](ElementId element) {
    if (element.piece == ElementId::whole ||
        regionContains(mesh_.pieces()[element.piece].region, point)) {
      holder = element.piece;
    }
  });
  return holder;
}

double Materials::conductanceOf(int medium) const {
  return medium == openPlane ? 1 : media_[medium].conductance;
}

double Materials::conductanceIfUniform(Cell cell) const {
  if (!hasInterface(cell)) return conductanceOf(mediumOfCell_[indexOf(cell)]);
  const auto isOpen = [&](const Part& part) { return conductanceOf(part.medium) == 1; };
  return std::ranges::all_of(parts_.at(indexOf(cell)), isOpen) ? 1 : 0;
}

Moments Materials::momentsOf(ElementId element) const {
  return element.piece == ElementId::whole ? Moments::ofCell()
                                           : Moments::of(mesh_.pieces()[element.piece].region);
}

double Materials::conductanceOf(ElementId element) const {
  if (empty()) return 1;
  if (!hasInterface(element.cell)) return conductanceOf(mediumOfCell_[indexOf(element.cell)]);
  double area = 0;
  double sum = 0;
  for (const Layer& layer : layersOf(element, false)) {
    area += layer.moments.area;
    sum += layer.moments.area * layer.conductance;
  }
  return area > 0 ? sum / area : 1;
}

double Materials::contrastAmong(std::span<const ElementId> elements) const {
  if (!hasDensities_) return 1;
  Extremes conductances;
  for (const ElementId element : elements) {
    if (!hasInterface(element.cell)) {
      conductances.include(conductanceOf(element));
      continue;
    }
    for (const Layer& layer : layersOf(element, false)) conductances.include(layer.conductance);
  }
  return conductances.ratio();
}

double Materials::contrastAlong(ElementId element, Vec2 from, Vec2 to) const {
  if (!hasDensities_ || !hasInterface(element.cell)) return 1;
  std::vector<double> crossings{0, 1};
  for (const Part& part : parts_.at(indexOf(element.cell))) {
    forEachEdge(part.region, [&](const Vertex& a, const Vertex& b) {
      const double before = turn(a.at, b.at, from);
      const double after = turn(a.at, b.at, to);
      if (a.startsFace() && before * after < 0 && turn(from, to, a.at) * turn(from, to, b.at) <= 0)
        crossings.push_back(before / (before - after));
    });
  }
  std::ranges::sort(crossings);
  Extremes conductances;
  for (std::size_t i = 1; i < crossings.size(); ++i) {
    if (i > 1 && crossings[i] - crossings[i - 1] < leastLayerArea) continue;
    conductances.include(
        conductanceAt(element, glm::mix(from, to, (crossings[i - 1] + crossings[i]) / 2)));
  }
  return conductances.ratio();
}

bool Materials::blursBorder() const {
  bool blurs = false;
  for (const auto& [index, parts] : parts_) {
    mesh_.forEachElementIn(Cell{index % frame_.side, index / frame_.side}, [&](ElementId element) {
      blurs = blurs || contrastAmong({&element, 1}) > leastBorderContrast * (1 + 1e-9);
    });
  }
  return blurs;
}

double Materials::conductanceAt(ElementId element, Vec2 point) const {
  if (!hasInterface(element.cell)) return conductanceOf(element);
  const Part* part = partAt(element, point);
  return conductanceOf(part == nullptr ? openPlane : part->medium);
}

Materials::Material Materials::at(ElementId element, Vec2 point) const {
  if (empty()) return {};
  if (!hasInterface(element.cell)) {
    const int medium = mediumOfCell_[indexOf(element.cell)];
    return {conductanceOf(medium), slownessAt(medium, Vec2(element.cell) + point)};
  }
  const Part* part = partAt(element, point);
  if (part == nullptr) return {};
  return {conductanceOf(part->medium), slownessOf(element.cell, *part)};
}

// None in the open plane.
const Materials::Part* Materials::partAt(ElementId element, Vec2 point) const {
  // A point on a wall or on the cell's side counts as just inside.
  point += (momentsOf(element).centroid() - point) * 1e-4;
  for (const Part& part : parts_.at(indexOf(element.cell))) {
    if (part.piece == element.piece && regionContains(part.region, point)) return &part;
  }
  return nullptr;
}

double Materials::slownessAt(int medium, Vec2 point) const {
  if (medium == openPlane) return 1;
  const Filling& filling = media_[medium];
  if (!filling.speed) return filling.slowness;
  const Vec2 x = frame_.userFromGrid(point);
  const double speed = (*filling.speed)(x) / frame_.units.waveSpeed;
  if (!(speed > 0) || !std::isfinite(speed)) {
    throw InputError(fmt::format("media[{}].speed: is not a positive number at x = {:g}, y = {:g}",
                                 medium, x.x, x.y));
  }
  return 1 / (speed * speed);
}

double Materials::slownessOf(Cell cell, const Part& part) const {
  // A sliver may lie between a chord and its arc, where the formula need not be finite.
  try {
    return slownessAt(part.medium, Vec2(cell) + pointInside(part.region, part.moments));
  } catch (const InputError&) {
    if (part.moments.area > 10 * chordTolerance) throw;
    return 1;
  }
}

ElementWeights Materials::weightsInMedium(Cell cell) const {
  const int medium = mediumOfCell_[indexOf(cell)];
  const Vec4 quarter(conductanceOf(medium) / 4);
  if (medium == openPlane || !media_[medium].speed)
    return {quarter, quarter * slownessAt(medium, cell)};
  Vec4 slowness(0);
  for (int corner = 0; corner < 4; ++corner) {
    const Vec2 gauss = 0.5 + (Vec2(cornerOffset(corner)) - 0.5) / std::sqrt(3.0);
    slowness += bilinearAt(gauss) * slownessAt(medium, Vec2(cell) + gauss);
  }
  return {quarter, quarter * slowness};
}

// The open plane comes last, with what the media leave.
std::vector<Layer> Materials::layersOf(ElementId id, bool withSlowness) const {
  std::vector<Layer> layers;
  Moments open = momentsOf(id);
  const double area = open.area;
  for (const Part& part : parts_.at(indexOf(id.cell))) {
    if (part.piece != id.piece) continue;
    layers.push_back({conductanceOf(part.medium), withSlowness ? slownessOf(id.cell, part) : 1,
                      part.moments, &part.region});
    open.add(part.moments, -1);
  }
  if (open.area > std::min(leastLayerArea, area / 2)) layers.push_back({1, 1, open});
  return layers;
}

ElementWeights Materials::fill(ElementId id, Element& element, bool patched) const {
  if (empty()) return {element.mass, element.mass};
  const double conductance = conductanceOf(id);
  for (Tie& tie : element.ties)
    tie.weight *= conductance, tie.width *= conductance, tie.sag *= conductance;
  for (Coupling& coupling : element.couplings) coupling.weight *= conductance;
  if (!hasInterface(id.cell)) {
    element.stiffness *= conductance;
    const ElementWeights whole = weightsOfWholeCell(id.cell);
    return {4.0 * whole.conductance * element.mass, 4.0 * whole.mass * element.mass};
  }
  const std::vector<Layer> layers = layersOf(id, true);
  const bool held = id.piece != ElementId::whole && mesh_.pieces()[id.piece].held;
  const auto differs = [&](const Layer& layer) {
    return layer.conductance != layers.front().conductance;
  };
  const Spin spin = Spin::of(mesh_, id.cell, momentsOf(id).centroid());
  if (!held && !patched && std::ranges::any_of(layers, differs)) {
    const auto [stiffness, weights] = interfaceElement(layers, id.piece == ElementId::whole);
    element.stiffness =
        spin.stiffness(stiffness, weights.conductance,
                       std::ranges::min(layers, {}, &Layer::conductance).conductance / conductance);
    return {weights.conductance * spin.corners, weights.mass * spin.corners};
  }
  const ElementWeights weights = lumpedWeights(layers);
  element.stiffness *= conductance;
  if (!held) return {weights.conductance * spin.corners, weights.mass * spin.corners};
  return {conductance * element.mass,
          conductance * element.mass * weights.mass / weights.conductance};
}

}  // namespace farwave
