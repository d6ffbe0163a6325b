#pragma once

#include <array>
#include <optional>
#include <vector>

#include "field/slab_record.h"
#include "field/volume_builder.h"
#include "solver/coupled_stepper.h"

namespace farwave {

// The s − r at which a polar chart starts, over the matching radius. An older chart keeps
// its rings at steadier radii, and a younger one has a V that varies less from the matching radius
// to infinity.
inline constexpr double ageOverMatchingRadius = 4;

// For a texel by a wall. One in a solid takes the nearest node in use, so that no dark seam runs
// along a hard wall.
int nearestNodeInUse(const Discretisation& grid, Cell place, int nodesPerTexel);

// Packs the core and the exterior into volumes as the solve passes, one chart after another.
class StepperPacker {
 public:
  StepperPacker(const CoupledStepper& stepper, int nodesPerTexel, double amplitude);

  // The background, which changes too slowly to matter within the chart, is added to every layer.
  void begin(const SlabSpan& span, const StepperState& state, const SlabVolumes* background);
  void observe(const StepperState& state);
  SlabRecord finish();

 private:
  // A texel by a wall takes one node's value as it is.
  struct Copy {
    int texel;
    int node;
  };

  [[nodiscard]] Volume innerShape() const;
  [[nodiscard]] Volume outerShape() const;
  [[nodiscard]] Event eventOnRing(int ring, int layer) const;
  void findCopies();
  [[nodiscard]] std::vector<float> backgroundOf(const Volume& shape,
                                                const SlabVolumes& background) const;
  void sharpenCore(const NodeField& u, Rows rows);
  void packCore(const NodeField& u);
  void tabulateExterior(const ExteriorHistory& history, std::int64_t sample, Rows rings);
  void packExterior();

  const CoupledStepper& stepper_;
  const CoreLayout& layout_;
  int stride_;  // nodes from texel to texel
  int samplesPerLayer_;
  double amplitude_;
  int side_;
  int firstNode_;  // each way
  int rings_;
  int directionsPerTurn_;
  std::unique_ptr<AngularBasis> basis_;
  AngularGrid angles_;
  std::vector<int> rowMargins_;  // texels at either end of each row that no picture reads
  std::vector<Copy> copies_;
  std::vector<std::vector<float>> bases_;

  SlabSpan span_;
  std::optional<VolumeBuilder> inner_;
  std::optional<VolumeBuilder> outer_;
  std::array<std::vector<float>, 2> backgrounds_;
  std::int64_t nextSample_ = 0;
  int tabulated_ = 0;
  float farPeak_ = 0;
  std::vector<float> innerLayer_;
  std::vector<float> outerLayer_;
  AlignedFloats modes_;
  AlignedFloats circles_;
  std::array<std::vector<float>, 3> tables_;  // of the exterior, at three samples in a row
};

}  // namespace farwave
