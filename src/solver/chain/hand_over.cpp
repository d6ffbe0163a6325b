#include "solver/chain/hand_over.h"

#include "solver/boundary/imprint.h"
#include "solver/boundary/profile.h"
#include "solver/chain/bridge.h"
#include "solver/grid/parallel.h"
#include "solver/source/forcing.h"

namespace farwave {
namespace {

// Cells beyond infinity between which a new level fades to zero. What the fade starts runs inward
// at the speed at which infinity retreats, and so stays outside.
constexpr double fadeBegin = 4;
constexpr double fadeEnd = infinityMargin - stencilReach;
// A profile shows this many cells outside the scene.
constexpr double profileReach = farDistance;

}  // namespace

HandOver::HandOver(const Stage& from, const Stage& to, double shift)
    : from_(from), to_(to), shift_(shift) {
  for (int grid = 0; grid < std::ssize(to.layout.grids); ++grid) {
    for (const int level : {0, 1}) planLevel(grid, level);
  }
  if (to.remembers) {
    // A spring's memory is of half a step after its level, in the old chart and in the new.
    const Slice target{to.layout.fine().xiStep, to.layout.fine().tau(0.5)};
    memoryRings_.push_back(makeRing(0, target, 0, target.cellsTo(1) + profileReach, true));
    sheets_.back().surface.levelOnAxis -= 0.5;
  }
  for (Sheet& sheet : sheets_) sheet.values = Plane(ceilToInt(sheet.reach));
  if (to.boundaries && !to.problem->solids.empty()) calibrate();
}

bool HandOver::dropsObstacles() const {
  return from_.problem != nullptr && !from_.problem->solids.empty() && to_.problem == nullptr;
}

HandOver::Ring HandOver::makeRing(int sourceGrid, const Slice& target, double inner, double outer,
                                  bool ofMemory) {
  const Grid& source = from_.layout.grids[sourceGrid];
  auto sheet = std::ranges::find_if(sheets_, [&](const Sheet& other) {
    return other.sourceGrid == sourceGrid &&
           std::abs(other.tau - target.tau) < 1e-6 * target.xiStep;
  });
  if (sheet == sheets_.end()) {
    sheet = sheets_.insert(sheets_.end(),
                           {sourceGrid,
                            target.tau,
                            ofMemory,
                            Surface::of(source, target.tau, shift_),
                            lagrangeTaps(ofMemory ? 0 : from_.layout.numerovWeight(sourceGrid)),
                            0,
                            {}});
  }
  const double farthest =
      earlierFromLater({{outer * target.xiStep, 0}, target.tau}, shift_).point.xi.x;
  sheet->reach =
      std::min<double>(source.half(), std::max(sheet->reach, farthest / source.xiStep + tapReach));
  const double infinity = -target.tau / target.xiStep;
  return {static_cast<int>(sheet - sheets_.begin()),
          inner,
          outer,
          {target, source.xiStep, shift_, !ofMemory, infinity + fadeBegin, infinity + fadeEnd}};
}

void HandOver::planLevel(int grid, int level) {
  const Grid& shape = to_.layout.grids[grid];
  const Slice target = shape.slice(level);
  const double outer = std::min(shape.reach(level), -target.tau / target.xiStep + fadeEnd);
  double inner = 0;
  NewLevel made{grid, level};
  if (grid == 1) {
    inner = target.cellsTo(to_.layout.seamRadius) - stencilReach - 1;
  } else if (from_.layout.nested()) {
    inner = target.cellsTo(from_.layout.seamRadius);
    made.rings.push_back(makeRing(0, target, 0, inner, false));
  }
  made.rings.push_back(makeRing(from_.layout.nested() ? 1 : 0, target, inner, outer, false));
  made.transformed = Plane(shape.half());
  levels_.push_back(std::move(made));
}

// A profile is wider at the end of one chart than at the start of the next, and too steep to
// interpolate well. So the plainest field is handed over once, and each cell is scaled to get it
// right.
void HandOver::calibrate() {
  const Grid& source = from_.layout.fine();
  const int half = std::min(source.half(), ceilToInt(sheets_[levels_[0].rings[0].sheet].reach));
  const double sceneCells =
      source.slice(floorToInt(sheets_[0].surface.levelOnAxis)).cellsTo(1) + 2 * profileReach;
  const int reach = std::min(half, ceilToInt(sceneCells));
  const int first = floorToInt(sheets_[0].surface.levelOnAxis) + firstTap;
  const int last = ceilToInt(sheets_[0].surface.levelAt(reach)) + lastTap + 1;
  Plane plain(source.half());
  parallelRows(Rows::around(reach), [&](Rows rows) {
    Imprint imprint(reach);
    for (int level = first; level <= last; ++level) {
      for (int row = rows.begin; row < rows.end; ++row) {
        imprint.plainField(from_.boundaries->terrainAt(level), source.slice(level),
                           Run::blocksAround(row, reach), plain[row]);
      }
      observe({0, level, rows, plain, plain});
    }
  });

  parallelFor(2, [&](int level) { levels_[level].scale = scaleFor(levels_[level]); });
}

// The sheets must hold the plainest field.
Plane HandOver::scaleFor(NewLevel& target) const {
  const Terrain& terrain = to_.boundaries->terrainAt(0);
  const Slice slice = to_.layout.fine().slice(target.level);
  const int near = ceilToInt(slice.cellsTo(1) + profileReach);
  Plane handed(to_.layout.fine().half());
  fillRings({target.rings[0]}, Rows::around(near + stencilReach), target.transformed);
  takeOver(target, Rows::around(near), std::nullopt, handed);

  Plane wanted(near);
  Plane scale(near);
  scale.fill(1);
  Imprint imprint(near);
  for (int row = -near; row <= near; ++row) {
    imprint.plainField(terrain, slice, Run::blocksAround(row, near), wanted[row]);
    forRunsInRing(row, 0, near, [&](Run run) {
      for (int x = run.begin; x < run.end; ++x) {
        const ChartEvent point = slice.at(x, row);
        if (terrain.distanceAt(point.xi / point.q()) > (profileReach - 1) * slice.cellAt(point)) {
          continue;
        }
        constexpr float mostGain = 5;
        scale[row][x] =
            mostGain * handed[row][x] > wanted[row][x] ? wanted[row][x] / handed[row][x] : 0;
      }
    });
  }
  return scale;
}

void HandOver::reset() {
  parallelFor(static_cast<int>(sheets_.size()), [&](int index) { sheets_[index].values.fill(0); });
}

void HandOver::observe(const LevelView& view) {
  for (Sheet& sheet : sheets_) {
    if (sheet.sourceGrid != view.grid) continue;
    addToSurface(sheet.surface, sheet.taps, sheet.ofMemory ? view.memory : view.values, view.level,
                 sheet.reach, view.rows, sheet.values);
  }
}

void HandOver::fillRings(const std::vector<Ring>& rings, Rows rows, Plane& values) const {
  for (int row = rows.begin; row < rows.end; ++row) {
    for (const Ring& ring : rings) {
      forRunsInRing(row, ring.inner, ring.outer,
                    [&](Run run) { remap(ring.map, sheets_[ring.sheet].values, run, values); });
    }
  }
}

// Y = V − δτ²V/12, where the equation itself gives δτ²V. Without this a trapped wave would gain
// energy at every hand-over.
void HandOver::takeOver(const NewLevel& target, Rows rows, std::optional<double> apex,
                        Plane& values) const {
  const Grid& shape = to_.layout.grids[target.grid];
  values.clear(rows);
  leapfrog(target.transformed, values, shape.firstReach, rows);
  if (target.grid == 0 && to_.boundaries) {
    if (apex) {
      addForcing(to_.problem->emitters.drivers, to_.boundaries->terrainAt(0),
                 shape.slice(target.level), *apex, rows, values);
    }
    applyPotentials(to_.boundaries->potentials(target.level + 1, rows), target.transformed, values);
  }
  subtractCurvature(target.transformed, values, to_.layout.numerovWeight(target.grid), rows);
  if (target.scale.empty()) return;
  rows = rows.within(Rows::around(target.scale.half()));
  for (int row = rows.begin; row < rows.end; ++row) {
    const Run run = Run::blocksAround(row, target.scale.half());
    const float* scale = target.scale[row];
    float* scaled = values[row];
    for (int x = run.begin; x < run.end; ++x) scaled[x] *= scale[x];
  }
}

void HandOver::finish(double apex, Fields& fields) {
  to_.fit(fields);
  const int parts = 2 * availableThreads();
  const auto forLevels = [&](auto work) {
    parallelFor(parts * static_cast<int>(levels_.size()), [&](int index) {
      NewLevel& target = levels_[index % levels_.size()];
      work(target, partOf(Rows::around(target.transformed.half()),
                          index / static_cast<int>(levels_.size()), parts));
    });
  };
  forLevels(
      [&](NewLevel& target, Rows rows) { fillRings(target.rings, rows, target.transformed); });
  if (dropsObstacles()) {
    for (NewLevel& target : levels_) {
      bridgeDisc(to_.layout.fine().slice(0).cellsTo(from_.layout.seamRadius), target.transformed);
    }
  }
  forLevels([&](const NewLevel& target, Rows rows) {
    takeOver(target, rows, apex, fields.grids[target.grid][target.level]);
  });
  if (memoryRings_.empty()) return;
  // Only the springs' own cells are kept: what lies around them is stale.
  const Rows all = Rows::around(fields.memory[0].half());
  fillRings(memoryRings_, all, fields.memory[1]);
  fields.memory[0].fill(0);
  for (const Spring& spring : to_.boundaries->springs(1, all)) {
    if (spring.remembers) {
      fields.memory[0][spring.row][spring.column] = fields.memory[1][spring.row][spring.column];
    }
  }
  fields.memory[1] = fields.memory[0];
}

}  // namespace farwave
