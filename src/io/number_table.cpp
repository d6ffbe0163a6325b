#include "io/number_table.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "io/input_error.h"
#include "io/table_words.h"
#include "io/text.h"

namespace farwave {
namespace {

// Puts the table's name before any complaint.
template <typename Find>
auto aboutTable(const std::string& name, Find find) {
  try {
    return find();
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", name, error.what()));
  }
}

bool countsFromZero(std::span<const double> values) {
  double next = 0;
  return std::ranges::all_of(values, [&](double value) { return value == next++; });
}

// Of a header that has more words than any row has cells. Its first ones may all belong to no
// column, unless the row starts with a label or a count, and a title after the last that is read
// can be the one of several words.
bool mayLeadWithSpareWords(const TableLayout& layout, const CsvRecords& row) {
  const std::size_t last = std::ranges::max(layout.places);
  const std::size_t unreadBefore = last + 1 - layout.places.size();
  const std::optional<double> first = parseAnyNumber(row.cells().front());
  const bool keepsFirst = layout.width - last > 2 && (!first || *first == std::floor(*first));
  for (std::size_t shift = 1;
       shift + (keepsFirst ? 1 : 0) <= unreadBefore && shift <= layout.width - filledWidth(row);
       ++shift) {
    if (layout.fits(row, shift)) return true;
  }
  return false;
}

// Any of the numbers may be the missing one, or one has moved up to where a label belongs.
bool mayLackAnEarlyCell(const TableLayout& layout, const CsvRecords& row,
                        std::span<const std::string_view> fullRow) {
  const std::size_t filled = filledWidth(row);
  const std::size_t last = std::ranges::max(layout.places);
  for (std::size_t i = 0; i < std::min(last, filled); ++i) {
    if (!parseAnyNumber(fullRow[i]) && parseAnyNumber(row.cells()[i])) return true;
  }
  return filled > last && parseAnyNumber(fullRow[filled]);
}

}  // namespace

NumberTable::NumberTable(std::string_view text, std::string name, std::vector<std::string> columns,
                         std::size_t spare)
    : name_(std::move(name)),
      columns_(std::move(columns)),
      layout_(aboutTable(name_, [&] { return findLayout(text, columns_, spare); })),
      records_(layout_.body),
      totals_(columns_.size()) {}

bool NumberTable::addColumnIfNamed(std::string column) {
  const std::optional<std::size_t> place =
      aboutTable(name_, [&] { return placeAmong(layout_.titles, column); });
  if (!place) return false;
  columns_.push_back(std::move(column));
  layout_.places.push_back(*place);
  totals_ = TableTotals(columns_.size());
  return true;
}

std::string_view NumberTable::lengthUnitOf(std::size_t column) const {
  return layout_.hasHeader ? layout_.lengthUnits[layout_.places[column]] : "";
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
  do {
    if (!records_.next()) return false;
  } while (holdsNoData(records_, layout_.width) || isCommentedOut() || skipsSummary(values));
  readRow(values);
  if (!rivals_) findRivals();
  const bool isLast = trimmed(records_.rest().substr(0, 64)).empty();
  if (isLast && totals_.looksLikeSums(values)) suspect_ = records_.line();
  // As pandas heads the columns of a bare array.
  if (!layout_.hasHeader && totals_.isEmpty() && !isLast && countsFromZero(values))
    numberingLine_ = records_.line();
  totals_.add(values);
  return true;
}

std::vector<std::string> NumberTable::warnings() const {
  std::vector<std::string> all = rivals_.value_or(std::vector<std::string>{});
  if (summaries_ > 0) {
    all.push_back(fmt::format("{}: line {}: the row of totals is skipped{}", name_, firstSummary_,
                              summaries_ > 1 ? fmt::format(", like {} more", summaries_ - 1) : ""));
  }
  if (suspect_ > 0) {
    all.push_back(fmt::format(
        "{}: line {}: the row may hold totals, but is read like the others; delete it if it does",
        name_, suspect_));
  }
  if (numberingLine_ > 0) {
    all.push_back(
        fmt::format("{}: line {}: the row may only number the columns, but is read like the "
                    "others; if so, put {} in its place",
                    name_, numberingLine_, fmt::join(columns_, ",")));
  }
  return all;
}

// With a label in its first cell, a row such as #1,0,0,2 is a point.
bool NumberTable::isCommentedOut() const {
  const std::string_view first = records_.cells().front();
  return (first.starts_with('#') || first.starts_with('%')) &&
         std::ranges::min(layout_.places) == 0 && parseAnyNumber(first.substr(1));
}

// Under x,y,time,T the last column is likely a temperature.
void NumberTable::findRivals() {
  std::vector<std::string>& warnings = rivals_.emplace();
  const std::size_t width = std::min(layout_.titles.size(), records_.cells().size());
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    for (std::size_t place = 0; place < width; ++place) {
      if (place == layout_.places[column] || !isAliasOf(layout_.titles[place], columns_[column]) ||
          !parseAnyNumber(records_.cells()[place]))
        continue;
      warnings.push_back(fmt::format(
          "{}: {} is read from column {}, and not from {}; if that is wrong, rename it", name_,
          columns_[column], layout_.places[column] + 1, excerpt(layout_.titles[place])));
    }
  }
}

