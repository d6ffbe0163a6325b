#pragma once

#include "math/event.h"

namespace farwave {

// Squeezes the plane at one time into the unit disc, keeping angles. Any fixed squeeze would thin
// the wave below a pixel within seconds, so a band of the disc is kept for the stretch behind the
// front, and travels with it once the front has left the scene. All is in scene units.
class DiscMap {
 public:
  explicit DiscMap(double time);

  [[nodiscard]] double discRadiusOf(double radius) const;
  // The direction of the result is +x.
  [[nodiscard]] Event eventAt(double discRadius) const;

 private:
  [[nodiscard]] double discRadiusBehindFront(double behind) const;

  double time_;
  double front_;
};

}  // namespace farwave
