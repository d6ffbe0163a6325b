#include "solver/exterior/rim.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

#include "math/aligned.h"
#include "math/arithmetic.h"
#include "math/lagrange.h"
#include "platform/parallel.h"
#include "solver/exterior/angular_grid.h"
#include "solver/exterior/kernels.h"

namespace farwave {
namespace {

constexpr int images = 8;

// Image 2k is the octant turned by k right angles, and image 2k + 1 its mirror image so turned.
std::vector<int> foldingOf(int angleCount, int octantAngles) {
  std::vector<int> sources;
  for (int j = -lastTap; j < octantAngles - lastTap; ++j) {
    for (int image = 0; image < images; ++image) {
      const int angle =
          (image / 2 * angleCount / 4 + (image % 2 == 0 ? j : -1 - j) + angleCount) % angleCount;
      sources.insert(sources.end(), {angle, angle + angleCount});
    }
  }
  return sources;
}

// Blocks overhang the rim, and what they leave there would otherwise grow from coupling interval to
// coupling interval.
void clearBeyondRim(const CoreLayout& layout, int half, CoreFields& fields) {
  const int side = layout.frame.side;
  for (int row = half * side / 2; row < (half + 1) * side / 2; ++row) {
    const double across = square(layout.outerRadius) - square(row - layout.frame.middle());
    const int margin = side / 2 - floorToInt(std::sqrt(std::max(0.0, across)) + 0.5);
    for (NodeField* field : {&fields.u, &fields.v}) {
      std::fill_n(&(*field)[row * side], margin, 0);
      std::fill_n(&(*field)[(row + 1) * side - margin], margin, 0);
    }
  }
}

double ringAt(const CoreLayout& layout, double radius) {
  return (radius - layout.extractionRadius) / layout.sampleStep() - RimRings(layout).first;
}

// The grid's symmetry lets the eight images of a node and its two fields fill a block.
class WholeRim : public Rim {
 public:
  explicit WholeRim(const CoreLayout& layout);

  void setRing(int ring, const float* values) override {
    std::ranges::transform(folding_, &octant_[ring * folding_.size()],
                           [&](int source) { return values[source]; });
  }
  void fill(CoreFields& fields) override;

 private:
  void fillNodes(int half, CoreFields& fields) const;

  CoreLayout layout_;
  int octantAngles_;
  std::vector<int> folding_;       // where each value of a ring of the octant comes from
  std::vector<glm::ivec2> nodes_;  // of one octant, counted from the middle
  std::vector<Taps> points_;
  AlignedFloats octant_;
  AlignedFloats results_;
};

WholeRim::WholeRim(const CoreLayout& layout)
    : layout_(layout),
      octantAngles_(RimRings(layout).directionsPerTurn / images + tapCount + 1),
      folding_(foldingOf(RimRings(layout).directionsPerTurn, octantAngles_)) {
  const RimRings rings(layout);
  const double step = 2 * std::numbers::pi / rings.directionsPerTurn;
  for (int y = 0; y < layout.frame.side / 2; ++y) {
    for (int x = y; x < layout.frame.side / 2; ++x) {
      const double radius = glm::length(Vec2(x, y) + 0.5);
      if (radius < layout.matchingRadius || radius > layout.outerRadius + 1) continue;
      nodes_.emplace_back(x, y);
      points_.push_back(
          tapsAt({std::atan2(y + 0.5, x + 0.5) / step - 0.5 + lastTap, ringAt(layout, radius)},
                 octantAngles_));
    }
  }
  octant_.resize(static_cast<std::size_t>(rings.count) * octantAngles_ * blockWidth);
  results_.resize(points_.size() * blockWidth);
}

void WholeRim::fill(CoreFields& fields) {
  parallelRows({0, static_cast<int>(nodes_.size())}, [&](Rows part) {
    interpolateBlocks(std::span(points_).subspan(part.begin, part.end - part.begin),
                      {octant_.data(), octantAngles_},
                      &results_[static_cast<std::size_t>(part.begin) * blockWidth]);
  });
  // By halves, so that the rows stay in the caches of the threads that step them.
  parallelFor(2, [&](int half) {
    clearBeyondRim(layout_, half, fields);
    fillNodes(half, fields);
  });
}

void WholeRim::fillNodes(int half, CoreFields& fields) const {
  const int side = layout_.frame.side;
  const float* result = results_.data();
  for (const glm::ivec2 node : nodes_) {
    const glm::ivec2 high = side / 2 + node;
    const glm::ivec2 low = side / 2 - 1 - node;
    const auto set = [&](int image, int x, int y) {
      fields.u[x + side * y] = result[2 * image];
      fields.v[x + side * y] = result[2 * image + 1];
    };
    if (half == 0) {
      set(1, high.x, low.y), set(4, low.x, low.y), set(6, high.y, low.x), set(7, low.y, low.x);
    } else {
      set(0, high.x, high.y), set(2, low.y, high.x), set(3, high.y, high.x), set(5, low.x, high.y);
    }
    result += blockWidth;
  }
}

class RimBetweenWalls : public Rim {
 public:
  RimBetweenWalls(const CoreLayout& layout, const Discretisation& grid,
                  std::span<const SidedNode> nodes);

