#pragma once

#include <map>
#include <memory>
#include <vector>

#include "playback/projection.h"
#include "playback/solution.h"

namespace farwave {

// Whether the shortest wave is too thin for the pixels of a flat view. Sampling would then find it
// in some pixels and miss it in others, so the view shows the wave's peaks.
bool showsPeaks(const Plan& plan, const Projection& projection);

// The largest |u| near each ring of pixels, all round.
struct FrontBand {
  static constexpr int columns = 181;  // from −π to π, both included

  Vec2 rings{0, 0};          // from the start of the first row to the end of the last
  std::vector<float> peaks;  // row by row, in multiples of the unit asked for
};

// Finds the peaks of the waves that have left the core, however thin they are.
class FrontPeaks {
 public:
  // Each front is at least a few pixels wide. There are no rows if none is in view.
  FrontBand bandIn(const Solution& solution, const Projection& projection, double unit);

 private:
  // Of one slab at one distance, with the spreading made up for: a row for each step of its clock.
  struct SlabPeaks {
    std::weak_ptr<const SlabVolumes> volumes;
    double distance = 0;
    std::vector<float> rows;
  };

  const std::vector<float>& rowsOf(const Plan& plan, const SolvedSlab& slab, double distance);

  std::map<int, SlabPeaks> charts_;
};

}  // namespace farwave
