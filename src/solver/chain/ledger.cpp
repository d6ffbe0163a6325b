#include "solver/chain/ledger.h"

#include <numbers>
#include <numeric>

#include "solver/boundary/imprint.h"
#include "solver/boundary/profile.h"
#include "solver/grid/parallel.h"

namespace farwave {

namespace {

// A stronger absorber holds the mean by itself, and better than its loss can be measured here.
constexpr double mostAdmittance = 0.05;

// A cell's share of ∮ ds/Z, for each unit of its area.
double lossDensity(const Problem& problem, const Terrain& terrain, Vec2 position, double cell) {
  const Obstacle& owner = problem.solids.obstacles[terrain.hardOwnerAt(position)];
  if (owner.boundary != Boundary::Impedance) return 0;
  const double width = cell / 2;
  return 1 /
         (4 * width * square(std::cosh(terrain.hard.at(position) / (2 * width))) * owner.impedance);
}

}  // namespace

Ledger::Ledger(const Stage& stage)
    : stage_(stage),
      rooms_(stage.problem->solids, stage.boundaries->terrainAt(0)),
      reach_(stage.layout.fine().slice(0).cellsTo(stage.layout.seamRadius)) {
  const int half = ceilToInt(reach_);
  parallelFor(2, [&](int level) {
    const Slice slice = stage.layout.fine().slice(level);
    Imprint imprint(half);
    constant_[level] = Plane(half);
    for (int row = -half; row <= half; ++row) {
      imprint.hardFactor(stage.boundaries->terrainAt(0), slice, Run::blocksAround(row, half),
                         constant_[level][row]);
      weighByChart(slice, Run::blocksAround(row, half), constant_[level][row]);
    }
  });
  if (rooms_.all().size() > 1) findClosedRooms();
}

void Ledger::findClosedRooms() {
  for (const Moments& moments :
       momentsByRoom(stage_.problem->emitters, stage_.boundaries->terrainAt(0), rooms_)) {
    closed_.push_back({moments});
  }
  const Grid& grid = stage_.layout.fine();
  const int half = constant_[0].half();
  for (int row = -half; row <= half; ++row) {
    forRunsInRing(row, 0, reach_, [&](Run run) {
      for (int x = run.begin; x < run.end; ++x) {
        if (constant_[0][row][x] == 0) continue;
        const std::array points{grid.slice(0).at(x, row), grid.slice(1).at(x, row)};
        const int index = rooms_.at(points[0].xi / points[0].q());
        if (index <= 0) continue;
        const Rooms::Room& room = rooms_.all()[index];
        if (room.touchesSoft || room.admittance > mostAdmittance || room.touchesData) continue;
        const auto time = [&](int level) {
          return -points[level].tau / points[level].q() - stage_.layout.height;
        };
        closed_[index].cells.push_back(
            {row,
             x,
             {constant_[0][row][x], constant_[1][row][x]},
             {time(0), time(1)},
             lossDensity(*stage_.problem, stage_.boundaries->terrainAt(0),
                         points[0].xi / points[0].q(), grid.slice(0).cellAt(points[0])) /
                 points[0].q()});
        closed_[index].absorbs = room.admittance > 0;
      }
    });
  }
}

double Ledger::activity(const Fields& fields) const {
  const Grid& grid = stage_.layout.fine();
  const auto standing =
      static_cast<float>(closed_.empty() ? 0 : grid.tauStep() * std::pow(stage_.layout.height, 3));
  const int half = constant_[0].half();
  std::vector<float> byRow(2 * half + 1);
  parallelRows(Rows::around(half), [&](Rows rows) {
    for (int row = rows.begin; row < rows.end; ++row) {
      const float* before = fields.grids[0][0][row];
      const float* after = fields.grids[0][1][row];
      float sum = 0;
      forRunsInRing(row, 0, reach_, [&](Run run) {
        for (int x = run.begin; x < run.end; ++x) {
          const float change = constant_[0][row][x] * after[x] - constant_[1][row][x] * before[x];
          const float level = standing * before[x];
          sum += change * change + level * level;
        }
      });
      byRow[row + half] = sum;
    }
  });
  return std::accumulate(byRow.begin(), byRow.end(), 0.0);
}

// The Wronskian of two solutions is conserved. With the solution 1 it is ∫u_t, and with the
// solution t it is t·∫u_t − ∫u.
void Ledger::balance(double apex, Fields& fields) const {
  const Grid& grid = stage_.layout.fine();
  const double measure = square(grid.xiStep) / grid.tauStep();
  LevelPair& levels = fields.grids[0];
  for (const ClosedRoom& room : closed_) {
    double area = 0;
    double impulse = 0;
    double volume = 0;
    double lost = 0;
    for (const Cell& cell : room.cells) {
      const double forward = cell.profile[0] * levels[1][cell.row][cell.column] * measure;
      const double backward = cell.profile[1] * levels[0][cell.row][cell.column] * measure;
      area += cell.profile[0] * cell.profile[1] * (cell.time[1] - cell.time[0]) * measure;
      impulse += forward - backward;
      lost += cell.loss * (cell.time[1] - cell.time[0]) * measure *
              levels[0][cell.row][cell.column] / cell.profile[0];
      volume += backward * cell.time[1] - forward * cell.time[0];
    }
    if (area <= 0) continue;
    const double start = apex + stage_.layout.height;
    // With an absorber, what is conserved is ∫u_t + ∮u/Z ds alone.
    const double rise =
        room.absorbs ? 0 : (room.moments.offset + room.moments.impulse * start - volume) / area;
    const double rate = (room.moments.impulse - lost - impulse) / area;
    for (const Cell& cell : room.cells) {
      for (const int level : {0, 1}) {
        levels[level][cell.row][cell.column] +=
            static_cast<float>(cell.profile[level] * (rise + rate * cell.time[level]));
      }
    }
  }
}

std::optional<double> Ledger::wakeStrength() const {
  const Rooms::Room& outside = rooms_.all().front();
  if (outside.touchesData) return std::nullopt;
  const Moments moments =
      momentsByRoom(stage_.problem->emitters, stage_.boundaries->terrainAt(0), rooms_).front();
  if (outside.touchesSoft && moments.grossImpulse > 0) return std::nullopt;
  return moments.impulse / (2 * std::numbers::pi);
}

}  // namespace farwave
