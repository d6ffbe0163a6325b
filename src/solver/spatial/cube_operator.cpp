#include "solver/spatial/cube_operator.h"

#include <algorithm>
#include <numbers>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "math/arithmetic.h"
#include "platform/parallel.h"
#include "solver/spatial/sweep.h"

namespace farwave::spatial {
namespace {

// P and Q are used within two layers of where they were made, so each thread goes round three
// layers of scratch, which stay in the cache. Its first three have their own, since they wait for
// another thread.
constexpr int scratchLayers = 3;

using NodeGains = std::array<float, Strip::coefficientCount>;

class CubeOperator : public SpatialOperator {
 public:
  explicit CubeOperator(const Grid& grid);

  [[nodiscard]] double timeStep() const override { return grid_.timeStep(); }
  [[nodiscard]] int nodeCount() const override { return grid_.nodeCount(); }
  [[nodiscard]] NodeField zeroField() const override {
    return {grid_.nodeCount(), side_ * (side_ + 1)};
  }
  [[nodiscard]] NodeField scratchField() const override {
    return {scratchCount_ + grid_.nodeCount() - cubeCount_, side_};
  }
  [[nodiscard]] const std::vector<Round>& rounds() const override { return rounds_; }
  void limitTo(double radius) override { radius_ = radius; }
  void apply(int tile, Pass pass, const StepFields& fields) override;

  [[nodiscard]] NodeValues accelerationOf(const NodeValues& load) const override;
  [[nodiscard]] NodeValues laplacianOf(const NodeValues& values) const override;
  [[nodiscard]] StepCoefficients coefficientsAt(int node) const override {
    const WallNode* own = grid_.wallNodeOf(node);
    return own != nullptr
               ? grid_.coefficientsOf(*own)
               : grid_.coefficientsIn(grid_.bulkAt(grid_.lattice().placeOf(node)).squaredSlowness);
  }

 private:
  [[nodiscard]] NodeGains gainsOf(StepCoefficients own, double conductanceOverMass) const {
    return {static_cast<float>(own.b * conductanceOverMass),
            static_cast<float>(own.b > 0 ? own.a / own.b : 0),
            static_cast<float>(square(timeStep()) * conductanceOverMass)};
  }
  [[nodiscard]] Address addressOf(int node, const Layer& from) const;
  [[nodiscard]] bool isLinked(const WallNode& node) const;
  [[nodiscard]] std::vector<Rows> reachAt(double height) const;
  void addStrip(int z, int column, Rows rows);
  void addRow(const WallNode& node);
  void shareLayers();
  void fillFringe(Pass pass, std::span<const Rows> reach, double height,
                  const StepFields& fields) const;

