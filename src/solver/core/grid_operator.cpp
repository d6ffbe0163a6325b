#include "solver/core/grid_operator.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "math/arithmetic.h"
#include "platform/parallel.h"
#include "solver/core/row_tile.h"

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
  for (int row = 0; row < side; ++row) {
    const int half = floorToInt(
        std::sqrt(std::max(0.0, square(0.42 * side) - square(row - grid.frame().middle()))));
    for (int x = side / 2 - half; x < side / 2 + half; ++x)
      work[row] += grid.massOf(row * side + x) > 0 ? 1 : 0;
  }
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
int tileHeightFor(int side) {
  constexpr int cachedFloats = (1 << 19) / sizeof(float);
  constexpr int mostRows = 40;
  return std::clamp(cachedFloats / 11 / side, RowTile::leastRows, mostRows);
}

class GridOperator : public SpatialOperator {
 public:
  GridOperator(const Discretisation& grid, double timeStep);

  [[nodiscard]] double timeStep() const override { return timeStep_; }
  [[nodiscard]] int nodeCount() const override { return grid_.nodeCount(); }
  [[nodiscard]] NodeField zeroField() const override { return {grid_.nodeCount(), side_}; }
  [[nodiscard]] const std::vector<Round>& rounds() const override { return rounds_; }
  void limitTo(double radius) override;
  void apply(int tile, Pass pass, const StepFields& fields) override {
    tiles_[tile].apply(pass, reach_,
                       {fields, side_, static_cast<float>(timeStep_ * timeStep_), nullptr,
                        axialWeights_.empty() ? nullptr : axialWeights_.data()});
  }
  [[nodiscard]] NodeValues accelerationOf(const NodeValues& load) const override {
    return grid_.accelerationOf(load);
  }
  [[nodiscard]] NodeValues laplacianOf(const NodeValues& values) const override {
    return grid_.laplacianOf(values);
  }
  [[nodiscard]] StepCoefficients coefficientsAt(int node) const override {
    return stepCoefficients(grid_, node, timeStep_);
  }

 private:
  void layOutTiles();

  const Discretisation& grid_;
  double timeStep_;
  int side_;
  std::vector<RowTile> tiles_;
  std::vector<Round> rounds_;
  std::vector<std::array<float, 2>> axialWeights_;
  std::vector<Rows> reach_;
};

GridOperator::GridOperator(const Discretisation& grid, double timeStep)
    : grid_(grid), timeStep_(timeStep), side_(grid.frame().side), reach_(side_ / blockWidth) {
  for (int row = 0; row < side_ && grid.walls().axis(); ++row) {
    const auto [nodes, before, after] = grid.weightOfRow(row);
    axialWeights_.push_back(
        {static_cast<float>(before / nodes), static_cast<float>(after / nodes)});
  }
  layOutTiles();
}

void GridOperator::layOutTiles() {
  std::vector<Rows> shares;
  std::vector<int> tileOfRow;
  for (const Rows share : sharesOf(grid_)) {
    const int first = static_cast<int>(tiles_.size());
    const int count = std::max(1, (share.end - share.begin) / tileHeightFor(side_));
    for (int i = 0; i < count; ++i) {
      const Rows rows = partOf(share, i, count);
      tiles_.emplace_back(grid_, timeStep_, rows);
      tileOfRow.resize(rows.end, first + i);
    }
    shares.push_back({first, first + count});
  }
  const auto tileOf = [&](int node) -> RowTile& {
    return tiles_[tileOfRow[grid_.mesh().placeOf(node).y]];
  };
  for (int node = side_ * side_; node < grid_.nodeCount(); ++node) tileOf(node).addDuplicate(node);
  for (const Joint& joint : grid_.joints()) tileOf(joint.nodes.front()).addJoint(joint);
  for (const Discretisation::Row& row : grid_.rows()) tileOf(row.node).addRow(row);

  std::vector<Rows> reads(tiles_.size(), Rows{static_cast<int>(tiles_.size()), 0});
  const auto join = [&](int firstRow, int lastRow) {
    const Rows joined{tileOfRow[firstRow], tileOfRow[lastRow] + 1};
    for (int tile = joined.begin; tile < joined.end; ++tile)
      reads[tile] = {std::min(reads[tile].begin, joined.begin),
                     std::max(reads[tile].end, joined.end)};
    return joined;
  };
  // A block that overhangs the grid's side reads a row further.
  for (int row = 2; row < side_; ++row) join(row - 2, row);
  for (const Patch& patch : grid_.patches()) {
    const Rows joined = join(patch.cells.low.y, patch.cells.high.y);
    for (int tile = joined.begin; tile < joined.end; ++tile) tiles_[tile].addPatch(patch);
  }
  rounds_ = wavefrontRounds(reads, shares);
}

void GridOperator::limitTo(double radius) {
  const double middle = grid_.frame().middle();
  for (int block = 0; block < std::ssize(reach_); ++block) {
    const double x =
        std::clamp<double>(middle, block * blockWidth, (block + 1) * blockWidth - 1) - middle;
    const int half = static_cast<int>(std::ceil(std::sqrt(std::max(0.0, radius * radius - x * x))));
    reach_[block] = {side_ / 2 - half, side_ / 2 + half};
  }
}

}  // namespace

std::unique_ptr<SpatialOperator> gridOperator(const Discretisation& grid, double timeStep) {
  return std::make_unique<GridOperator>(grid, timeStep);
}

}  // namespace farwave
