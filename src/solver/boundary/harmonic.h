#pragma once

#include <optional>
#include <vector>

#include "solver/boundary/solids.h"

namespace farwave {

// The shape of a very slow wave around the obstacles: the harmonic function that is zero on the
// soft ones, has no flux into the others, and tends to ln(r/capacity). Found by boundary elements.
class Harmonic {
 public:
  // Nothing if the outlines are too long for a dense solve. There must be a soft obstacle outside.
  static std::optional<Harmonic> around(const Solids& solids);

  [[nodiscard]] double at(Vec2 position) const;
  [[nodiscard]] double logCapacity() const { return -constant_; }

  struct Panel {
    Vec2 from{0, 0};
    Vec2 along{1, 0};  // a unit vector, with the solid on its left
    double length = 0;
    bool soft = true;
    double charge = 0;  // for each unit of length
  };

 private:
  std::vector<Panel> panels_;
  double constant_ = 0;
};

}  // namespace farwave