  const Grid& grid_;
  int side_;
  int cubeCount_ = side_ * side_ * side_;
  int scratchCount_ = 0;  // before the copies
  std::vector<Layer> layers_;
  std::vector<Round> rounds_;
  double radius_ = 0;
};

CubeOperator::CubeOperator(const Grid& grid)
    : grid_(grid), side_(grid.lattice().frame.side), layers_(side_) {
  parallelRows({0, side_}, [&](Rows part) {
    for (int z = part.begin; z < part.end; ++z) {
      Layer& layer = layers_[z];
      const NodeGains open = gainsOf(grid.coefficientsIn(1), 1);
      layer.coefficients.assign(open.begin(), open.end());
      layer.coefficients.resize(blockWidth);
      for (int y = 0; y < side_; y += stripRows) {
        for (int column = 0; column < side_; column += blockWidth)
          addStrip(z, column, {y, y + stripRows});
      }
    }
  });
  shareLayers();
  for (const WallNode& node : grid.wallNodes()) {
    if (node.plainConductance == 0) addRow(node);
  }
}

void CubeOperator::addStrip(int z, int column, Rows rows) {
  Layer& layer = layers_[z];
  const Lattice& lattice = grid_.lattice();
  const Index first = Index(column, rows.begin, z) - lattice.low;
  if (!lattice.holdsCell(
          glm::clamp(Index(0), first, first + Index(blockWidth - 1, stripRows - 1, 0))))
    return layer.strips.push_back({false, column, rows, 0});
  std::vector<NodeGains> gains(stripRows * blockWidth);
  bool isUsed = false;
  Material known{0, 1};
  NodeGains ofKnown{};
  for (int i = 0; i < std::ssize(gains); ++i) {
    const Index place = first + Index(i % blockWidth, i / blockWidth, 0);
    const WallNode* node = grid_.wallNodeAt(place);
    const Material bulk = node == nullptr ? grid_.bulkAt(place) : known;
    if (bulk != std::exchange(known, bulk))
      ofKnown = bulk.conductance > 0
                    ? gainsOf(grid_.coefficientsIn(bulk.squaredSlowness), 1 / bulk.squaredSlowness)
                    : NodeGains{};
    gains[i] = node != nullptr
                   ? gainsOf(grid_.coefficientsOf(*node), node->plainConductance / node->mass)
                   : ofKnown;
    isUsed = isUsed || node != nullptr || bulk.conductance > 0;
  }
  if (!isUsed) return;
  const bool graded = std::ranges::count(gains, gains[0]) < std::ssize(gains);
  const std::size_t start = layer.coefficients.size();
  layer.strips.push_back({graded, column, rows, start});
  layer.coefficients.resize(start + (graded ? gains.size() * Strip::coefficientCount : blockWidth));
  std::ranges::copy(gains[0], &layer.coefficients[start]);
  for (int i = 0; graded && i < std::ssize(gains) * Strip::coefficientCount; ++i) {
    const int block = i / blockWidth;
    layer.coefficients[start + i] = gains[block / Strip::coefficientCount * blockWidth +
                                          i % blockWidth][block % Strip::coefficientCount];
  }
}

Address CubeOperator::addressOf(int node, const Layer& from) const {
  const int area = side_ * side_;
  const int scratch = node < cubeCount_ ? layers_[node / area].start.inScratch + node % area
                                        : scratchCount_ + node - cubeCount_;
  return {node - from.start.inField, scratch - from.start.inScratch};
}

bool CubeOperator::isLinked(const WallNode& node) const {
  const auto isCopy = [&](int id) { return id >= cubeCount_; };
  return isCopy(node.id) || std::ranges::any_of(node.links, isCopy, &std::pair<int, float>::first);
}

void CubeOperator::addRow(const WallNode& node) {
  const Lattice& lattice = grid_.lattice();
  const NodeGains gains = gainsOf(grid_.coefficientsOf(node), 1);
  const auto grounding = static_cast<float>(node.grounding / node.mass);
  Layer& layer = layers_[node.place.z + lattice.low.z];
  if (isLinked(node)) {
    LinkedRow& row =
        layer.linked.emplace_back(LinkedRow{addressOf(node.id, layer), gains[0], grounding});
    if (node.id >= cubeCount_) row.aOverB = gains[1];
    row.links.begin = static_cast<int>(layer.links.size());
    for (const auto& [other, weight] : node.links)
      layer.links.emplace_back(addressOf(other, layer), static_cast<float>(weight / node.mass));
    row.links.end = static_cast<int>(layer.links.size());
    return;
  }
  CubeRow& row = layer.rows.emplace_back(CubeRow{{}, node.id - layer.start.inField, gains[0]});
  row.weights[CubeRow::indexOf(0, 0, 0)] = grounding;
  for (const auto& [other, weight] : node.links) {
    const Index step = lattice.placeOf(other) - node.place;
    row.weights[CubeRow::indexOf(step.x, step.y, step.z)] = static_cast<float>(weight / node.mass);
  }
}

void CubeOperator::shareLayers() {
  constexpr int leastLayers = 8;
  // In nodes of open water.
  constexpr double workOfRow = 15;
  constexpr double workOfLinkedRow = 50;
  std::vector<double> work;
  std::vector<Rows> reads;
  for (int z = 0; z < side_; ++z) {
    const double open = std::numbers::pi * (square(0.42 * side_) - square(z - side_ / 2.0));
    const double solid = square(side_) - 1.0 * layers_[z].strips.size() * stripRows * blockWidth;
    work.push_back(std::max(0.0, open - solid));
    reads.push_back(Rows{z - 1, z + 2}.within({0, side_}));
  }
  for (const WallNode& node : grid_.wallNodes()) {
    if (node.plainConductance == 0)
      work[node.place.z + grid_.lattice().low.z] += isLinked(node) ? workOfLinkedRow : workOfRow;
  }
  std::partial_sum(work.begin(), work.end(), work.begin());
  std::vector<Rows> shares(std::clamp(side_ / leastLayers, 1, availableThreads()), Rows{0, side_});
  for (int i = 1; i < std::ssize(shares); ++i)
    shares[i - 1].end = shares[i].begin = static_cast<int>(
        std::ranges::lower_bound(work, work.back() * i / std::ssize(shares)) - work.begin());
  rounds_ = wavefrontRounds(reads, shares);
  const int area = side_ * side_;
  for (const Rows share : shares) {
    for (int i = 0; i < share.end - share.begin; ++i)
      layers_[share.begin + i].start = {
          (share.begin + i) * area,
          scratchCount_ + (i % scratchLayers + (i < scratchLayers ? 0 : scratchLayers)) * area};
    scratchCount_ += 2 * scratchLayers * area;
  }
  for (int z = 1; z + 1 < side_; ++z) {
    layers_[z].below = addressOf((z - 1) * area, layers_[z]);
    layers_[z].above = addressOf((z + 1) * area, layers_[z]);
  }
}

// For each column of blocks, in a layer that is so far from the middle.
std::vector<Rows> CubeOperator::reachAt(double height) const {
  const double middle = grid_.lattice().frame.middle();
  std::vector<Rows> reach(side_ / blockWidth);
  for (int block = 0; block < std::ssize(reach); ++block) {
    const double x =
        std::clamp<double>(middle, block * blockWidth, (block + 1) * blockWidth - 1) - middle;
    const int half = ceilToInt(std::sqrt(std::max(0.0, square(radius_) - x * x - height * height)));
    reach[block] = {side_ / 2 - half, side_ / 2 + half};
  }
  return reach;
}

// The nodes that the passes read and do not cover get P = 0 and Q = u, in place of what another
// layer has left in the scratch.
void CubeOperator::fillFringe(Pass pass, std::span<const Rows> reach, double height,
                              const StepFields& fields) const {
  const std::vector<Rows> read = reachAt(std::max(0.5, height - 1));
  const auto fill = [&](Rows rows, Rows covered, int column, auto width) {
    if (rows.empty()) return;
    for (const Rows part : {Rows{rows.begin - 1, covered.begin}, Rows{covered.end, rows.end + 1}}) {
      for (int at = part.begin * side_ + column; at < part.end * side_; at += side_) {
        pass == Pass::First ? std::fill_n(fields.p + at, int{width}, 0.0F)
                            : std::copy_n(fields.u + at, int{width}, fields.q + at);
      }
    }
  };
  constexpr std::integral_constant<int, 1> one;
  const auto count = static_cast<int>(reach.size());
  for (int block = 0; block < count; ++block) {
    fill(read[block], reach[block], block * blockWidth, std::integral_constant<int, blockWidth>());
    // Beyond the cube's edge a row runs on into the next.
    const bool isLow = 2 * block < count;
    if (isLow)
      fill(read[block], block > 0 ? reach[block - 1] : Rows{side_ / 2, side_ / 2},
           block * blockWidth - 1, one);
    if (2 * block + 1 >= count)
      fill(read[block], block + 1 < count ? reach[block + 1] : Rows{side_ / 2, side_ / 2},
           (block + 1) * blockWidth, one);
  }
}

void CubeOperator::apply(int tile, Pass pass, const StepFields& fields) {
  const double height = std::abs(tile - grid_.lattice().frame.middle());
  if (height > radius_ + 1) return;
  const Layer& layer = layers_[tile];
  const auto [inField, inScratch] = layer.start;
  const StepFields own{fields.u + inField, fields.v + inField, fields.p + inScratch,
                       fields.q + inScratch};
  const std::vector<Rows> reach = reachAt(height);
  if (pass != Pass::Third) fillFringe(pass, reach, height, own);
  sweepLayer(pass, layer, reach,
             {own, side_, static_cast<float>(square(timeStep())), nullptr, nullptr});
}

NodeValues CubeOperator::accelerationOf(const NodeValues& load) const {
  NodeValues result;
  for (const auto& [node, value] : load) {
    if (const double mass = grid_.massOf(node); mass > 0)
      result.emplace_hint(result.end(), node, value / mass);
  }
  return result;
}

NodeValues CubeOperator::laplacianOf(const NodeValues& values) const {
  std::unordered_map<int, double> load;
  for (const auto& entry : values) {
    const WallNode* own = grid_.wallNodeOf(entry.first);
    double diagonal = own != nullptr ? own->grounding : 0;
    grid_.forEachLink(entry.first, [&](int other, double weight) {
      diagonal += weight;
      load[other] -= weight * entry.second;
    });
    load[entry.first] += diagonal * entry.second;
  }
  return accelerationOf({load.begin(), load.end()});
}

}  // namespace

std::unique_ptr<SpatialOperator> cubeOperator(const Grid& grid) {
  return std::make_unique<CubeOperator>(grid);
}

}  // namespace farwave::spatial
