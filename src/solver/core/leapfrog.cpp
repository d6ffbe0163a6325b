#include "solver/core/leapfrog.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "solver/grid/arithmetic.h"
#include "solver/grid/parallel.h"

namespace farwave {
namespace {

// Parts the rows into shares of about equal work, one for each thread.
std::vector<Rows> sharesOf(const Discretisation& grid) {
  constexpr int leastRows = 40;
  // In nodes of open water.
  constexpr double workOfWallRow = 12;
  constexpr double workOfPatchEntry = 0.3;
  const int side = grid.frame().side;
  std::vector<double> work(side);
  for (int row = 0; row < side; ++row)
    work[row] =
        2 * std::sqrt(std::max(0.0, square(0.42 * side) - square(row - grid.frame().middle())));
  for (const Discretisation::Row& row : grid.rows())
    work[grid.mesh().placeOf(row.node).y] += workOfWallRow;
  for (const Patch& patch : grid.patches())
    work[patch.cells.low.y] += workOfPatchEntry * static_cast<double>(patch.correction.size());
  std::partial_sum(work.begin(), work.end(), work.begin());
  std::vector<Rows> shares(std::clamp(side / leastRows, 1, availableThreads()), Rows{0, side});
  for (int i = 1; i < std::ssize(shares); ++i) {
    shares[i - 1].end = shares[i].begin = static_cast<int>(
        std::ranges::lower_bound(work, work.back() * i / std::ssize(shares)) - work.begin());
  }
  return shares;
}

// The wavefront holds about eleven bands of one field or another, and they should fill no more than
// half a megabyte of the second cache. A taller strip would leave the first before its neighbour is
// walked.
int bandHeightFor(int side) {
  constexpr int cachedFloats = (1 << 19) / sizeof(float);
  constexpr int mostRows = 40;
  return std::clamp(cachedFloats / 11 / side, Band::leastRows, mostRows);
}

}  // namespace

Leapfrog::Leapfrog(const Discretisation& grid, double timeStep)
    : grid_(grid),
      timeStep_(timeStep),
      side_(grid.frame().side),
      p_(grid.nodeCount(), side_),
      q_(grid.nodeCount(), side_),
      reach_(side_ / blockWidth) {
  for (int row = 0; row < side_ && grid.walls().axis(); ++row) {
    const auto [nodes, before, after] = grid.spinOfRow(row);
    spins_.push_back({static_cast<float>(before / nodes), static_cast<float>(after / nodes)});
  }
  layOutBands();
}

void Leapfrog::layOutBands() {
  std::vector<Rows> shares;
  std::vector<int> bandOfRow;
  for (const Rows share : sharesOf(grid_)) {
    const int first = static_cast<int>(bands_.size());
    const int count = std::max(1, (share.end - share.begin) / bandHeightFor(side_));
    for (int i = 0; i < count; ++i) {
      const Rows rows = partOf(share, i, count);
      bands_.emplace_back(grid_, timeStep_, rows);
      bandOfRow.resize(rows.end, first + i);
    }
    shares.push_back({first, first + count});
  }
  const auto bandOf = [&](int node) -> Band& {
    return bands_[bandOfRow[grid_.mesh().placeOf(node).y]];
  };
  for (int node = side_ * side_; node < grid_.nodeCount(); ++node) bandOf(node).addTwin(node);
  for (const Joint& joint : grid_.joints()) bandOf(joint.nodes.front()).addJoint(joint);
  for (const Discretisation::Row& row : grid_.rows()) bandOf(row.node).addRow(row);

  std::vector<Rows> reads(bands_.size(), Rows{static_cast<int>(bands_.size()), 0});
  const auto join = [&](int firstRow, int lastRow) {
    const Rows joined{bandOfRow[firstRow], bandOfRow[lastRow] + 1};
    for (int band = joined.begin; band < joined.end; ++band)
      reads[band] = {std::min(reads[band].begin, joined.begin),
                     std::max(reads[band].end, joined.end)};
    return joined;
  };
  // A block that overhangs the grid's side reads a row further.
  for (int row = 2; row < side_; ++row) join(row - 2, row);
  for (const Patch& patch : grid_.patches()) {
    const Rows joined = join(patch.cells.low.y, patch.cells.high.y);
    for (int band = joined.begin; band < joined.end; ++band) bands_[band].addPatch(patch);
  }
  rounds_ = wavefrontRounds(reads, shares);
}

CoreFields Leapfrog::restingFields() const {
  return {{grid_.nodeCount(), side_}, {grid_.nodeCount(), side_}};
}

void Leapfrog::step(CoreFields& fields, double radius) {
  const double middle = grid_.frame().middle();
  for (int block = 0; block < std::ssize(reach_); ++block) {
    const double x =
        std::clamp<double>(middle, block * blockWidth, (block + 1) * blockWidth - 1) - middle;
    const int half = static_cast<int>(std::ceil(std::sqrt(std::max(0.0, radius * radius - x * x))));
    reach_[block] = {side_ / 2 - half, side_ / 2 + half};
  }
  const SweepFields sweepFields{fields.u.data(), fields.v.data(),
                                p_.data(),       q_.data(),
                                side_,           static_cast<float>(timeStep_ * timeStep_),
                                nullptr,         spins_.empty() ? nullptr : spins_.data()};
  for (const Round& round : rounds_) {
    parallelFor(static_cast<int>(round.size()), [&](int thread) {
      for (const auto [band, pass] : round[thread]) bands_[band].apply(pass, reach_, sweepFields);
    });
  }
}

NodeValues Leapfrog::responseTo(const NodeValues& load) const {
  const NodeValues first = grid_.accelerationOf(load);
  NodeValues p = first;
  for (auto& [node, value] : p) value *= coefficientsAt(node).b;
  NodeValues q = grid_.laplacianOf(p);
  for (auto& [node, value] : q) value *= coefficientsAt(node).b;
  for (const auto& [node, value] : first) q[node] += coefficientsAt(node).a * value;
  NodeValues response = grid_.laplacianOf(q);
  for (const auto& [node, value] : first) response[node] += value;
  for (auto& [node, value] : response) value *= timeStep_ * timeStep_;
  return response;
}

}  // namespace farwave
