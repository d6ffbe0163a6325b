#pragma once

#include "solver/boundary/springs.h"
#include "solver/plan.h"
#include "solver/source/emitter.h"

namespace farwave {

// A plan's scene in scene units, and in units of its amplitude.
struct Problem {
  explicit Problem(const Plan& plan)
      : units(plan.units),
        cell(plan.cell / units.radius),
        sourcesEnd(plan.sourcesEnd / units.duration()),
        solids(plan.scene.obstacles, units, cell),
        data(solids, units, plan.amplitude),
        emitters(plan.scene.sources, units, cell, plan.amplitude) {}

  Units units;
  double cell;
  double sourcesEnd;
  Solids solids;
  BoundaryData data;
  Emitters emitters;
};

}  // namespace farwave
