#include "cli/point_table.h"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "cli/console.h"
#include "io/csv_writer.h"
#include "io/encoding.h"
#include "io/fence.h"
#include "io/input_error.h"
#include "io/number_table.h"
#include "io/si_units.h"
#include "io/text.h"
#include "platform/read_file.h"

namespace farwave {
namespace {

constexpr std::size_t maxRows = 10'000'000;
constexpr SizeLimit tableSizeLimit{std::size_t{1} << 30U, "split the table"};

// The scene has no units to convert them to, so the numbers would pass for one unit.
void checkLengthUnits(const NumberTable& table, const std::string& name,
                      const std::vector<std::pair<char, std::size_t>>& lengths) {
  std::optional<std::pair<char, std::string_view>> first;
  for (const auto& [title, column] : lengths) {
    const std::string_view unit = table.unitOf(column);
    if (unit.empty()) continue;
    if (!first) first = {title, unit};
    if (unit == first->second) continue;
    throw InputError(
        fmt::format("{}: column {} is in {} but column {} is in {}, and the scene has no units; "
                    "give every length in the unit of the scene",
                    name, first->first, first->second, title, unit));
  }
}

// For a scene in SI. A column that states no unit is in that of the scene.
Unit unitOfColumn(const NumberTable& table, const std::string& name, char title,
                  std::size_t column) {
  const std::string_view symbol = table.unitOf(column);
  const std::optional<Unit> unit =
      symbol.empty() ? Unit{}
                     : unitNamed(symbol, title == 't' ? Dimension::Time : Dimension::Length);
  if (unit) return *unit;
  throw InputError(fmt::format("{}: column {} is in {}, which cannot be turned into {}", name,
                               title, symbol, title == 't' ? "seconds" : "metres"));
}

std::array<Unit, 4> unitsOfColumns(const NumberTable& table, const std::string& name, bool hasTimes,
                                   bool hasZ, bool converts) {
  std::vector<std::pair<char, std::size_t>> columns{{'x', 0}, {'y', 1}};
  if (hasZ) columns.emplace_back('z', hasTimes ? 3 : 2);
  std::array<Unit, 4> units{};
  if (!converts) {
    checkLengthUnits(table, name, columns);
    return units;
  }
  if (hasTimes) columns.emplace_back('t', 2);
  for (const auto& [title, column] : columns)
    units[column] = unitOfColumn(table, name, title, column);
  return units;
}

// `given` holds y and z of each row up to the point's.
void takeHeight(ProbePoint& point, std::span<const Vec2> given, Space space, NumberTable& table,
                std::size_t column) {
  const double z = given.back()[1];
  if (space == Space::Full) {
    point.z = z;
  } else if (space == Space::Axisymmetric) {
    point.x.y = std::hypot(point.x.y, z);
    if (std::isinf(point.x.y)) table.fail(column, "is too far from the axis");
  } else if (z != given.front()[1]) {
    table.fail(column, fmt::format("differs from the first row's {}, but the scene is a plane; "
                                   "give the two coordinates within it as x and y, and no z",
                                   given.front()[1]));
  }
}

}  // namespace

PointTable::PointTable(const std::filesystem::path& path, PointColumns columns, const Scene& scene)
    : hasTimes_(columns != PointColumns::Places) {
  const std::string name = path == "-" ? "standard input" : utf8FromPath(path);
  const std::string text = withoutFence(decodeText(
      path == "-" ? readStandardInput(tableSizeLimit) : readFile(path, tableSizeLimit), name));
  std::vector<std::string> titles{"x", "y"};
  if (hasTimes_) titles.emplace_back("t");
  const std::size_t zColumn = titles.size();
  NumberTable table(text, name, std::move(titles), hasTimes_ ? 0 : 1);
  hasZ_ = table.addColumnIfNamed("z");
  if (!hasZ_ && scene.space == Space::Full)
    throw InputError(
        fmt::format(R"({}: a scene in "3d" needs a first row that names the columns x, y, z{})",
                    name, hasTimes_ ? " and t" : ""));
  const std::array<Unit, 4> units = unitsOfColumns(
      table, name, hasTimes_, hasZ_, scene.measures.isSi && columns != PointColumns::Kelvin);

  const std::size_t rows = table.countRows();
  if (rows > maxRows) {
    throw InputError(fmt::format("{}: {} rows are more than the limit of {}; {}", name, rows,
                                 maxRows, tableSizeLimit.advice));
  }
  points_.reserve(rows);
  for (std::array<double, 4> row{}; table.next(std::span(row).first(zColumn + (hasZ_ ? 1 : 0)));) {
    for (std::size_t i = 0; i < row.size(); ++i) row[i] = units[i].toSi(row[i]);
    ProbePoint& point = points_.emplace_back(ProbePoint{{row[0], row[1]}, hasTimes_ ? row[2] : 0});
    if (point.t < 0 && columns == PointColumns::Events)
      table.fail(2, "is a negative time; the clock starts at 0");
    if (!hasZ_) continue;
    givenYz_.emplace_back(row[1], row[zColumn]);
    takeHeight(point, givenYz_, scene.space, table, zColumn);
  }
  printWarnings(table.warnings());
}

std::vector<Vec3> PointTable::places() const {
  std::vector<Vec3> places;
  places.reserve(points_.size());
  for (const ProbePoint& point : points_) places.emplace_back(point.x, point.z);
  return places;
}

void PointTable::print(const std::vector<ResultColumn>& results,
                       std::span<const double> frequencies) const {
  std::string header = fmt::format("{}x,y{}{}", frequencies.empty() ? "" : "frequency,",
                                   hasZ_ ? ",z" : "", hasTimes_ ? ",t" : "");
  for (const ResultColumn& result : results) header += fmt::format(",{}", result.title);
  CsvWriter table(header, printResult);
  std::vector<double> row;
  for (std::size_t index = 0; index < points_.size() * std::max<std::size_t>(1, frequencies.size());
       ++index) {
    const std::size_t i = index % points_.size();
    row = {points_[i].x.x, hasZ_ ? givenYz_[i][0] : points_[i].x.y};
    if (hasZ_) row.push_back(givenYz_[i][1]);
    if (hasTimes_) row.push_back(points_[i].t);
    if (!frequencies.empty()) row.insert(row.begin(), frequencies[index / points_.size()]);
    for (const ResultColumn& result : results) row.push_back(result.values[index]);
    table.writeRow(row);
  }
  table.flush();
}

}  // namespace farwave
