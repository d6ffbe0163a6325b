#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/option_values.h"
#include "cli/result_table.h"
#include "math/event.h"

namespace farwave {

// The directions of a far field: every angle at one elevation after another. Only full three
// dimensions have elevations, and a column for them.
class DirectionTable {
 public:
  // In degrees. Throws InputError for elevations that the space does not have.
  DirectionTable(const Range& angles, const std::optional<Range>& elevations, Space space);

  [[nodiscard]] std::size_t size() const { return degrees_.size(); }
  [[nodiscard]] std::vector<Direction> directions() const;

  // With their columns between two others' titles, and their axes after a first one if that is
  // given.
  [[nodiscard]] ResultTable table(std::string_view before, std::string_view after,
                                  std::optional<std::size_t> runs, Accuracy accuracy) const;
  // The row at this place of such a table.
  [[nodiscard]] std::vector<double> row(std::size_t place, std::vector<double> before,
                                        const std::vector<double>& after) const;

 private:
  std::vector<Vec2> degrees_;
  std::vector<std::size_t> shape_;
};

}  // namespace farwave
