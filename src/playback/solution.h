#pragma once

#include <limits>
#include <memory>
#include <optional>
#include <vector>

#include "field/slab_record.h"
#include "solver/plan.h"

namespace farwave {

class ConeSlice;

struct SolvedSlab {
  SlabSpan span;
  double innerRadius = 0;
  double scenePeak = 0;
  double farPeak = 0;
  // Each is null while it is out of memory.
  std::shared_ptr<const SlabVolumes> overview = {};
  std::shared_ptr<const SlabVolumes> detail = {};
  // For want of memory, the detail has the overview's inner volume, and a compact outer one.
  bool coarseCore = false;
  LastingWaves lasting = {};
};

// A solve as far as it has come. It never changes, so any thread may read it.
struct Solution {
  std::shared_ptr<const Plan> plan;
  std::vector<SolvedSlab> slabs = {};
  bool finished = false;
  // In the user's time. Waves among the obstacles were followed until then, and lost after,
  // for one slab. That may end, if they were fading.
  double resolvedUntil = std::numeric_limits<double>::infinity();
  std::optional<int> firstUnresolvedSlab = {};
  std::shared_ptr<const ConeSlice> slice = {};  // null unless Ω′ is drawn
  Diagnostics warnings = {};                    // the plan's, and then the solve's own
  bool settles = true;  // no endless tone has been found to sound in a closed room with no loss

  // The user's time up to which the whole plane is solved; infinite once finished.
  [[nodiscard]] double solvedUntil() const;
  // −1 ahead of the first chart, where u is 0; slabs.size() where the solve has yet to come.
  [[nodiscard]] int slabAt(const Event& event) const;
  // Whether the slab lies past the work allowed, so that its volumes are no result.
  [[nodiscard]] bool isUnresolved(int slab) const { return slab == firstUnresolvedSlab; }
  // u where it is known, from the overview if the detail is out of memory. It means nothing inside
  // an obstacle.
  [[nodiscard]] std::optional<double> sample(const Event& event) const;
};

}  // namespace farwave
