#pragma once

#include <span>
#include <stop_token>

#include "solver/chain/stage.h"
#include "solver/source/initial_data.h"

namespace farwave {

struct ChartRun {
  const Stage& stage;
  double apex = 0;
  Fields& fields;                        // levels 0 and 1 at first
  const InitialData* initial = nullptr;  // in the first chart only
  std::span<Observer* const> observers;
  std::array<int, 2> lastLevels{};  // for each grid, the last that must be observed
};

// Steps a chart's grids on all threads. The rows are cut into strips, and each strip goes several
// levels at once as a trapezoid, so that it stays in its core's cache and threads rarely meet. The
// wedges between the trapezoids follow. No cell's arithmetic depends on where the cuts fall.
class Stepper {
 public:
  // False if stopped.
  bool run(const ChartRun& chart, const std::stop_token& stop);

 private:
  // The levels first ≤ n < end of one grid. Both ends of the rows move by so many a level.
  struct Tile {
    int grid = 0;
    int first = 0;
    int end = 0;
    Rows rows;
    Rows drift;
  };

  void addTiles(const ChartRun& chart, int grid, int first, int end, int threads);
  void runTiles(const ChartRun& chart, const std::vector<Tile>& tiles);
  void begin(const ChartRun& chart, int grid);
  void observe(const ChartRun& chart, int grid, int level, Rows rows);
  void makeLevel(const ChartRun& chart, int grid, int level, Rows rows, int tile);
  void pasteSeam(const ChartRun& chart, int level, Rows rows) const;

  std::vector<Tile> trapezoids_;
  std::vector<Tile> wedges_;
  std::vector<float> seam_;
  std::vector<BoundaryData> data_;  // one for each tile, as formulas cannot be shared
};

}  // namespace farwave