  void setRing(int ring, const float* values) override {
    for (const std::size_t field : {0, 1})
      angles_.pad(values + field * angles_.directions().size(),
                  &tables_[field][ring * angles_.width()]);
  }
  void fill(CoreFields& fields) override;

 private:
  CoreLayout layout_;
  AngularGrid angles_;
  std::vector<int> nodes_;
  std::vector<Taps> points_;
  std::vector<int> duplicatesBeyond_;
  std::array<std::vector<float>, 2> tables_;
  std::vector<float> results_;
};

RimBetweenWalls::RimBetweenWalls(const CoreLayout& layout, const Discretisation& grid,
                                 std::span<const SidedNode> nodes)
    : layout_(layout),
      angles_(layout.sectors, RimRings(layout).directionsPerTurn, lastTap),
      results_(nodes.size()) {
  nodes_.reserve(nodes.size());
  points_.reserve(nodes.size());
  for (auto [node, place, bearing] : nodes) {
    const AngularRun& run = angles_.runs()[bearing.sector];
    const float sign = mirrorInto(run.sector, bearing.angle);
    const double column = (run.coordinateOf(bearing.angle) - angles_.first()) / angles_.step();
    nodes_.push_back(node);
    points_.push_back(tapsAt({column, ringAt(layout, glm::length(place))}, angles_.width()));
    for (float& weight : points_.back().down) weight *= sign;
  }
  for (int node = grid.mesh().gridNodeCount(); node < grid.nodeCount(); ++node) {
    if (glm::length(Vec2(grid.mesh().placeOf(node)) - layout.frame.middle()) > layout.outerRadius)
      duplicatesBeyond_.push_back(node);
  }
  tables_.fill(std::vector<float>(RimRings(layout).count * angles_.width() + blockWidth));
}

void RimBetweenWalls::fill(CoreFields& fields) {
  parallelFor(2, [&](int half) { clearBeyondRim(layout_, half, fields); });
  for (const int node : duplicatesBeyond_) fields.u[node] = fields.v[node] = 0;
  parallelRows({0, static_cast<int>(nodes_.size())}, [&](Rows part) {
    for (const int which : {0, 1}) {
      interpolateValues(std::span(points_).subspan(part.begin, part.end - part.begin),
                        {tables_[which].data(), angles_.width()}, &results_[part.begin]);
      NodeField& field = which == 0 ? fields.u : fields.v;
      for (int i = part.begin; i < part.end; ++i) field[nodes_[i]] = results_[i];
    }
  });
}

}  // namespace

// There are six angles to a period of the highest mode, or on a sphere at least four.
RimRings::RimRings(const CoreLayout& layout)
    : first(layout.matchingDelay + firstTap),
      count(floorToInt((layout.outerRadius + 1 - layout.extractionRadius) / layout.sampleStep()) +
            lastTap + 1 - first),
      directionsPerTurn(layout.frame.units.space == Space::Full
                            ? 4 * wholeBlocks(layout.highestDegree)
                            : 12 * layout.familyLength) {}

std::unique_ptr<Rim> wholeRim(const CoreLayout& layout) {
  return std::make_unique<WholeRim>(layout);
}

std::unique_ptr<Rim> rimBetweenWalls(const CoreLayout& layout, const Discretisation& grid,
                                     std::span<const SidedNode> nodes) {
  return std::make_unique<RimBetweenWalls>(layout, grid, nodes);
}

}  // namespace farwave
