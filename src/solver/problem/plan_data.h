#pragma once

#include <array>
#include <cmath>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "kelvin/inversion.h"
#include "scene/diagnostic.h"
#include "scene/incident.h"
#include "scene/scene.h"
#include "solver/problem/loss.h"
#include "solver/problem/options.h"

// Lengths and times are in the user's units.
namespace farwave {

enum class Method {
  Matching,  // Cauchy–characteristic matching of a fixed core to an exterior that reaches infinity
  SingleChart,  // the paper's: one Cartesian grid on Ω′, which holds the obstacles too
};

// A time at which a boundary value is at work, and its peak around then.
struct ValueProbe {
  double time = 0;
  double peak = 0;
};

// What the sources and the boundary values do.
struct Excitation {
  double shortestWave = 0;
  double amplitude = 1;  // a typical |u|; the grids hold multiples of it
  double end = 0;        // when the last source falls silent; infinite if one never does
  // From when to when something sounds. Initial data are from 0 to 0, and an endless tone counts
  // only while it changes.
  std::vector<Vec2> episodes = {};
  std::map<std::string, std::vector<ValueProbe>> valueProbes = {};  // for each formula
};

// Of the open plane and the media.
struct SpeedRange {
  double slowest = 1;
  double fastest = 1;
  double fastestAtLowDensity = 0;  // where the density is below the scene's greatest; 0 if nowhere
  double mostDeficit = 0;  // of Relaxations: by so much, loss can make a front outrun its wave
};

struct Cost {
  int grid = 0;  // cells across the core, or the single chart
  int stepsPerSlab = 0;
  double slabDuration = INFINITY;  // in scene units
  std::size_t solveBytes = 0;
  std::size_t recordBytes = 0;  // one slab's volumes
};

// What the plan of a section has put aside. See section_plan.h.
struct Whole {
  Scene scene;
  Units units;
  std::vector<Incident> incidents;
};

// Everything that is decided before the first step.
struct Plan {
  Scene scene;  // as solved: mirrored in its axis, and an outline far finer than the cell filled in
  SolveOptions options;
  Units units;
  Sectors sectors = {};
  std::vector<Incident> incidents =
      {};  // the plane waves and their images, in the user's amplitude
  Method method = Method::Matching;
  Chart firstChart;  // its cone is the Ω′ that users see, and holds all of spacetime
  Excitation excitation;
  SpeedRange speeds;
  Cost cost;
  Diagnostics warnings;

  double cell = 0;
  double tailCell = 0;
  double tolerance = 0;  // 0 for one solve at this cell, with no check
  double ringDownAmplitude =
      0;              // of the peak; the core is not stepped for what rings less than this
  int slabLimit = 0;  // the most slabs that the core is stepped through

  // For a mirrored scene, by ItemRef::List: the index that each item has in the user's scene.
  std::array<std::vector<std::size_t>, 3> drawnPlaces = {};
  std::vector<Obstacle> unfilledObstacles = {};  // empty unless an outline was filled in
  std::shared_ptr<const Whole> whole = {};       // null unless it is the plan of a section
};

// In scene units. A point in a solid reads the surface if it is this near.
inline constexpr double surfaceTolerance = 1e-3;

// A steady wave of number k is as hard to resolve as a pulse with σ = this/k.
inline constexpr double widthTimesWaveNumber = 1.7;
double widthOfWave(double wavelength);

// Those of the scene's endless tones, each once and in order.
std::vector<double> endlessFrequencies(const Scene& scene);
// Those that the plan's waves settle into, which for a resonance is its own.
std::vector<double> settledFrequencies(const Plan& plan);
inline bool hasSettledWaves(const Plan& plan) { return !settledFrequencies(plan).empty(); }
// The fit of the plan's lossy media, with time in multiples of this one of the user's.
Relaxations relaxationsOf(const Plan& plan, double unit);
// The one that `asked` stands for, in a scene that has some. Throws Refusal if none is near.
double endlessFrequencyAt(const Scene& scene, double asked);

// The same, with the items of a mirrored scene counted as the user's are.
Diagnostic asDrawn(const Plan& plan, Diagnostic diagnostic);

template <class Work>
auto refusingAsDrawn(const Plan& plan, Work work) {
  try {
    return work();
  } catch (const Refusal& refusal) {
    throw Refusal(asDrawn(plan, refusal.diagnostic()));
  }
}

}  // namespace farwave