// A point may be called "total" too, so the numbers must bear the label out.
bool NumberTable::skipsSummary(std::span<double> values) {
  if (labelIsData_ || std::ranges::none_of(records_.cells(), isSummaryLabel)) return false;
  const bool isReadable = layout_.fits(records_) && filledWidth(records_) <= layout_.width;
  const bool startsWithLabel = isSummaryLabel(records_.cells().front());
  const auto isVacant = [this](std::size_t place) {
    return place >= records_.cells().size() || records_.cells()[place].empty();
  };
  if (isReadable) {
    for (std::size_t column = 0; column < columns_.size(); ++column)
      values[column] = number(column);
  }
  const bool isSummary = isReadable
                             ? totals_.summarises(values)
                             : startsWithLabel || std::ranges::all_of(layout_.places, isVacant);
  if (!isSummary || totals_.isEmpty()) {
    labelIsData_ = true;
    if (startsWithLabel && !totals_.isEmpty()) suspect_ = records_.line();
    return false;
  }
  if (summaries_++ == 0) firstSummary_ = records_.line();
  totals_.startGroup();
  return true;
}

void NumberTable::readRow(std::span<double> values) {
  checkRowShape();
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    values[column] = number(column);
    if (!std::isfinite(values[column])) fail(column, "is not finite");
  }
}

void NumberTable::checkRowShape() {
  if (records_.quoteLeftOpen()) failOnLine("a quotation mark is never closed");
  const std::vector<std::string_view>& cells = records_.cells();
  const std::size_t filled = filledWidth(records_);
  for (std::size_t i = layout_.width; i < filled; ++i) {
    if (cells[i].empty() || cells[i].starts_with('#')) continue;
    failOnLine(fmt::format(
        "the row has {} cells but {} has {}; {}", filled,
        layout_.hasHeader && !layout_.hasRowNames ? "the header" : "the first", layout_.width,
        records_.delimiter() == ',' ? "decimal commas need semicolons between the cells"
                                    : "give every column a title"));
  }
  if (records_.delimiter() == ' ' && filled < layout_.width) checkShortRow();
}

// Spaces do not show which cell is missing, or that two words of the header are one title.
void NumberTable::checkShortRow() {
  if (!fullRow_) {
    fullRow_.emplace();
    for (CsvRecords rows = layout_.body; fullRow_->empty() && rows.next();) {
      const bool isFull = !holdsNoData(rows, layout_.width) && filledWidth(rows) == layout_.width;
      if (isFull && layout_.fits(rows)) fullRow_ = rows.cells();
    }
  }
  if (!(fullRow_->empty() ? mayLeadWithSpareWords(layout_, records_)
                          : mayLackAnEarlyCell(layout_, records_, *fullRow_)))
    return;
  failOnLine(
      fmt::format("the row has {} cells but the header has {} words, so its columns are in doubt; "
                  "make each title one word, and fill every cell",
                  filledWidth(records_), layout_.width));
}

std::string_view NumberTable::cell(std::size_t column) const {
  return layout_.places[column] < records_.cells().size() ? records_.cells()[layout_.places[column]]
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
  if (layout_.body.rest().find(layout_.body.delimiter() == ',' ? '"' : ',') ==
          std::string_view::npos &&
      layout_.body.delimiter() != ';') {
    return;
  }
  for (CsvRecords rows = layout_.body; rows.next();) {
    for (const std::size_t place : layout_.places) {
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
