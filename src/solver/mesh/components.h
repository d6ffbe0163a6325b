#pragma once

#include <vector>

namespace farwave {

class Discretisation;
class DisjointSets;

// The connected parts of the fluid. All those that reach infinity count as the first.
class Components {
 public:
  static constexpr int outdoors = 0;

  // Consecutive nodes of one component.
  struct NodeRun {
    int begin = 0;
    int end = 0;
    int component = 0;
  };

  // Whether any of a component's walls is so. A lossy medium absorbs, and with a loss that is the
  // same at every frequency it drains the level as a soft wall does.
  struct WallKinds {
    bool soft = false;
    bool absorb = false;
  };

  Components() = default;
  explicit Components(const Discretisation& grid);

  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] WallKinds wallsOf(int component) const { return walls_[component]; }
  [[nodiscard]] bool canSettle(int component) const {
    return component == outdoors || walls_[component].absorb;
  }
  // They cover every node in use, in order.
  [[nodiscard]] const std::vector<NodeRun>& runs() const { return runs_; }
  [[nodiscard]] int componentOf(int node) const { return runs_[runOf(node)].component; }

 private:
  void joinImages(const Discretisation& grid, DisjointSets& sets) const;
  void findWalls(const Discretisation& grid);
  void findRuns(const Discretisation& grid);
  [[nodiscard]] int runOf(int node) const;

  std::vector<NodeRun> runs_;
  std::vector<WallKinds> walls_;
  int count_ = 0;
};

}  // namespace farwave
