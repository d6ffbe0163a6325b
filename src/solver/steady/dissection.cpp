#include "solver/steady/dissection.h"

#include <algorithm>
#include <glm/common.hpp>
#include <limits>
#include <utility>

namespace farwave {

Dissection::Dissection(const Eigen::SparseMatrix<double>& pattern, std::span<const Cell> places,
                       std::span<const int> rim, int modeCount) {
  std::vector<Unknown> unknowns;
  unknowns.reserve(places.size());
  for (int row = 0; row < std::ssize(places); ++row) {
    Cell reach = places[row];
    for (Eigen::SparseMatrix<double>::InnerIterator entry(pattern, row); entry; ++entry)
      reach = glm::max(reach, places[entry.index()]);
    unknowns.push_back({row, places[row], reach, false});
  }
  for (const int row : rim) unknowns[row].isOnRim = true;
  // The modes join every front that holds a node of the rim, so only a few large ones may.
  const int root = dissect(unknowns, unknowns.size() / 12);
  for (int mode = 0; mode < modeCount; ++mode)
    rowOfRank_.push_back(static_cast<int>(places.size()) + mode);
  fronts_[root].count += modeCount;
  rankOfRow_.resize(rowOfRank_.size());
  for (int rank = 0; rank < std::ssize(rowOfRank_); ++rank) rankOfRow_[rowOfRank_[rank]] = rank;
  findBorders(pattern, rim);
}

int Dissection::dissect(std::span<Unknown> unknowns, std::size_t mostWithRim) {
  constexpr std::size_t largestLeaf = 20;
  Front front{.firstDescendant = static_cast<int>(fronts_.size())};
  Cell low(std::numeric_limits<int>::max());
  Cell high(0);
  glm::dvec2 sum(0);
  for (const Unknown& own : unknowns) {
    low = glm::min(low, own.place);
    high = glm::max(high, own.place);
    sum += own.place;
  }
  std::span<Unknown> own = unknowns;
  if (unknowns.size() > largestLeaf && low != high) {
    const int axis = high.x - low.x >= high.y - low.y ? 0 : 1;
    const int cut =
        std::min(static_cast<int>(std::lround(sum[axis] / unknowns.size())), high[axis] - 1);
    const auto goesDown = [&](const Unknown& each) {
      return !each.isOnRim || unknowns.size() > mostWithRim;
    };
    const auto left = std::partition(unknowns.begin(), unknowns.end(), [&](const Unknown& each) {
      return each.reach[axis] <= cut && goesDown(each);
    });
    const auto right = std::partition(left, unknowns.end(), [&](const Unknown& each) {
      return each.place[axis] > cut && goesDown(each);
    });
    if (left != unknowns.begin())
      front.children[0] = dissect({unknowns.begin(), left}, mostWithRim);
    if (right != left) front.children[1] = dissect({left, right}, mostWithRim);
    own = {right, unknowns.end()};
  }
  std::ranges::sort(own, {}, &Unknown::row);
  front.first = static_cast<int>(rowOfRank_.size());
  front.count = static_cast<int>(own.size());
  for (const Unknown& each : own) rowOfRank_.push_back(each.row);
  fronts_.push_back(std::move(front));
  return static_cast<int>(fronts_.size()) - 1;
}

void Dissection::findBorders(const Eigen::SparseMatrix<double>& pattern, std::span<const int> rim) {
  const int total = static_cast<int>(rowOfRank_.size());
  std::vector<bool> isOnRim(total);
  for (const int row : rim) isOnRim[row] = true;
  std::vector<const Front*> lastSeenBy(total);
  for (Front& front : fronts_) {
    const int end = front.first + front.count;
    const auto meet = [&](int rank) {
      if (rank >= end && std::exchange(lastSeenBy[rank], &front) != &front)
        front.border.push_back(rank);
    };
    for (const int child : front.children) {
      if (child >= 0) std::ranges::for_each(fronts_[child].border, meet);
    }
    bool meetsModes = false;
    for (int rank = front.first; rank < std::min<int>(end, pattern.cols()); ++rank) {
      meetsModes = meetsModes || isOnRim[rowOfRank_[rank]];
      for (Eigen::SparseMatrix<double>::InnerIterator entry(pattern, rowOfRank_[rank]); entry;
           ++entry)
        meet(rankOfRow_[entry.index()]);
    }
    for (int rank = static_cast<int>(pattern.cols()); rank < total && meetsModes; ++rank)
      meet(rank);
    std::ranges::sort(front.border);
  }
}

}  // namespace farwave
