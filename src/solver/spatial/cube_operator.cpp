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

// A strip loads two rows more than it has. A taller one would be a poor stream for the prefetcher.
constexpr int stripRows = 8;

using NodeGains = std::array<float, Strip::coefficientCount>;

class CubeOperator : public SpatialOperator {
 public:
  explicit CubeOperator(const Grid& grid);

  [[nodiscard]] double timeStep() const override { return grid_.timeStep(); }
  [[nodiscard]] int nodeCount() const override { return grid_.nodeCount(); }
  [[nodiscard]] NodeField zeroField() const override {
    return {grid_.nodeCount(), side_ * (side_ + 1)};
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
  void addStrip(Layer& layer, int column, Rows rows) const;
  void addRow(const WallNode& node);
  void shareLayers();

  const Grid& grid_;
  int side_;
  std::vector<Layer> layers_;
  std::vector<Round> rounds_;
  double radius_ = 0;
};

CubeOperator::CubeOperator(const Grid& grid)
    : grid_(grid), side_(grid.lattice().frame.side), layers_(side_) {
  parallelRows({0, side_}, [&](Rows part) {
    for (int z = part.begin; z < part.end; ++z) {
      Layer& layer = layers_[z];
      layer.z = z;
      const NodeGains open = gainsOf(grid.coefficientsIn(1), 1);
      layer.coefficients.assign(open.begin(), open.end());
      layer.coefficients.resize(blockWidth);
      for (int y = 0; y < side_; y += stripRows) {
        for (int column = 0; column < side_; column += blockWidth)
          addStrip(layer, column, {y, y + stripRows});
      }
    }
  });
  for (const WallNode& node : grid.wallNodes()) {
    if (node.plainConductance == 0) addRow(node);
  }
  shareLayers();
}

void CubeOperator::addStrip(Layer& layer, int column, Rows rows) const {
  const Lattice& lattice = grid_.lattice();
  const Index first = Index(column, rows.begin, layer.z) - lattice.low;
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

void CubeOperator::addRow(const WallNode& node) {
  const Lattice& lattice = grid_.lattice();
  const auto isCopy = [&](int id) { return id >= side_ * side_ * side_; };
  const NodeGains gains = gainsOf(grid_.coefficientsOf(node), 1);
  const auto grounding = static_cast<float>(node.grounding / node.mass);
  Layer& layer = layers_[node.place.z + lattice.low.z];
  if (isCopy(node.id) || std::ranges::any_of(node.links, isCopy, &std::pair<int, float>::first)) {
    LinkedRow& row =
        layer.linked.emplace_back(LinkedRow{node.id, gains[0], grounding, {}, node.links});
    if (isCopy(node.id)) row.aOverB = gains[1];
    for (auto& [other, weight] : row.links) weight = static_cast<float>(weight / node.mass);
    return;
  }
  CubeRow& row = layer.rows.emplace_back(CubeRow{{}, node.id, gains[0]});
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
  for (const Layer& layer : layers_) {
    const double open = std::numbers::pi * (square(0.42 * side_) - square(layer.z - side_ / 2.0));
    const double solid = square(side_) - 1.0 * layer.strips.size() * stripRows * blockWidth;
    work.push_back(std::max(0.0, open - solid) + workOfRow * layer.rows.size() +
                   workOfLinkedRow * layer.linked.size());
    reads.push_back(Rows{layer.z - 1, layer.z + 2}.within({0, side_}));
  }
  std::partial_sum(work.begin(), work.end(), work.begin());
  std::vector<Rows> shares(std::clamp(side_ / leastLayers, 1, availableThreads()), Rows{0, side_});
  for (int i = 1; i < std::ssize(shares); ++i)
    shares[i - 1].end = shares[i].begin = static_cast<int>(
        std::ranges::lower_bound(work, work.back() * i / std::ssize(shares)) - work.begin());
  rounds_ = wavefrontRounds(reads, shares);
}

void CubeOperator::apply(int tile, Pass pass, const StepFields& fields) {
  const double middle = grid_.lattice().frame.middle();
  if (std::abs(tile - middle) > radius_) return;
  std::vector<Rows> reach(side_ / blockWidth);
  for (int block = 0; block < std::ssize(reach); ++block) {
    const double x =
        std::clamp<double>(middle, block * blockWidth, (block + 1) * blockWidth - 1) - middle;
    const int half =
        ceilToInt(std::sqrt(std::max(0.0, square(radius_) - x * x - square(tile - middle))));
    reach[block] = {side_ / 2 - half, side_ / 2 + half};
  }
  sweepLayer(pass, layers_[tile], reach,
             {fields, side_, static_cast<float>(square(timeStep())), nullptr, nullptr});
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
