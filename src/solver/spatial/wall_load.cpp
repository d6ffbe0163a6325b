#include "solver/spatial/wall_load.h"

#include <algorithm>

#include "math/arithmetic.h"
#include "scene/diagnostic.h"
#include "scene/formula_bounds.h"
#include "solver/spatial/wall_samples.h"

namespace farwave::spatial {
namespace {

double finite(double value, int obstacle, Vec3 user) {
  if (!std::isfinite(value))
    throw Refusal({Code::DriveNotFinite,
                   {{ItemRef::List::Obstacles, static_cast<std::size_t>(obstacle), "value"}},
                   {user.x, user.y, user.z}});
  return value;
}

NodeValues fluxOf(const std::string& value, int obstacle, const Grid& grid) {
  std::vector<SurfaceSample> samples = samplesOf(obstacle, value, grid.partition());
  std::erase_if(samples, [](const SurfaceSample& sample) { return sample.value == 0; });
  NodeValues load;
  forEachWetSample(samples, grid.partition(), [&](const SurfaceSample& sample, const Piece& piece) {
    const double flux = finite(sample.value, obstacle, grid.lattice().toUser(sample.place)) *
                        sample.area * grid.elementOf(piece).conductance *
                        grid.lattice().frame.length();
    const std::array<int, 8> nodes = grid.nodesOf(piece);
    const CornerValues shares = sharesAt(sample.place - Vec3(piece.cell));
    for (int corner = 0; corner < 8; ++corner) load[nodes[corner]] -= flux * shares[corner];
  });
  return load;
}

// Whether the value jumps within a cell of a tie, or bends there as no wave of the grid does.
bool isRough(Formula& formula, std::span<const WallTie> ties, const Lattice& lattice) {
  FormulaBounds bounds(formula);
  const double cell = lattice.frame.length();
  double peak = 0;
  for (const WallTie& own : ties)
    peak = std::max(peak, std::abs(formula.at(lattice.toUser(own.place()))));
  return std::ranges::any_of(ties, [&](const WallTie& own) {
    const Vec3 user = lattice.toUser(own.place());
    return std::ranges::any_of(std::array{Along::X, Along::Y, Along::T}, [&](Along along) {
      const Enclosure found = bounds.over(user - cell, user + cell, along);
      return found.jump > 0 || found.curvature * square(cell) > peak;
    });
  });
}

// A smooth value is best taken at each tie's own place.
NodeValues pullOf(const std::string& value, int obstacle, const Grid& grid) {
  const Partition& partition = grid.partition();
  const Lattice& lattice = grid.lattice();
  Formula formula(value, Space::Full);
  std::vector<WallTie> ties = std::move(tiesByObstacle(partition)[obstacle]);
  if (isRough(formula, ties, lattice)) shareAmong(ties, samplesOf(obstacle, value, partition));
  NodeValues load;
  for (const WallTie& own : ties) {
    const Vec3 user = lattice.toUser(own.place());
    const double sign = lattice.isImage(own.place()) ? partition.signOfImages() : 1;
    load[grid.nodesOf(own.piece)[own.tie.corner]] +=
        grid.elementOf(own.piece).conductance * own.tie.stiffness *
        finite(own.area > 0 ? own.mean : sign * formula.at(user), obstacle, user);
  }
  return load;
}

}  // namespace

NodeValues wallLoadOf(const Scene& scene, int obstacle, const Grid& grid) {
  const Obstacle& own = scene.obstacles[obstacle];
  NodeValues load = (own.boundary == Boundary::Soft ? pullOf : fluxOf)(own.value, obstacle, grid);
  std::erase_if(load, [](const auto& entry) { return entry.first < 0 || entry.second == 0; });
  return load;
}

}  // namespace farwave::spatial
