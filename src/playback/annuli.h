#pragma once

#include <functional>
#include <vector>

#include "playback/projection.h"
#include "playback/solution.h"

namespace farwave {

// At one time each volume of each slab owns an annulus about the scene's centre.
struct Annulus {
  int slab = 0;  // as Solution::slabAt, but never −1
  bool inner = false;
  Vec2 rings{0, 0};     // the first is in it, the second is not
  double lastRing = 0;  // the last that is

  [[nodiscard]] double width() const { return rings[1] - rings[0]; }
};

// Splits a range of ring numbers, from the centre outward. The radius must grow with the number.
std::vector<Annulus> annuliIn(const Solution& solution, Vec2 rings,
                              const std::function<Event(double ring)>& eventOnRing);

// The same for a shot's pixels as they were `delay` earlier, in scene units.
std::vector<Annulus> annuliOf(const Solution& solution, const Projection& projection, double delay);

// The frequency of the sources that are shown, if they all have the same one.
std::optional<double> soleFrequency(const Plan& plan);

// The moments that make up a shot, as delays: one for u, and several for its mean square.
std::vector<double> delaysOf(const Plan& plan, const Shot& shot);

// Whether the solve has come far enough for every pixel.
bool reaches(const Solution& solution, const Shot& shot);

// The earliest slab that a shot shows within its seam; past the last if there is none.
int firstCoreIn(const Solution& solution, const Shot& shot);

// The solved slabs in a shot, with those that take up most of it first.
std::vector<int> slabsIn(const Solution& solution, const Shot& shot);

}  // namespace farwave
