#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "kelvin/chart.h"
#include "scene/scene.h"

namespace farwave {

enum class Quality { Draft, Normal, Fine };

struct SolveOptions {
  Quality quality = Quality::Normal;
  // The core's cell, in the user's units. Overrides the quality.
  std::optional<double> cell = {};
  // With 1 it is the published method, for the scenes that it covers. Any other number is how many
  // charts the core may be stepped through, where that is more than the effort allows.
  std::optional<int> charts = {};
  // Cells across the core, or the published method's chart. Overrides the cell.
  std::optional<int> grid = {};
  // 0 for every core. The result does not depend on it.
  int threads = 0;
  // Multiplies the work that may be spent on following a trapped wave, and on finer cells.
  double effort = 1;
  // Bytes that the solve may hold; 0 for what the machine offers.
  std::size_t memoryLimit = 0;
  // Asks for the state that the endless tones settle into, as if they had always sounded. Other
  // sources then play no part, nor do tones of another frequency than the one that is picked.
  bool steady = false;
  std::optional<double> steadyFrequency = {};
  // The relative error allowed. With none it is the quality's, unless the cell, the grid or the
  // published method is asked for.
  std::optional<double> tolerance = {};
  bool operator==(const SolveOptions&) const = default;
};

// A time at which a boundary value is at work, and its peak around then.
struct ValueProbe {
  double time = 0;
  double peak = 0;
};

// Everything that is settled before the first step. Lengths and times are in the user's units.
struct Plan {
  Scene scene;  // as solved: mirrored in its axis, and an outline far finer than the cell filled in
  SolveOptions options;
  Units units;
  Chart firstChart;  // whose cone shows all of spacetime
  double cell = 0;
  double shortestWave = 0;
  double amplitude = 1;  // a typical |u|; the grids hold multiples of it
  int grid = 0;          // cells across the core
  int stepsPerChart = 0;
  int chartLimit = 0;     // the most charts that the core is stepped through
  double sourcesEnd = 0;  // when the last source falls silent; infinite if one never does
  std::size_t solveBytes = 0;
  std::size_t recordBytes = 0;  // one chart's volumes
  std::vector<std::string> warnings;
  bool published = false;  // one Cartesian chart holds the obstacles too
  // From when to when something sounds; initial data are from 0 to 0. An endless tone counts
  // only while it changes.
  std::vector<Vec2> episodes = {};
  double slowestSpeed = 1;
  double fastestSpeed = 1;
  double wakeCell = 0;
  // For a mirrored scene: where each of its "sources", "obstacles" and "media" stood in that list.
  std::map<std::string, std::vector<std::size_t>> drawnPlaces = {};
  double fastestLightSpeed = 0;  // where the density is far below the scene's greatest, if anywhere
  double tolerance = 0;          // 0 for one solve at this cell, with no check
  double calmAmplitude = 0;      // of the peak; what still rings in the scene below it is let go
  std::vector<Obstacle> unfilledObstacles = {};  // empty unless an outline was filled in
  std::map<std::string, std::vector<ValueProbe>> valueProbes = {};  // for each formula
};

// Those of the scene's endless tones, each once and in order.
std::vector<double> endlessFrequencies(const Scene& scene);
// The one that `asked` stands for, in a scene that has some. Throws InputError if none is near.
double endlessFrequencyAt(const Scene& scene, double asked);

// Takes a valid scene. Throws InputError for one that cannot be solved within the limits.
Plan makePlan(const Scene& scene, const SolveOptions& options);
// The same, but nothing if it is stopped.
std::optional<Plan> makePlan(const Scene& scene, const SolveOptions& options,
                             const std::stop_token& stop);

// The same solve with another cell, and with all else that limits its accuracy in proportion.
// Nothing if that is past the limits of size or memory.
std::optional<Plan> withCell(Plan plan, double cell);

}  // namespace farwave
