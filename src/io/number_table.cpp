#include "io/number_table.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/input_error.h"
#include "io/text.h"

namespace farwave {
namespace {

constexpr std::string_view labelsOfTotals =
    "|total|totals|subtotal|grand total|sum|mean|average|summe|gesamt|gesamtergebnis|ergebnis|"
    "mittelwert|somme|moyenne|suma|totale|totaal|Итого|ИТОГО|Всего|合計|合计|总计|Σ|";

// Puts the table's name before any complaint.
template <typename Find>
auto aboutTable(const std::string& name, Find find) {
  try {
    return find();
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", name, error.what()));
  }
}

}  // namespace

NumberTable::NumberTable(std::string_view text, std::string name, std::vector<std::string> columns,
                         std::size_t spare)
    : name_(std::move(name)),
      columns_(std::move(columns)),
      header_(aboutTable(name_, [&] { return findHeader(text, columns_, spare); })),
      records_(header_.body) {}

bool NumberTable::addColumnIfNamed(std::string column) {
  const auto place = aboutTable(name_, [&] { return header_.placeOf(column); });
  if (!place) return false;
  columns_.push_back(std::move(column));
  header_.places.push_back(*place);
  return true;
}

std::string_view NumberTable::unitOf(std::size_t column) const {
  return header_.titles[header_.places[column]].unit;
}

std::size_t NumberTable::countRows() const {
  std::size_t rows = 0;
  for (std::string_view rest = records_.rest(); !rest.empty(); rest = afterFirstLine(rest)) {
    const std::string_view line = firstLineOf(rest);
    const auto isDigit = [](char c) { return c >= '0' && c <= '9'; };
    if (std::any_of(line.begin(), line.end(), isDigit)) ++rows;
  }
  return rows;
}

bool NumberTable::next(std::span<double> values) {
  while (header_.nextRow(records_)) {
    if (holdsTotals()) {
      if (!std::exchange(hasSkippedTotals_, true))
        warnings_.push_back(
            fmt::format("{}: line {}: the row of totals is skipped, as is any later one", name_,
                        records_.line()));
      continue;
    }
    checkRowShape();
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      values[column] = number(column);
      if (!std::isfinite(values[column])) fail(column, "is not finite");
    }
    if (rowsRead_++ == 0) warnOfDoubts(values);
    return true;
  }
  return false;
}

// A spreadsheet puts the label first, under the rows that it sums.
bool NumberTable::holdsTotals() const {
  const std::vector<std::string_view>& cells = records_.cells();
  std::string_view label = *std::ranges::find_if_not(cells, &std::string_view::empty);
  if (rowsRead_ < 2 || (label.back() >= '0' && label.back() <= '9')) return false;
  if (label.ends_with(':')) label.remove_suffix(1);
  return labelsOfTotals.find('|' + lowerCase(label) + '|') != std::string_view::npos;
}

void NumberTable::warnOfDoubts(std::span<const double> firstRow) {
  // Under x,y,time,T the last column is likely a temperature.
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    for (std::size_t place = 0; place < std::min(header_.titles.size(), records_.cells().size());
         ++place) {
      if (place == header_.places[column] || !header_.titles[place].isAliasOf(columns_[column]) ||
          !parseAnyNumber(records_.cells()[place]))
        continue;
      warnings_.push_back(fmt::format(
          "{}: {} is read from column {}, and not from {}; if that is wrong, rename it", name_,
          columns_[column], header_.places[column] + 1, excerpt(header_.titles[place].name)));
    }
  }
  // pandas heads the columns of a bare array with their numbers.
  const bool counts =
      std::ranges::all_of(firstRow, [next = 0.0](double value) mutable { return value == next++; });
  if (counts && !header_.isWritten && countRows() > 0) {
    warnings_.push_back(
        fmt::format("{}: line {}: the row may only number the columns, but is read like the "
                    "others; if so, put {} in its place",
                    name_, records_.line(), fmt::join(columns_, ",")));
  }
}

