#include "solver/spatial/wall_load.h"

#include <algorithm>

#include "math/arithmetic.h"
#include "platform/parallel.h"
#include "scene/diagnostic.h"
#include "scene/formula_bounds.h"
#include "solver/spatial/drive.h"
#include "solver/spatial/surface_rule.h"

namespace farwave::spatial {
namespace {

double finite(double value, int obstacle, Vec3 user) {
  if (!std::isfinite(value))
    throw Refusal({Code::DriveNotFinite,
                   {{ItemRef::List::Obstacles, static_cast<std::size_t>(obstacle), "value"}},
                   {user.x, user.y, user.z}});
  return value;
}

// In the lattice's places and units, with their images in a ground.
std::vector<SurfaceSample> samplesOf(const Scene& scene, int obstacle, const Grid& grid) {
  const Lattice& lattice = grid.lattice();
  const double cell = lattice.frame.length();
  std::vector<SurfaceSample> samples;
  for (const SurfaceSample& own : surfaceRuleOf(scene, obstacle, 0.6 * cell)) {
    Vec3 normal = lattice.fromUser(own.place + cell * own.normal) - lattice.fromUser(own.place);
    for (const auto& [place, sign] : imagesOf(own.place, grid)) {
      samples.push_back(
          {place, normal, own.area / square(cell), sign * finite(own.value, obstacle, own.place)});
      normal.z = -normal.z;
    }
  }
  return samples;
}

// The rays would give a face's area only to a third of a cell, so this is over the true surface.
NodeValues fluxOf(const Scene& scene, int obstacle, const Grid& grid) {
  const Partition& partition = grid.partition();
  std::vector<SurfaceSample> samples = samplesOf(scene, obstacle, grid);
  std::erase_if(samples, [](const SurfaceSample& sample) { return sample.value == 0; });
  std::vector<std::optional<Piece>> homes(samples.size());
  parallelRows({0, static_cast<int>(samples.size())}, [&](Rows rows) {
    for (int i = rows.begin; i < rows.end; ++i)
      homes[i] = partition.homeOf(samples[i].place, samples[i].normal);
  });
  NodeValues load;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (!homes[i] || !partition.isWet(*homes[i])) continue;
    const double flux = samples[i].value * samples[i].area * grid.elementOf(*homes[i]).conductance *
                        grid.lattice().frame.length();
    const std::array<int, 8> nodes = grid.nodesOf(*homes[i]);
    const CornerValues shares = sharesAt(samples[i].place - Vec3(homes[i]->cell));
    for (int corner = 0; corner < 8; ++corner) load[nodes[corner]] -= flux * shares[corner];
  }
  return load;
}

struct Pull {
  int node;
  double stiffness;
  Vec3 place;
  Vec3 outward;  // from the wall to its node
  int axis;
  double value = 0;
};

std::vector<Pull> pullsOf(int obstacle, const Grid& grid) {
  const Partition& partition = grid.partition();
  std::vector<Pull> pulls;
  for (const Piece& piece : partition.pieces()) {
    if (!partition.isWet(piece)) continue;
    for (const Tie& tie : tiesOf(piece, partition)) {
      if (tie.obstacle == obstacle)
        pulls.push_back(
            {grid.nodesOf(piece)[tie.corner], grid.elementOf(piece).conductance * tie.stiffness,
             Vec3(piece.cell) + tie.within, Vec3(cornerOf(tie.corner)) - tie.within, tie.axis});
    }
  }
  return pulls;
}

// Whether the value jumps within a cell of a tie, or bends there as no wave of the grid does.
bool isRough(const Formula& formula, std::span<const Pull> pulls, const Lattice& lattice) {
  FormulaBounds bounds(formula);
  const double cell = lattice.frame.length();
  double peak = 0;
  for (const Pull& pull : pulls) peak = std::max(peak, std::abs(pull.value));
  return std::ranges::any_of(pulls, [&](const Pull& pull) {
    const Vec3 user = lattice.toUser(pull.place);
    return std::ranges::any_of(std::array{Along::X, Along::Y, Along::T}, [&](Along along) {
      const Enclosure found = bounds.over(user - cell, user + cell, along);
      return found.jump > 0 || found.curvature * square(cell) > peak;
    });
  });
}

// The tents about the grid's lines along an axis sum to 1 on any wall that those lines cross. So a
// tie that takes the mean under its tent leaves no part of the value out, and counts none twice.
void takeMeans(std::span<Pull> pulls, std::span<const SurfaceSample> samples) {
  const auto lineOf = [](int axis, Index node) {
    return std::array{axis, node[(axis + 1) % 3], node[(axis + 2) % 3]};
  };
  std::map<std::array<int, 3>, std::vector<std::size_t>> lines;
  for (std::size_t i = 0; i < pulls.size(); ++i)
    lines[lineOf(pulls[i].axis, glm::round(pulls[i].place))].push_back(i);
  std::vector<Vec2> sums(pulls.size(), Vec2(0));
  for (const SurfaceSample& sample : samples) {
    for (int way = 0; way < 12; ++way) {
      const int axis = way / 4;
      const Index node = Index(glm::floor(sample.place)) + way % 2 * stepAlong((axis + 1) % 3) +
                         way / 2 % 2 * stepAlong((axis + 2) % 3);
      const auto line = lines.find(lineOf(axis, node));
      if (line == lines.end()) continue;
      Vec3 tent = 1.0 - glm::abs(sample.place - Vec3(node));
      tent[axis] = std::abs(sample.normal[axis]) * sample.area;
      for (const std::size_t i : line->second) {
        if (glm::dot(pulls[i].outward, sample.normal) > 0 &&
            std::abs(glm::dot(pulls[i].place - sample.place, sample.normal)) < 1)
          sums[i] += tent.x * tent.y * tent.z * Vec2(sample.value, 1);
      }
    }
  }
  for (std::size_t i = 0; i < pulls.size(); ++i) {
    if (sums[i][1] > 0) pulls[i].value = sums[i][0] / sums[i][1];
  }
}

NodeValues pullOf(const Scene& scene, int obstacle, const Grid& grid) {
  const Lattice& lattice = grid.lattice();
  Formula formula(scene.obstacles[obstacle].value, Space::Full);
  std::vector<Pull> pulls = pullsOf(obstacle, grid);
  for (Pull& pull : pulls) {
    const Vec3 user = lattice.toUser(pull.place);
    pull.value = finite(formula.at(user), obstacle, user) *
                 (lattice.isImage(pull.place) ? imagesOf(user, grid).back().second : 1);
  }
  if (isRough(formula, pulls, lattice)) takeMeans(pulls, samplesOf(scene, obstacle, grid));
  NodeValues load;
  for (const Pull& pull : pulls) load[pull.node] += pull.stiffness * pull.value;
  return load;
}

}  // namespace

NodeValues wallLoadOf(const Scene& scene, int obstacle, const Grid& grid) {
  NodeValues load = scene.obstacles[obstacle].boundary == Boundary::Soft
                        ? pullOf(scene, obstacle, grid)
                        : fluxOf(scene, obstacle, grid);
  std::erase_if(load, [](const auto& entry) { return entry.first < 0 || entry.second == 0; });
  return load;
}

}  // namespace farwave::spatial
