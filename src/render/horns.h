#pragma once

#include <vector>

#include "render/cone_view.h"
#include "render/painter.h"

namespace farwave {

// The obstacles as they stand in the cone, where each shrinks towards the tip.
class Horns {
 public:
  explicit Horns(const Plan& plan);

  void paintSlice(Painter& painter, const ConeProjection& view, const Inks& inks) const;
  // The part between two times, in scene units. The second may be infinite.
  void paintOrbit(Painter& painter, const ConeProjection& view, const Inks& inks, Vec2 times) const;

  // A place on a horn for its label to point to, if the view shows any.
  [[nodiscard]] std::optional<Vec2> landmark(const ConeProjection& view, ConeMode mode) const;

 private:
  // In scene units: the stretches of the slice that are solid, and the largest shapes' outlines.
  std::vector<std::pair<Vec2, Vec2>> stretches_;
  std::vector<Path> outlines_;
};

}  // namespace farwave
