#include "solver/mesh/sharpening.h"

#include <algorithm>

namespace farwave {
namespace {

// The grid's nine points, among the nodes that have them.
class RegularLinks {
 public:
  explicit RegularLinks(const Discretisation& grid) : grid_(grid), side_(grid.frame().side) {}

  [[nodiscard]] bool holds(int node) const {
    const int row = node / side_;
    const int column = node % side_;
    return std::min(row, column) > 0 && std::max(row, column) < side_ - 1 &&
           grid_.conductanceOf(node) > 0;
  }

  // Calls visit(other, weight, its weight), each weight being over that of its own node.
  template <class Visit>
  void forEachFrom(int node, Visit visit) const {
    const int row = node / side_;
    const Discretisation::RowWeight own = grid_.weightOfRow(row);
    for (const int down : {-1, 0, 1}) {
      const double theirs = grid_.weightOfRow(row + down).nodes;
      for (const int across : {-1, 0, 1}) {
        const int other = node + down * side_ + across;
        if (other == node || !holds(other)) continue;
        const double weight = own.linkTo({across, down});
        visit(other, weight / own.nodes, weight / theirs);
      }
    }
  }

 private:
  const Discretisation& grid_;
  int side_;
};

// A field that is 0 at most nodes, unless a speed is graded.
class SparseField {
 public:
  explicit SparseField(int count) : values_(count), isListed_(count) {}

  void add(int node, double amount) {
    if (!isListed_[node]) nodes_.push_back(node);
    isListed_[node] = true;
    values_[node] += static_cast<float>(amount);
  }

  void addLaplacianOf(const SparseField& field, const RegularLinks& links) {
    for (const int node : field.nodes_) {
      const double value = field.values_[node];
      links.forEachFrom(node, [&](int other, double weight, double theirs) {
        add(node, weight * value);
        add(other, -theirs * value);
      });
    }
  }

  void addMultipleOf(const SparseField& field, double factor) {
    for (const int node : field.nodes_) add(node, factor * field.values_[node]);
  }

  [[nodiscard]] std::vector<Term> terms() const {
    std::vector<Term> terms;
    terms.reserve(nodes_.size());
    for (const int node : nodes_) terms.push_back({node, values_[node]});
    return terms;
  }

 private:
  std::vector<float> values_;
  std::vector<bool> isListed_;
  std::vector<int> nodes_;
};

}  // namespace

bool isLevel(const Discretisation& grid, const std::vector<float>& values, int node) {
  const int side = grid.frame().side;
  return grid.conductanceOf(node) > 0 && node + side + 1 < grid.nodeCount() &&
         std::ranges::all_of(std::array{1, side - 1, side, side + 1}, [&](int step) {
           return values[node - step] == values[node] && values[node + step] == values[node];
         });
}

// By Horner's rule.
std::vector<Term> slownessLacking(const Discretisation& grid, const std::vector<float>& blurred) {
  const RegularLinks links(grid);
  const int count = grid.mesh().gridNodeCount();
  SparseField bend(count);
  SparseField lacking(count);
  for (int node = grid.frame().side + 1; node < count; ++node) {
    if (isLevel(grid, blurred, node) || !links.holds(node)) continue;
    links.forEachFrom(node, [&](int other, double weight, double /*theirs*/) {
      const double jump = double{blurred[node]} - blurred[other];
      bend.add(node, weight * jump);
      lacking.add(node, weight * (jump - limitedJump(blurred[node], blurred[other])) / 12);
    });
  }
  SparseField third(count);
  third.addMultipleOf(bend, 1.0 / 560);
  SparseField second(count);
  second.addMultipleOf(bend, 1.0 / 90);
  second.addLaplacianOf(third, links);
  lacking.addLaplacianOf(second, links);
  return lacking.terms();
}

}  // namespace farwave
