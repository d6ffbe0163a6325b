#include "solver/tail/ring_modes.h"

#include <numbers>

#include "scene/plane_wave.h"
#include "solver/exterior/harmonics.h"

namespace farwave {

using std::numbers::pi;

// With no walls: the mean, and then a cosine and a sine for each order; about an axis, one for
// each.
RingModes::RingModes(Space space, const Sectors& sectors, int highestDegree)
    : space_(space), highestDegree_(highestDegree) {
  if (!sectors.empty()) {
    betweenWalls_.emplace(space, sectors, besselOrder(space, highestDegree) + 0.6);
    orders_ = betweenWalls_->orders();
    norms_ = betweenWalls_->norms();
  }
  for (int degree = 0; degree <= highestDegree && sectors.empty(); ++degree) {
    const int copies = space == Space::Plane && degree > 0 ? 2 : 1;
    orders_.insert(orders_.end(), copies, besselOrder(space, degree));
    norms_.insert(norms_.end(), copies, 2 * pi / (space == Space::Plane ? copies : orders_.back()));
  }
  bessels_ = MacdonaldFunctions(orders_);
}

std::vector<double> RingModes::at(Vec2 direction, double slack) const {
  if (betweenWalls_)
    return betweenWalls_->at(bearingOf(betweenWalls_->sectors(), direction, slack));
  std::vector<double> values;
  values.reserve(orders_.size());
  forEachHarmonic(space_, direction, highestDegree() + 1, [&](int degree, Vec2 turn) {
    values.push_back(turn.x);
    if (degree > 0 && space_ == Space::Plane) values.push_back(turn.y);
  });
  return values;
}

// A wave that runs along a wall is half of one from each side of it.
std::vector<double> RingModes::ofPlaneWave(Vec2 heading) const {
  const Vec2 aside = leftOf(heading) * (betweenWalls_ ? grazingAngle : 0);
  std::vector<double> factors = at(-heading - aside, 0);
  const std::vector<double> others = at(-heading + aside, 0);
  for (int mode = 0; mode < count(); ++mode)
    factors[mode] =
        (factors[mode] + others[mode]) * (space_ == Space::Plane ? pi : 2 * pi) / norms_[mode];
  return factors;
}

}  // namespace farwave
