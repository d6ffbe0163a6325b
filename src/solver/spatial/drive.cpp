#include "solver/spatial/drive.h"

#include <numbers>

#include "math/arithmetic.h"
#include "scene/body_geometry.h"
#include "solver/spatial/interpolant.h"
#include "solver/spatial/wall_load.h"

namespace farwave::spatial {
namespace {

using std::numbers::pi;

// F at the nodes. A tone that is narrower than a cell is summed from points, by Gauss and Hermite's
// rule.
NodeValues forceOf(const Tone& tone, const Grid& grid, const SpatialOperator& space) {
  const GridFrame& frame = grid.lattice().frame;
  const double sigma = tone.sigma / frame.length();
  const double height = tone.amplitude * square(2 * pi * tone.burst.frequency * frame.duration());
  const Material& around =
      grid.material(mediumIndexAt(grid.partition().scene(), {tone.center, tone.z}) + 1);
  const double strength =
      around.conductance *
      (tone.isPoint() ? 4 * pi * tone.amplitude / frame.length()
                      : height * around.squaredSlowness * std::pow(2 * pi * square(sigma), 1.5));
  NodeValues force;
  NodeValues load;
  for (const std::pair<Vec3, double>& image : grid.partition().imagesOf({tone.center, tone.z})) {
    if (sigma >= 1)
      sampleGaussian(grid, image.first, sigma,
                     [&](int node, double value) { force[node] += image.second * height * value; });
    const int count = tone.isPoint() ? 1 : sigma < 1 ? 27 : 0;
    for (int i = 0; i < count; ++i) {
      const Vec3 step = Vec3(Index(i % 3, i / 3 % 3, i / 9) - 1);
      const double share = tone.isPoint() ? 1 : std::pow(0.25, glm::dot(step, step)) * 8 / 27;
      for (const auto& [node, weight] :
           weightsAt(grid, image.first + std::sqrt(3.0) * sigma * step))
        load[node] += image.second * strength * share * weight;
    }
  }
  return sigma >= 1 ? force : space.accelerationOf(load);
}

// A wall's load goes through the step's polynomial with K·u, which makes a flux too strong by
// (s + Δt²)·ω²/12. Dampers that are spread about the wall take γ²ω² of it, with γ as in Damping.
double bendOfFlux(const NodeValues& load, int obstacle, const Grid& grid) {
  double slowness = 0;
  for (const auto& [node, value] : load) {
    const WallNode* own = grid.wallNodeOf(node);
    slowness += own != nullptr ? own->squaredSlowness
                               : grid.bulkAt(grid.lattice().placeOf(node)).squaredSlowness;
  }
  Vec2 leads(0);
  for (const WallDamper& damper : grid.dampers()) {
    if (damper.obstacle == obstacle) leads += damper.strength * Vec2(square(damper.lead), 1);
  }
  const double step2 = square(grid.timeStep());
  return (slowness / std::ssize(load) / step2 + 1) / 12 -
         (leads[1] > 0 ? leads[0] / leads[1] / step2 : 0);
}

}  // namespace

void sampleGaussian(const Grid& grid, Vec3 centre, double sigma,
                    const std::function<void(int, double)>& visit) {
  const Lattice& lattice = grid.lattice();
  const double reach = gaussianReach * sigma;
  const auto sample = [&](int node, Index place) {
    const double distance = glm::distance(Vec3(place), centre);
    if (distance < reach && grid.massOf(node) > 0)
      visit(node, std::exp(-square(distance / sigma) / 2));
  };
  const Index first = glm::ceil(centre - reach);
  const Index last = glm::floor(centre + reach);
  for (int z = first.z; z <= last.z; ++z) {
    for (int y = first.y; y <= last.y; ++y) {
      for (int x = first.x; x <= last.x; ++x) sample(lattice.nodeAt({x, y, z}), {x, y, z});
    }
  }
  for (int node = lattice.frame.side * lattice.frame.side * lattice.frame.side;
       node < grid.nodeCount(); ++node)
    sample(node, grid.wallNodeOf(node)->place);
}

// As in the plane, δt²u gains Δt²·(F + Δt²·(F_tt − L·F)/12) from a tone.
Drive::Drive(const Scene& scene, double amplitude, const Grid& grid, const Leapfrog& leapfrog)
    : sceneStep_(grid.timeStep() * grid.lattice().frame.cell) {
  const Units& units = grid.lattice().frame.units;
  const double step2 = square(grid.timeStep());
  const auto add = [&](const Burst& burst, NodeValues kick, double bend) {
    for (auto& entry : kick) entry.second /= amplitude;
    ForcingTerm term;
    term.burst = inSceneUnits(burst, units);
    pushes_.push_back({term, NodeWeights(kick), bend});
  };
  for (const Source& source : scene.sources) {
    const auto* tone = std::get_if<Tone>(&source);
    if (tone == nullptr) continue;
    const NodeValues force = forceOf(*tone, grid, leapfrog.space());
    NodeValues kick = leapfrog.space().laplacianOf(force);
    for (auto& [node, value] : kick) value *= -step2 * step2 / 12;
    for (const auto& [node, value] : force) kick[node] += step2 * value;
    add(tone->burst, std::move(kick), 1.0 / 12);
  }
  for (int index = 0; index < std::ssize(scene.obstacles); ++index) {
    const Obstacle& obstacle = scene.obstacles[index];
    if (!obstacle.isDriven()) continue;
    const NodeValues load = wallLoadOf(scene, index, grid);
    if (load.empty()) continue;
    add(obstacle.burst, leapfrog.responseTo(load),
        obstacle.boundary == Boundary::Soft ? 0 : bendOfFlux(load, index, grid));
  }
}

void Drive::apply(std::int64_t level, CoreFields& fields) const {
  const double time = level * sceneStep_;
  for (const auto& [term, kick, bend] : pushes_) {
    if (term.soundsWithin(time, sceneStep_))
      kick.kick(fields, term.overStep(time, sceneStep_, bend));
  }
}

}  // namespace farwave::spatial
