#include "solver/core/wall_samples.h"

#include <algorithm>
#include <glm/geometric.hpp>
#include <span>
#include <tuple>

#include "scene/geometry.h"
#include "solver/mesh/axial_weight.h"

namespace farwave {
namespace {

bool needsSamples(const WallCondition& condition) {
  return condition.kind == Boundary::Impedance || !condition.value.empty();
}

// Calls visit(condition, edge, normal) for the walls of a piece that need samples.
template <class Visit>
void forEachWallEdge(const Mesh& mesh, const Piece& piece, Visit visit) {
  forEachEdge(piece.region, [&](const Vertex& from, const Vertex& to) {
    if (!from.startsFace() || from.at == to.at) return;
    const int condition = mesh.walls().conditionOf(from.face);
    if (!needsSamples(mesh.walls().conditions()[condition])) return;
    visit(condition, WallEdge{Vec2(piece.cell) + from.at, Vec2(piece.cell) + to.at},
          mesh.walls().normalOf(from.face));
  });
}

std::array<Vec2, 2> gaussPointsOf(const WallEdge& edge) {
  return {edge.at(0.5 - 0.5 / std::sqrt(3.0)), edge.at(0.5 + 0.5 / std::sqrt(3.0))};
}

// The rows' weights give a disc about the axis an area that is too large by 1/12, whatever its
// radius. A shift of load towards the axis cancels from edge to edge, and removes that where the
// value ends. Each edge then has its true area.
void addSpunLoad(const Discretisation& grid, const Piece& piece, const WallEdge& edge,
                 double conductance, NodeValues& load) {
  const Vec2 along = edge.to - edge.from;
  Vec4 shares{0};
  for (const Vec2 point : gaussPointsOf(edge)) {
    const Vec2 at = point - Vec2(piece.cell);
    const double outward = along.y / edge.length() * (point.y < grid.frame().middle() ? -1 : 1);
    shares += AxialWeight::of(grid.mesh(), piece.cell).corners * bilinearAt(at) -
              outward / 12 * bilinearSlopeAt(at, along / edge.length());
  }
  shares *= conductance * edge.areaIn(grid.walls()) / glm::dot(shares, Vec4(1));
  for (int corner = 0; corner < 4; ++corner) load[piece.nodes[corner]] += shares[corner];
}

// One for each condition of a piece, and each way that its walls face.
void appendFreeSamples(const Discretisation& grid, int index, std::vector<WallSample>& samples) {
  const Piece& piece = grid.mesh().pieces()[index];
  const std::size_t first = samples.size();
  std::vector<Vec2> normals;
  forEachWallEdge(grid.mesh(), piece, [&](int condition, const WallEdge& edge, Vec2 normal) {
    if (grid.walls().conditions()[condition].holdsValue() || edge.length() == 0) return;
    std::size_t i = 0;
    while (i < normals.size() &&
           (samples[first + i].condition != condition || glm::dot(normals[i], normal) < 0.7))
      ++i;
    if (i == normals.size()) {
      normals.push_back(normal);
      samples.push_back({.condition = condition, .squaredSlowness = 0});
    }
    WallSample& sample = samples[first + i];
    sample.length += edge.length();
    for (const Vec2 point : gaussPointsOf(edge)) {
      const Vec2 at = point - Vec2(piece.cell);
      const auto [conductance, squaredSlowness, medium, loss] =
          grid.materials().at({piece.cell, index}, at);
      const Vec4 shares = conductance * edge.length() / 2 *
                          AxialWeight::of(grid.mesh(), piece.cell).corners * bilinearAt(at);
      const double width = glm::dot(shares, Vec4(1));
      sample.width += width;
      sample.conductance = conductance;
      sample.at += width * point;
      sample.squaredSlowness += width * squaredSlowness;
      for (int corner = 0; corner < 4; ++corner) {
        sample.weights[piece.nodes[corner]] += shares[corner];
        sample.slope[piece.nodes[corner]] +=
            width * bilinearSlopeAt(at, {normal.y, -normal.x})[corner];
      }
    }
    if (grid.walls().conditions()[condition].value.empty()) return;
    sample.edges.push_back({edge});
    const Vec2 middle = edge.at(0.5) - Vec2(piece.cell);
    if (grid.walls().axis()) {
      addSpunLoad(grid, piece, edge, grid.materials().at({piece.cell, index}, middle).conductance,
                  sample.spunLoad);
    }
  });
  for (WallSample& sample : std::span(samples).subspan(first)) {
    sample.at /= sample.width;
    sample.squaredSlowness /= sample.width;
    for (NodeValues* values : {&sample.slope, &sample.weights, &sample.spunLoad}) {
      for (auto& [node, weight] : *values) weight /= sample.width;
    }
  }
}

// The wall within so many cells of a link's. Only what faces as the nearest edge does is taken, so
// that a thin body's two sides keep their own values.
std::vector<WeightedEdge> edgesAround(const Mesh& mesh, const DirichletLink& link, int reach) {
  const std::vector<WallCondition>& conditions = mesh.walls().conditions();
  std::vector<std::pair<WallEdge, Vec2>> found;
  mesh.forEachElementIn(CellBox{link.cell - reach, link.cell + reach + 1}, [&](ElementId element) {
    if (element.piece == ElementId::whole) return;
    forEachWallEdge(mesh, mesh.pieces()[element.piece],
                    [&](int condition, const WallEdge& edge, Vec2 normal) {
                      if (conditions[condition].obstacle == conditions[link.condition].obstacle)
                        found.emplace_back(edge, normal);
                    });
  });
  if (found.empty()) return {};
  const Vec2 facing = std::ranges::min(found, {}, [&](const auto& entry) {
                        return distanceToSegment(link.at, entry.first.from, entry.first.to);
                      }).second;
  std::vector<WeightedEdge> edges;
  for (const auto& [edge, normal] : found) {
    if (glm::dot(normal, facing) > 0.7) edges.push_back({edge});
  }
  return edges;
}

void addEdges(WallSample& sample, std::span<const WeightedEdge> edges, double weight,
              const Walls& walls) {
  double area = 0;
  for (const WeightedEdge& own : edges) area += own.edge.areaIn(walls);
  if (area == 0) return;
  for (const WeightedEdge& own : edges) sample.edges.push_back({own.edge, weight / area});
}

// Each half of the shadow has half of the weight, though about an axis their areas differ.
void addEdgesOf(const Mesh& mesh, const DirichletLink& link, WallSample& sample) {
  if (link.shadow.front() == link.shadow.back())
    return addEdges(sample, edgesAround(mesh, link, 0), std::abs(link.weight), mesh.walls());
  const std::vector<WeightedEdge> around = edgesAround(mesh, link, 1);
  for (const int half : {0, 1}) {
    std::vector<WeightedEdge> parts;
    for (const WeightedEdge& own : around) {
      const WallEdge part =
          own.edge.under({link.at + link.shadow[half], link.at + link.shadow[half + 1]});
      if (part.length() > 0) parts.push_back({part});
    }
    addEdges(sample, parts, link.weight / 2, mesh.walls());
  }
}

// What a patch adds to the Dirichlet links of each of its stretches of wall, by their conditions.
std::map<int, WallSample> samplesOfPatch(const Discretisation& grid, const Patch& patch) {
  std::map<int, WallSample> samples;
  std::map<int, int> components;
  grid.mesh().forEachElementIn(patch.cells, [&](ElementId element) {
    const int node = std::ranges::max(grid.mesh().nodesOf(element));
    if (element.piece == ElementId::whole) return;
    const auto addEdge = [&](int condition, const WallEdge& edge, Vec2) {
      if (!grid.walls().conditions()[condition].holdsValue()) return;
      if (node != noNode) components[condition] = grid.components().componentOf(node);
      WallSample& sample = samples[condition];
      const Vec2 within = edge.at(0.5) - Vec2(element.cell);
      const auto [conductance, squaredSlowness, medium, loss] =
          grid.materials().at(element, within);
      sample.width +=
          conductance * edge.length() *
          glm::dot(AxialWeight::of(grid.mesh(), element.cell).corners, bilinearAt(within));
      sample.squaredSlowness = squaredSlowness;
      sample.edges.push_back({edge});
    };
    forEachWallEdge(grid.mesh(), grid.mesh().pieces()[element.piece], addEdge);
  });
  for (auto& [condition, sample] : samples) {
    sample.condition = condition;
    sample.patch = &patch;
    sample.at = std::ranges::max(sample.edges, {}, [](const WeightedEdge& own) {
                  return own.edge.length();
                }).edge.at(0.5);
    const std::size_t terminal =
        std::ranges::find(patch.ids, terminalOf(condition)) - patch.ids.begin();
    for (std::size_t row = 0; row < patch.ids.size(); ++row) {
      // Not even rounding may leak into another room.
      if (isTerminal(patch.ids[row]) || patch.at(row, terminal) == 0 ||
          (components.contains(condition) &&
           grid.components().componentOf(patch.ids[row]) != components[condition]))
        continue;
      sample.weights[patch.ids[row]] = -patch.at(row, terminal);
      sample.stiffness -= patch.at(row, terminal);
    }
  }
  return samples;
}

// One for each node and kind of wall, or for each piece whose Dirichlet links belong together.
// Under a patch, a wall that yields has one for each stretch: only with those Dirichlet links does
// the patch store energy.
void appendHeldSamples(const Discretisation& grid, std::vector<WallSample>& samples) {
  std::map<std::pair<const Patch*, int>, std::size_t> ofPatch;
  for (const Patch& patch : grid.patches()) {
    for (auto& [condition, sample] : samplesOfPatch(grid, patch)) {
      ofPatch[{&patch, condition}] = samples.size();
      samples.push_back(std::move(sample));
    }
  }
  std::map<std::pair<int, int>, WallSample> ofNode;
  for (const DirichletLink& dirichlet : grid.dirichletLinks()) {
    const WallCondition& condition = grid.walls().conditions()[dirichlet.condition];
    if (!needsSamples(condition) || (dirichlet.weight <= 0 && dirichlet.piece < 0)) continue;
    const auto box = ofPatch.find({grid.patchAt(dirichlet.cell), dirichlet.condition});
    const bool shared = box != ofPatch.end() && condition.yields();
    WallSample& sample = shared
                             ? samples[box->second]
                             : ofNode[{dirichlet.piece < 0 ? dirichlet.node : -1 - dirichlet.piece,
                                       condition.obstacle}];
    sample.weights[dirichlet.node] += dirichlet.weight;
    sample.stiffness += dirichlet.weight;
    if (shared) continue;
    if (!condition.value.empty()) {
      // Under a patch a link must see the value that the patch takes away from it.
      box != ofPatch.end()
          ? addEdges(sample, samples[box->second].edges, std::abs(dirichlet.weight), grid.walls())
          : addEdgesOf(grid.mesh(), dirichlet, sample);
    }
    sample.condition = dirichlet.condition;
    sample.piece = dirichlet.piece;
    sample.at += (dirichlet.at - sample.at) *
                 (dirichlet.piece < 0 ? dirichlet.weight / sample.stiffness : 1);
    sample.width += dirichlet.width;
    sample.sag += dirichlet.sag;
    sample.squaredSlowness = grid.squaredSlownessOf(dirichlet.node);
  }
  for (auto& [key, sample] : ofNode) samples.push_back(std::move(sample));
}

}  // namespace

WallEdge WallEdge::under(const WallEdge& shadow) const {
  const Vec2 along = shadow.to - shadow.from;
  const Vec2 ends = Vec2(glm::dot(shadow.from - from, along), glm::dot(shadow.to - from, along)) /
                    glm::dot(to - from, along);
  if (!std::isfinite(ends[0] + ends[1])) return {};
  return {at(std::clamp(ends[0], 0.0, 1.0)), at(std::clamp(ends[1], 0.0, 1.0))};
}

double WallEdge::areaIn(const Walls& walls) const {
  const std::optional<double> axis = walls.axis();
  if (!axis) return length();
  const double a = from.y - *axis;
  const double b = to.y - *axis;
  return length() * (a * b >= 0 ? std::abs(a + b) : (a * a + b * b) / std::abs(a - b)) / 2;
}

std::vector<WallSample> wallSamples(const Discretisation& grid) {
  std::vector<WallSample> samples;
  if (std::ranges::none_of(grid.walls().conditions(), needsSamples)) return samples;
  for (int piece = 0; piece < std::ssize(grid.mesh().pieces()); ++piece) {
    if (!grid.mesh().pieces()[piece].held) appendFreeSamples(grid, piece, samples);
  }
  appendHeldSamples(grid, samples);
  std::erase_if(samples, [](const WallSample& sample) { return !(sample.width > 0); });
  return samples;
}

}  // namespace farwave
