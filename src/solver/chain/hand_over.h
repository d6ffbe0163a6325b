#pragma once

#include "solver/chain/stage.h"
#include "solver/grid/resample.h"

namespace farwave {

// Gives a chart its first two levels from the chart before it. As the earlier chart is stepped, its
// columns are interpolated in τ onto the surfaces that those levels are in it. The surfaces are
// then interpolated in ξ. It serves any number of charts in turn.
class HandOver : public Observer {
 public:
  // The later apex is `shift` after the earlier one. The stages must outlive this.
  HandOver(const Stage& from, const Stage& to, double shift);

  // Call before each run.
  void reset();
  void observe(const LevelView& view) override;
  // Call after the run, with the later chart's apex.
  void finish(double apex, Fields& fields);

 private:
  struct Sheet {
    int sourceGrid = 0;
    double tau = 0;  // in the later chart
    bool ofMemory = false;
    Surface surface;
    TapPolynomials taps;
    double reach = 0;
    Plane values;
  };

  // The ring inner ≤ |cell| < outer of a new level, and the sheet that it comes from.
  struct Ring {
    int sheet = 0;
    double inner = 0;
    double outer = 0;
    Remap map;
  };

  struct NewLevel {
    int grid = 0;
    int level = 0;
    std::vector<Ring> rings = {};
    Plane transformed = {};  // V, before it is turned into Y
    Plane scale = {};        // around boundaries; empty if there are none
  };

  Ring makeRing(int sourceGrid, const Slice& target, double inner, double outer, bool ofMemory);
  void planLevel(int grid, int level);
  void calibrate();
  Plane scaleFor(NewLevel& target) const;
  void fillRings(const std::vector<Ring>& rings, Rows rows, Plane& values) const;
  void takeOver(const NewLevel& target, Rows rows, std::optional<double> apex, Plane& values) const;
  [[nodiscard]] bool dropsObstacles() const;

  const Stage& from_;
  const Stage& to_;
  double shift_;
  std::vector<Sheet> sheets_;
  std::vector<NewLevel> levels_;
  std::vector<Ring> memoryRings_;
};

}  // namespace farwave
