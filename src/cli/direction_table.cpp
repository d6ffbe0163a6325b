#include "cli/direction_table.h"

#include <fmt/format.h>

#include <glm/trigonometric.hpp>

#include "io/input_error.h"

namespace farwave {

DirectionTable::DirectionTable(const Range& angles, const std::optional<Range>& elevations,
                               Space space) {
  constexpr std::size_t mostDirections = 1'000'000;
  if (elevations && space != Space::Full)
    throw InputError(R"(--elevations: only a scene in "3d" has them)");
  const std::vector<double> around = angles.values();
  const std::vector<double> up = elevations ? elevations->values() : std::vector{0.0};
  if (around.size() * up.size() > mostDirections)
    throw InputError(fmt::format("--elevations: that makes {} directions, and the limit is {}",
                                 around.size() * up.size(), mostDirections));
  for (const double elevation : up) {
    if (std::abs(elevation) > 90)
      throw InputError(
          fmt::format("--elevations: must lie between -90 and 90 degrees, not {}", elevation));
    for (const double angle : around) degrees_.emplace_back(angle, elevation);
  }
  if (space == Space::Full) shape_.push_back(up.size());
  shape_.push_back(around.size());
}

std::vector<Direction> DirectionTable::directions() const {
  std::vector<Direction> all;
  all.reserve(degrees_.size());
  for (const Vec2 own : degrees_) all.push_back({glm::radians(own.x), glm::radians(own.y)});
  return all;
}

ResultTable DirectionTable::table(std::string_view before, std::string_view after,
                                  std::optional<std::size_t> runs, Accuracy accuracy) const {
  std::vector<std::size_t> shape = shape_;
  if (runs) shape.insert(shape.begin(), *runs);
  return {fmt::format("{}angle,{}{}", before, shape_.size() > 1 ? "elevation," : "", after), shape,
          std::move(accuracy)};
}

std::vector<double> DirectionTable::row(std::size_t place, std::vector<double> before,
                                        const std::vector<double>& after) const {
  for (std::size_t axis = 0; axis < shape_.size(); ++axis)
    before.push_back(degrees_[place % size()][axis]);
  before.insert(before.end(), after.begin(), after.end());
  return before;
}

}  // namespace farwave
