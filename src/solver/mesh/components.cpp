#include "solver/mesh/components.h"

#include <algorithm>

#include "math/disjoint_sets.h"
#include "solver/mesh/discretisation.h"

namespace farwave {

void Components::findRuns(const Discretisation& grid) {
  const int side = grid.frame().side;
  for (int node = 0; node < grid.nodeCount(); ++node) {
    if (grid.massOf(node) == 0) continue;
    const bool continues =
        node % side > 0 && grid.conductanceOf(node) > 0 && grid.conductanceOf(node - 1) > 0;
    if (!continues) runs_.push_back({node, node});
    ++runs_.back().end;
  }
}

// Nothing crosses an axis, and yet a component is one with its image.
void Components::joinImages(const Discretisation& grid, DisjointSets& sets) const {
  if (const int side = grid.frame().side; grid.walls().axis()) {
    grid.mesh().forEachElementIn(CellBox{{0, side / 2 - 1}, {side - 1, side / 2}},
                                 [&](ElementId element) {
                                   const std::array<int, 4> nodes = grid.mesh().nodesOf(element);
                                   for (const int other : nodes) {
                                     if (other != noNode)
                                       sets.join(runOf(other), runOf(std::ranges::max(nodes)));
                                   }
                                 });
  }
}

Components::Components(const Discretisation& grid) {
  findRuns(grid);
  DisjointSets sets(runs_.size());
  // Of two runs that touch, one starts beside the other.
  for (int run = 0; run < std::ssize(runs_); ++run) {
    for (const Term& link : grid.rowOf(runs_[run].begin).links) sets.join(run, runOf(link.id));
  }
  joinImages(grid, sets);
  // A gap that cuts every link is still open under its patch.
  for (const Patch& patch : grid.patches()) {
    for (std::size_t i = 0; i < patch.ids.size(); ++i) {
      if (isTerminal(patch.ids[i])) continue;
      const int run = runOf(patch.ids[i]);
      for (std::size_t j = 0; j < i; ++j) {
        if (!isTerminal(patch.ids[j]) && patch.at(i, j) != 0) sets.join(run, runOf(patch.ids[j]));
      }
    }
  }
  std::vector<int> componentOfSet(runs_.size(), -1);
  count_ = outdoors + 1;
  for (int run = 0; run < std::ssize(runs_); ++run) {
    const auto isOutermost = [&](int node) {
      return !CellBox{{1, 1}, grid.mesh().cells().high}.contains(grid.mesh().placeOf(node));
    };
    if (isOutermost(runs_[run].begin) || isOutermost(runs_[run].end - 1))
      componentOfSet[sets.find(run)] = outdoors;
  }
  for (int run = 0; run < std::ssize(runs_); ++run) {
    int& component = componentOfSet[sets.find(run)];
    if (component < 0) component = count_++;
    runs_[run].component = component;
  }
  findWalls(grid);
}

void Components::findWalls(const Discretisation& grid) {
  walls_.resize(count_);
  for (const LossShare& loss : grid.losses()) {
    WallKinds& kinds = walls_[componentOf(loss.node)];
    kinds = {kinds.soft || loss.law.power == 0, true};
  }
  for (const Piece& piece : grid.mesh().pieces()) {
    const int node = std::ranges::max(piece.nodes);
    if (node == noNode) continue;
    WallKinds& kinds = walls_[componentOf(node)];
    forEachEdge(piece.region, [&](const Vertex& from, const Vertex&) {
      if (!from.startsFace() || grid.walls().isBorder(from.face)) return;
      const Boundary kind = grid.walls().conditions()[grid.walls().conditionOf(from.face)].kind;
      kinds = {kinds.soft || kind == Boundary::Soft, kinds.absorb || kind == Boundary::Impedance};
    });
  }
}

int Components::runOf(int node) const {
  return static_cast<int>(std::ranges::upper_bound(runs_, node, {}, &NodeRun::begin) -
                          runs_.begin()) -
         1;
}

}  // namespace farwave
