#include "field/earshot.h"

#include <algorithm>

#include "math/arithmetic.h"
#include "scene/emitter.h"
#include "scene/geometry.h"
#include "scene/profile.h"
#include "solver/plan.h"

namespace farwave {
namespace {

constexpr double leastSaving = 1.5;  // of the cell
constexpr std::size_t mostMedia = 64;

// The scene's media, and then open water.
class Earshot {
 public:
  explicit Earshot(const Scene& scene) : scene_(scene) {
    for (const Medium& medium : scene.media) {
      const ValueSpan speeds =
          ProfileReader::ofSpeed(medium, scene.waveSpeed).spanOver(medium.shape);
      const ValueSpan densities = ProfileReader::ofDensity(medium).spanOver(medium.shape);
      materials_.push_back(
          {speeds.least, {speeds.least * densities.least, speeds.most * densities.most}});
    }
    materials_.push_back({scene.waveSpeed, {scene.waveSpeed, scene.waveSpeed}});
  }

  // Of the amplitude, the least that an echo between any two of them leaves behind.
  [[nodiscard]] double leastLeak() const {
    double least = infinity;
    for (const Material& one : materials_) {
      for (const Material& other : materials_) least = std::min(least, leakOf(one, other));
    }
    return least;
  }

  // Whatever may show within so far of a place. A later medium covers an earlier one.
  void hearAround(Vec2 place, double reach) {
    for (std::size_t i = scene_.media.size(); i-- > 0;) {
      const double distance = signedDistance(scene_.media[i].shape, place);
      if (distance <= reach) materials_[i].isHeard = true;
      if (distance < -reach) return;
    }
    hearOpenWater();
  }

  void hearOpenWater() { materials_.back().isHeard = true; }

  // Of those that are heard, or that more than so much can leak into.
  double slowestPast(double leak) {
    double slowest = infinity;
    for (std::size_t round = 0; round < materials_.size(); ++round) {
      for (Material& own : materials_) {
        own.isHeard = own.isHeard || std::ranges::any_of(materials_, [&](const Material& other) {
                        return other.isHeard && leakOf(own, other) > leak;
                      });
        if (own.isHeard) slowest = std::min(slowest, own.slowest);
      }
    }
    return slowest;
  }

 private:
  struct Material {
    double slowest;
    ValueSpan impedances;
    bool isHeard = false;
  };

  static double leakOf(const Material& one, const Material& other) {
    return 2 * std::min(one.impedances.most / other.impedances.least,
                        other.impedances.most / one.impedances.least);
  }

  const Scene& scene_;
  std::vector<Material> materials_;
};

void hearSources(Earshot& earshot, const Scene& scene) {
  constexpr double beyondFootprint = gaussianReach / 3;
  for (const Source& source : scene.sources) {
    if (std::holds_alternative<PlaneWave>(source)) earshot.hearOpenWater();
    for (const Footprint& print : footprints(source))
      earshot.hearAround((print.from + print.to) / 2.0,
                         beyondFootprint * print.radius + glm::distance(print.from, print.to) / 2);
  }
  for (const Obstacle& obstacle : scene.obstacles) {
    if (!obstacle.value.empty()) earshot.hearAround({0, 0}, infinity);
  }
}

}  // namespace

std::optional<Plan> planWithinEarshot(const Plan& plan, const EventQuery& query) {
  const Scene& scene = plan.scene;
  if (plan.options.steady || plan.options.cell || plan.options.grid || plan.whole ||
      plan.units.space == Space::Full || scene.media.size() > mostMedia ||
      plan.speeds.fastest < leastSaving * plan.speeds.slowest)
    return std::nullopt;
  Earshot earshot(scene);
  if (earshot.leastLeak() > plan.tolerance) return std::nullopt;
  hearSources(earshot, scene);
  double latest = 0;
  std::optional<Event> last;
  for (std::size_t i = 0; i < query.count; ++i) {
    const Event event = query.eventAt(i);
    latest = std::max(latest, event.retardedTime + std::min(event.radius, 1.0));
    if (last && last->placeKey() == event.placeKey()) continue;
    last = event;
    event.radius > 2 ? earshot.hearOpenWater()
                     : earshot.hearAround(plan.units.userFromScene(event.position()), plan.cell);
  }
  // The leak comes once for each echo, of which there is at most one to a period. A cell that is
  // too large magnifies it by as much as it is too large.
  const double echoes = latest * plan.units.radius / plan.excitation.shortestWave;
  const double heard =
      earshot.slowestPast(plan.tolerance / (echoes + plan.speeds.fastest / plan.speeds.slowest));
  std::optional<Plan> coarser = resolvingSpeed(plan, heard);
  return coarser && coarser->cell >= leastSaving * plan.cell ? coarser : std::nullopt;
}

}  // namespace farwave
