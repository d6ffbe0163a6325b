#include "solver/source/moments.h"

namespace farwave {
namespace {

// ∫F dt and −∫tF dt for a spot of height 1.
Moments momentsInTime(const Driver& driver) {
  const Burst& burst = driver.burst;
  Moments moments;
  const auto integrate = [&](double first, double last) {
    constexpr int steps = 1024;
    const double duration = (last - first) / steps / burst.frequency;
    for (int i = 0; i < steps; ++i) {
      const double cycle = std::lerp(first, last, (i + 0.5) / steps);
      const double push = driver.strength * driver.signal(cycle) * duration;
      moments.impulse += push;
      moments.offset -= push * (burst.delay + cycle / burst.frequency);
    }
  };
  // Each whole cycle between the ramps adds the same, and no impulse.
  const double whole = std::max(0.0, std::floor(burst.cycles - 2));
  if (whole > 0) {
    integrate(1, 2);
    moments = {moments.offset * whole, 0};
  }
  const double ramp = std::min(1.0, burst.cycles / 2);
  integrate(0, ramp);
  integrate(ramp + whole, burst.cycles - ramp);
  integrate(burst.cycles - ramp, burst.cycles);
  // What is left of a balanced burst is the quadrature's error, which would outlast the true wake.
  if (std::abs(moments.impulse) < 1e-7 * std::abs(driver.strength) / burst.frequency) {
    moments.impulse = 0;
  }
  return moments;
}

// density(position) gives the moments for each unit of area.
template <class Density>
void integrateOver(const Spot& spot, const Terrain& terrain, const Rooms& rooms, Density density,
                   std::vector<Moments>& totals) {
  const double step = terrain.finestCell;
  const Vec2 middle = (spot.from + spot.to) / 2.0;
  const Vec2 extent = (glm::abs(spot.to - middle) + spot.reach()) / step;
  for (int y = -floorToInt(extent.y); y <= extent.y; ++y) {
    for (int x = -floorToInt(extent.x); x <= extent.x; ++x) {
      const Vec2 position = middle + Vec2(x, y) * step;
      const double area =
          std::clamp(terrain.distanceAt(position) / step + 0.5, 0.0, 1.0) * step * step;
      const int room = area > 0 ? rooms.at(position) : -1;
      if (room < 0) continue;
      const Moments local = density(position);
      totals[room].offset += local.offset * area;
      totals[room].impulse += local.impulse * area;
      totals[room].grossImpulse += std::abs(local.impulse) * area;
    }
  }
}

}  // namespace

std::vector<Moments> momentsByRoom(const Emitters& emitters, const Terrain& terrain,
                                   const Rooms& rooms, const std::function<double(Vec2)>& weight) {
  std::vector<Moments> totals(rooms.all().size());
  const auto weighted = [&](Vec2 position, double offset, double impulse) {
    const double factor = weight && (offset != 0 || impulse != 0) ? weight(position) : 1;
    return Moments{factor * offset, factor * impulse};
  };
  for (Release release : emitters.releases) {
    integrateOver(
        release.spot(), terrain, rooms,
        [&](Vec2 position) {
          const Release::Values values = release.at(position);
          return weighted(position, values.displacement, values.velocity);
        },
        totals);
  }
  for (const Driver& driver : emitters.drivers) {
    const Moments peak = momentsInTime(driver);
    integrateOver(
        driver.spot, terrain, rooms,
        [&](Vec2 position) {
          const double shape = driver.spot.at(position);
          return weighted(position, peak.offset * shape, peak.impulse * shape);
        },
        totals);
  }
  return totals;
}

}  // namespace farwave
