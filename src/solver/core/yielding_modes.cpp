#include "solver/core/yielding_modes.h"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <tuple>

#include "math/disjoint_sets.h"

namespace farwave {
namespace {

constexpr int fixedWall = -1;

// The stiffness between the values on the yielding samples, by their indices.
class WallStiffness {
 public:
  WallStiffness(const Discretisation& grid, std::span<const WallSample> samples) : grid_(grid) {
    for (int i = 0; i < std::ssize(samples); ++i) {
      const WallSample& sample = samples[i];
      if (!grid.walls().conditions()[sample.condition].yields()) continue;
      indices_[keyOf(sample.patch, sample.piece, sample.condition)] = i;
      entries_[{i, i}] = sample.stiffness;
    }
    for (const auto& [id, link] : grid.wallLinks()) addLink(grid.patchAt(id.cell), id.piece, link);
    for (const Patch& patch : grid.patches()) {
      for (std::size_t a = 0; a < patch.ids.size(); ++a) {
        for (std::size_t b = 0; b < a && isTerminal(patch.ids[a]); ++b) {
          if (isTerminal(patch.ids[b]))
            addLink(&patch, 0, {patch.ids[a], patch.ids[b], -patch.at(a, b)});
        }
      }
    }
  }

  [[nodiscard]] const SymmetricEntries& entries() const { return entries_; }

 private:
  using Key = std::tuple<const Patch*, int, int>;

  [[nodiscard]] Key keyOf(const Patch* patch, int piece, int condition) const {
    if (patch != nullptr) return {patch, 0, condition};
    return {nullptr, piece, grid_.walls().conditions()[condition].obstacle};
  }

  void addLink(const Patch* patch, int piece, const Link& link) {
    const auto indexOf = [&](int terminal) {
      const auto found = indices_.find(keyOf(patch, piece, conditionOf(terminal)));
      return found == indices_.end() ? fixedWall : found->second;
    };
    const int a = indexOf(link.a);
    const int b = indexOf(link.b);
    if (a == b || link.weight == 0) return;
    for (const int end : {a, b}) {
      if (end != fixedWall) entries_[{end, end}] += link.weight;
    }
    if (a != fixedWall && b != fixedWall) entries_[std::minmax(a, b)] -= link.weight;
  }

  const Discretisation& grid_;
  std::map<Key, int> indices_;
  SymmetricEntries entries_;
};

// Solves stiffness·φ = rate·admittance·φ for samples that are coupled.
void appendModes(const Discretisation& grid, std::span<const WallSample> samples,
                 const std::vector<int>& group, const SymmetricEntries& entries,
                 std::vector<YieldingMode>& modes) {
  const auto count = std::ssize(group);
  Eigen::MatrixXd stiffness = Eigen::MatrixXd::Zero(count, count);
  Eigen::VectorXd scale(count);
  for (int a = 0; a < count; ++a) {
    const WallSample& sample = samples[group[a]];
    scale[a] = std::sqrt(grid.walls().conditions()[sample.condition].impedance /
                         (sample.width * std::sqrt(sample.squaredSlowness)));
    for (int b = 0; b <= a; ++b) {
      if (const auto entry = entries.find({group[b], group[a]}); entry != entries.end())
        stiffness(a, b) = entry->second * scale[a] * scale[b];
    }
  }
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(stiffness);
  for (int m = 0; m < count; ++m) {
    const Eigen::VectorXd shape = scale.cwiseProduct(solver.eigenvectors().col(m));
    // A largest value of 1 keeps the weights within the range of a float.
    const double largest = shape.cwiseAbs().maxCoeff();
    YieldingMode& mode = modes.emplace_back();
    mode.admittance = 1 / (largest * largest);
    mode.stiffness = std::max(0.0, solver.eigenvalues()[m]) * mode.admittance;
    for (int a = 0; a < count; ++a) {
      const WallSample& sample = samples[group[a]];
      mode.drives.push_back({group[a], shape[a] / largest * sample.width});
      for (const auto& [node, weight] : sample.weights)
        mode.weights[node] += shape[a] / largest * weight;
    }
  }
}

}  // namespace

std::vector<YieldingMode> yieldingModes(const Discretisation& grid,
                                        std::span<const WallSample> samples) {
  const WallStiffness stiffness(grid, samples);
  DisjointSets sets(samples.size());
  for (const auto& [ends, value] : stiffness.entries()) sets.join(ends.first, ends.second);
  std::map<int, std::vector<int>> groups;
  for (const auto& [ends, value] : stiffness.entries()) {
    if (ends.first == ends.second) groups[sets.find(ends.first)].push_back(ends.first);
  }
  std::vector<YieldingMode> modes;
  for (const auto& [root, group] : groups)
    appendModes(grid, samples, group, stiffness.entries(), modes);
  return modes;
}

}  // namespace farwave
