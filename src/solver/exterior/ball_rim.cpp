#include "solver/exterior/ball_rim.h"

#include <algorithm>
#include <numbers>

#include "math/aligned.h"
#include "math/arithmetic.h"
#include "math/lagrange.h"
#include "platform/parallel.h"
#include "solver/exterior/kernels.h"

namespace farwave {
namespace {

// The grid's symmetry lets the sixteen images of a node fill a block. The bits of an image say
// whether x and y are swapped, and then whether x, y and z are negated.
class BallRim : public Rim {
 public:
  explicit BallRim(const CoreLayout& layout);

  void setRing(int ring, const float* values) override {
    const std::size_t directions = square(rings_.directionsPerTurn) / 2;
    for (const int field : {0, 1})
      std::ranges::transform(
          folding_, &tables_[field][ring * folding_.size()],
          [own = values + field * directions](int source) { return own[source]; });
  }
  void fill(CoreFields& fields) override;

 private:
  [[nodiscard]] int sourceOf(int row, int column, int image) const;
  void clearBeyond(int z, CoreFields& fields) const;
  void scatter(glm::ivec3 node, const float* images, NodeField& field) const;

  CoreLayout layout_;
  RimRings rings_{layout_};
  int columns_ = rings_.directionsPerTurn / 8 + tapCount + 1;
  int rows_ = rings_.directionsPerTurn / 4 + tapCount + 1;
  std::vector<int> folding_;       // where each value of a ring of the tables comes from
  std::vector<glm::ivec3> nodes_;  // of the first image, counted from the middle
  std::vector<DeepTaps> points_;
  std::array<AlignedFloats, 2> tables_;
};

BallRim::BallRim(const CoreLayout& layout) : layout_(layout) {
  for (int i = 0; i < rows_ * columns_ * blockWidth; ++i)
    folding_.push_back(sourceOf(i / blockWidth / columns_ - lastTap,
                                i / blockWidth % columns_ - lastTap, i % blockWidth));
  tables_.fill(AlignedFloats(rings_.count * folding_.size()));
  const double step = 2 * std::numbers::pi / rings_.directionsPerTurn;
  const int half = layout.frame.side / 2;
  for (int row = 0; row < half * half; ++row) {
    for (glm::ivec3 node{row % half, row % half, row / half}; node.x < half; ++node.x) {
      const Vec3 place = Vec3(node) + 0.5;
      const double radius = glm::length(place);
      if (radius < layout.matchingRadius || radius > layout.outerRadius + 1) continue;
      const Vec2 angles{std::atan2(place.y, place.x), std::acos(place.z / radius)};
      const double ring = (radius - layout.extractionRadius) / layout.sampleStep() - rings_.first;
      nodes_.push_back(node);
      points_.push_back(
          deepTapsAt({angles / step + (lastTap - 0.5), ring}, columns_, rows_ * columns_));
    }
  }
}

int BallRim::sourceOf(int row, int column, int image) const {
  const int turn = rings_.directionsPerTurn;
  if (row < 0) row = -1 - row, column += turn / 2;
  if ((image & 1) != 0) column = turn / 4 - 1 - column;
  if ((image & 2) != 0) column = turn / 2 - 1 - column;
  if ((image & 4) != 0) column = -1 - column;
  if ((image & 8) != 0) row = turn / 2 - 1 - row;
  return row * turn + (column + 2 * turn) % turn;
}

// Blocks overhang the rim, and what they leave there would otherwise grow.
void BallRim::clearBeyond(int z, CoreFields& fields) const {
  const int side = layout_.frame.side;
  const auto countWithin = [&](int y, double radius) {
    const double across =
        square(radius) - square(y - layout_.frame.middle()) - square(z - layout_.frame.middle());
    return std::min(side / 2, floorToInt(std::sqrt(std::max(0.0, across)) + 0.5));
  };
  for (int y = 0; y < side; ++y) {
    const int inner = countWithin(y, layout_.outerRadius);
    const int outer = std::min(side / 2, countWithin(y, layout_.outerRadius + 2) + blockWidth);
    for (NodeField* field : {&fields.u, &fields.v}) {
      float* middle = &(*field)[(z * side + y) * side + side / 2];
      std::fill(middle - outer, middle - inner, 0);
      std::fill(middle + inner, middle + outer, 0);
    }
  }
}

void BallRim::scatter(glm::ivec3 node, const float* images, NodeField& field) const {
  const int side = layout_.frame.side;
  const auto both = [side](int offset) {
    return std::array{side / 2 + offset, side / 2 - 1 - offset};
  };
  const std::array<std::array<int, 2>, 2> across{both(node.x), both(node.y)};
  for (const int z : both(node.z)) {
    for (int image = 0; image < 8; ++image)
      field[(z * side + across[1 - image % 2][image / 4]) * side +
            across[image % 2][image / 2 % 2]] = *images++;
  }
}

void BallRim::fill(CoreFields& fields) {
  parallelRows({0, layout_.frame.side}, [&](Rows layers) {
    for (int z = layers.begin; z < layers.end; ++z) clearBeyond(z, fields);
  });
  parallelRows({0, static_cast<int>(nodes_.size())}, [&](Rows part) {
    constexpr int batch = 256;
    AlignedFloats results(batch * blockWidth);
    for (const int field : {0, 1}) {
      for (int first = part.begin; first < part.end; first += batch) {
        const int count = std::min(batch, part.end - first);
        interpolateBlocks(std::span(points_).subspan(first, count),
                          {tables_[field].data(), columns_, rows_ * columns_}, results.data());
        for (int i = 0; i < count; ++i)
          scatter(nodes_[first + i], &results[i * blockWidth], field == 0 ? fields.u : fields.v);
      }
    }
  });
}

}  // namespace

std::unique_ptr<Rim> ballRim(const CoreLayout& layout) { return std::make_unique<BallRim>(layout); }

}  // namespace farwave