void NumberTable::checkRowShape() {
  if (records_.quoteLeftOpen()) failOnLine("a quotation mark is never closed");
  const std::size_t filled = filledWidth(records_);
  const std::size_t width = header_.titles.size();
  if (filled > width && !records_.cells()[width].starts_with('#')) {
    failOnLine(fmt::format("the row has {} cells but {} has {}; {}", filled,
                           header_.isWritten ? "the header" : "the first", width,
                           records_.delimiter() == ','
                               ? "decimal commas need semicolons between the cells"
                               : "give every column a title"));
  }
  // Spaces do not show which cell is missing, or that two words of the header are one title.
  if (records_.delimiter() == ' ' && filled < width && !isShortRowSafe()) {
    failOnLine(
        fmt::format("the row has {} cells but the header has {} words, so its columns are "
                    "in doubt; make each title one word, and fill every cell",
                    filled, width));
  }
}

// It is if it lacks only a last cell that holds words in a full row. Where no row is full, the
// spare words must be able to belong to a title after the columns that are read.
bool NumberTable::isShortRowSafe() {
  if (!fullRow_) {
    fullRow_.emplace();
    for (CsvRecords rows = header_.body; fullRow_->empty() && header_.nextRow(rows);) {
      if (filledWidth(rows) == header_.titles.size()) fullRow_ = rows.cells();
    }
  }
  const std::size_t first = std::ranges::min(header_.places);
  const std::optional<double> lead = parseAnyNumber(records_.cells().front());
  if (fullRow_->empty()) {
    return first == 0 || (first == 1 && (!lead || *lead == std::floor(*lead)) &&
                          header_.titles.size() - std::ranges::max(header_.places) > 2);
  }
  const auto isAlike = [](std::string_view a, std::string_view b) {
    return parseAnyNumber(a).has_value() == parseAnyNumber(b).has_value();
  };
  const std::size_t filled = filledWidth(records_);
  return !parseAnyNumber((*fullRow_)[filled]) &&
         std::equal(fullRow_->data(), fullRow_->data() + filled, records_.cells().begin(), isAlike);
}

std::string_view NumberTable::cell(std::size_t column) const {
  return header_.places[column] < records_.cells().size() ? records_.cells()[header_.places[column]]
                                                          : "";
}

double NumberTable::number(std::size_t column) {
  const std::string_view text = cell(column);
  const std::optional<double> value =
      dependsOnMark(text) ? parseLocalNumber(text, markFor(column)) : parseAnyNumber(text);
  if (!value) fail(column, text.empty() ? "is an empty cell" : "is not a number");
  return *value;
}

// The rest of the table decides; failing that, the custom that goes with its delimiter.
DecimalMark NumberTable::markFor(std::size_t column) {
  if (!marks_) gatherMarks();
  if (marks_->point != marks_->comma) {
    return marks_->point ? DecimalMark::Point : DecimalMark::Comma;
  }
  const bool hasComma = cell(column).find(',') != std::string_view::npos;
  if (!marks_->point && hasComma == (records_.delimiter() == ';')) {
    return hasComma ? DecimalMark::Comma : DecimalMark::Point;
  }
  fail(column, "may have decimals or thousands; add a fourth decimal, or drop the separator");
}

void NumberTable::gatherMarks() {
  Marks& marks = marks_.emplace(Marks{});
  // Between commas, a number can hold a comma only inside quotes.
  if (header_.body.rest().find(header_.body.delimiter() == ',' ? '"' : ',') ==
          std::string_view::npos &&
      header_.body.delimiter() != ';') {
    return;
  }
  for (CsvRecords rows = header_.body; rows.next();) {
    for (const std::size_t place : header_.places) {
      if (place >= rows.cells().size()) continue;
      const std::string_view text = rows.cells()[place];
      const bool byPoint = parseLocalNumber(text, DecimalMark::Point).has_value();
      const bool byComma = parseLocalNumber(text, DecimalMark::Comma).has_value();
      marks.point = marks.point || (byPoint && !byComma);
      marks.comma = marks.comma || (byComma && !byPoint);
    }
  }
}

void NumberTable::fail(std::size_t column, std::string_view cause) const {
  failOnLine(fmt::format("column {}: {} {}", columns_[column], excerpt(cell(column)), cause));
}

void NumberTable::failOnLine(std::string_view cause) const {
  throw InputError(fmt::format("{}: line {}: {}", name_, records_.line(), cause));
}

}  // namespace farwave
