#include "solver/spatial/wall_samples.h"

#include "math/arithmetic.h"
#include "platform/parallel.h"

namespace farwave::spatial {

std::vector<SurfaceSample> samplesOf(int obstacle, const std::string& value,
                                     const Partition& partition) {
  const Lattice& lattice = partition.lattice();
  const double cell = lattice.frame.length();
  std::vector<SurfaceSample> samples;
  for (const SurfaceSample& own : surfaceRuleOf(partition.scene(), obstacle, value, 0.6 * cell)) {
    Vec3 normal = lattice.fromUser(own.place + cell * own.normal) - lattice.fromUser(own.place);
    for (const auto& [place, sign] : partition.imagesOf(own.place)) {
      samples.push_back({place, normal, own.area / square(cell), sign * own.value});
      normal.z = -normal.z;
    }
  }
  return samples;
}

void forEachWetSample(std::span<const SurfaceSample> samples, const Partition& partition,
                      const std::function<void(const SurfaceSample&, const Piece&)>& visit) {
  std::vector<std::optional<Piece>> homes(samples.size());
  parallelRows({0, static_cast<int>(samples.size())}, [&](Rows rows) {
    for (int i = rows.begin; i < rows.end; ++i)
      homes[i] = partition.homeOf(samples[i].place, samples[i].normal);
  });
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (const std::optional<Piece>& home = homes[i]; home && partition.isWet(*home))
      visit(samples[i], *home);
  }
}

std::vector<std::vector<WallTie>> tiesByObstacle(const Partition& partition) {
  std::vector<std::vector<WallTie>> ties(partition.scene().obstacles.size());
  for (const Piece& piece : partition.pieces()) {
    if (!partition.isWet(piece)) continue;
    for (const Tie& tie : tiesOf(piece, partition)) ties[tie.obstacle].push_back({piece, tie});
  }
  return ties;
}

// The edges along an axis carry the share n² of a wall's flux, where n is the normal's part along
// it. Among them a sample goes by bilinear tents, which keep its place.
void shareAmong(std::span<WallTie> ties, std::span<const SurfaceSample> samples) {
  const auto lineOf = [](int axis, Index node) {
    return std::array{axis, node[(axis + 1) % 3], node[(axis + 2) % 3]};
  };
  std::map<std::array<int, 3>, std::vector<WallTie*>> lines;
  for (WallTie& own : ties) {
    if (own.tie.axis >= 0) lines[lineOf(own.tie.axis, glm::round(own.place()))].push_back(&own);
  }
  std::vector<std::pair<WallTie*, double>> weights;
  for (const SurfaceSample& sample : samples) {
    weights.clear();
    double total = 0;
    for (int way = 0; way < 12; ++way) {
      const int axis = way / 4;
      const Index node = Index(glm::floor(sample.place)) + way % 2 * stepAlong((axis + 1) % 3) +
                         way / 2 % 2 * stepAlong((axis + 2) % 3);
      const auto line = lines.find(lineOf(axis, node));
      if (line == lines.end()) continue;
      Vec3 tent = 1.0 - glm::abs(sample.place - Vec3(node));
      tent[axis] = square(sample.normal[axis]);
      for (WallTie* own : line->second) {
        if (tent.x * tent.y * tent.z > 1e-12 && glm::dot(own->outward(), sample.normal) > 0 &&
            std::abs(glm::dot(own->place() - sample.place, sample.normal)) < 1)
          total += weights.emplace_back(own, tent.x * tent.y * tent.z).second;
      }
    }
    for (const auto& [own, weight] : weights) {
      const double area = sample.area * weight / total;
      own->area += area;
      own->mean += (sample.value - own->mean) * area / own->area;
    }
  }
}

}  // namespace farwave::spatial
