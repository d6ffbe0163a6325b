#pragma once

#include <filesystem>
#include <span>
#include <string_view>
#include <vector>

#include "field/probe.h"

namespace farwave {

enum class PointColumns {
  Events,  // x, y and t
  Kelvin,  // x, y and t, which stand for ξ and τ
  Places,  // x and y; every time is 0, whatever the table says
};

// One value for each row of a PointTable.
struct ResultColumn {
  std::string_view title;
  std::vector<double> values;
};

// The rows of a table with those columns, and perhaps a z. About an axis, y and z give the distance
// from it. In the plane, z must be the same in every row. In full three dimensions it must be
// there. For a scene in SI, the units that the table states are converted.
class PointTable {
 public:
  // The path "-" is standard input. Throws InputError, and prints a warning for a row of totals.
  PointTable(const std::filesystem::path& path, PointColumns columns, const Scene& scene);

  [[nodiscard]] const std::vector<ProbePoint>& points() const { return points_; }
  [[nodiscard]] std::vector<Vec3> places() const;

  // As CSV on standard output: each row's coordinates as they were given, and then its results.
  // With frequencies, each is the first column of a run of all the rows.
  void print(const std::vector<ResultColumn>& results,
             std::span<const double> frequencies = {}) const;

 private:
  bool hasTimes_;
  bool hasZ_ = false;
  std::vector<ProbePoint> points_;
  std::vector<Vec2> givenYz_;  // empty with no z
};

}  // namespace farwave
