#include "io/number_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/input_error.h"
#include "io/text.h"

namespace farwave {
namespace {

constexpr std::size_t linesBeforeHeader = 200;
constexpr std::size_t bytesBeforeRows = 1U << 18U;

// "# X (m)" is "x".
std::string titleOf(std::string_view cell) {
  cell = cell.substr(0, cell.find_first_of("(["));
  std::string title = lowerCase(cell);
  std::erase_if(title, [](char c) { return c == '#' || c == '\'' || c == '"'; });
  for (const std::string_view invisible : {"\u00A0", "\u200B", "\uFEFF"}) {
    if (title.starts_with(invisible)) title.erase(0, invisible.size());
    if (title.ends_with(invisible)) title.erase(title.size() - invisible.size());
  }
  return std::string(trimmed(title));
}

std::vector<std::string> titlesOf(const CsvRecords& header) {
  std::vector<std::string> titles;
  for (const std::string_view cell : header.cells()) titles.push_back(titleOf(cell));
  // Between spaces, a leading # or a unit is no column of its own.
  if (header.delimiter() == ' ') std::erase(titles, "");
  return titles;
}

std::string_view takeLine(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return line;
}

}  // namespace

NumberTable::NumberTable(std::string_view text, std::string name, std::vector<std::string> columns)
    : name_(std::move(name)), columns_(std::move(columns)) {
  findHeader(text);
  body_ = records_;
}

// The header is the first line that names every column under some delimiter. A line of prose above
// it may do so between spaces, so those are tried last.
void NumberTable::findHeader(std::string_view text) {
  const std::string_view start = text.substr(0, bytesBeforeRows);
  for (const std::string_view tried : {",;\t|", " "}) {
    std::string_view rest = start;
    for (std::size_t line = 1; line <= linesBeforeHeader && !rest.empty(); ++line) {
      for (const char delimiter : tried) {
        records_ = CsvRecords(rest, delimiter, line);
        records_.next();
        if (!adoptHeader(titlesOf(records_))) continue;
        records_ = CsvRecords(text.substr(start.size() - rest.size()), delimiter, line);
        records_.next();
        return;
      }
      takeLine(rest);
    }
  }
  std::string_view rest = trimmed(text);
  throw InputError(fmt::format(
      "{}: no line names all of the columns {}; {}", name_, fmt::join(columns_, ", "),
      rest.empty() ? "it is empty" : "the first is " + excerpt(trimmed(takeLine(rest)))));
}

bool NumberTable::adoptHeader(const std::vector<std::string>& titles) {
  places_.clear();
  for (const std::string& column : columns_) {
    const auto place = std::find(titles.begin(), titles.end(), column);
    if (place == titles.end()) return false;
    places_.push_back(static_cast<std::size_t>(place - titles.begin()));
  }
  for (const std::string& column : columns_) {
    if (std::count(titles.begin(), titles.end(), column) > 1) {
      failOnLine(fmt::format("two columns are named {}; rename one", column));
    }
  }
  width_ = titles.size();
  return true;
}

std::size_t NumberTable::countRows() const {
  std::size_t rows = 0;
  for (std::string_view rest = records_.rest(); !rest.empty();) {
    const std::string_view line = takeLine(rest);
    const auto isDigit = [](char c) { return c >= '0' && c <= '9'; };
    if (std::any_of(line.begin(), line.end(), isDigit)) ++rows;
  }
  return rows;
}

bool NumberTable::next(std::span<double> values) {
  do {
    if (!records_.next()) return false;
  } while (rowIsBlank());
  checkRowShape();
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    values[column] = number(column);
    if (!std::isfinite(values[column])) fail(column, "is not finite");
  }
  return true;
}

// A comment counts as blank. Under a first column that is not read, # may be a label such as #1.
bool NumberTable::rowIsBlank() const {
  const std::vector<std::string_view>& cells = records_.cells();
  if (cells.front().starts_with('#')) {
    return cells.size() < width_ || cells.front().starts_with("# ");
  }
  return std::all_of(cells.begin(), cells.end(), [](std::string_view c) { return c.empty(); });
}

void NumberTable::checkRowShape() const {
  if (records_.quoteLeftOpen()) failOnLine("a quotation mark is never closed");
  const std::vector<std::string_view>& cells = records_.cells();
  for (std::size_t i = width_; i < cells.size(); ++i) {
    if (cells[i].empty() || cells[i].starts_with('#')) continue;
    failOnLine(fmt::format(
        "the row has {} cells but the header has {}{}", cells.size(), width_,
        records_.delimiter() == ',' ? "; decimal commas need semicolons between the cells" : ""));
  }
}

std::string_view NumberTable::cell(std::size_t column) const {
  return places_[column] < records_.cells().size() ? records_.cells()[places_[column]] : "";
}

double NumberTable::number(std::size_t column) {
  const std::string_view text = cell(column);
  std::optional<double> value;
  if (dependsOnMark(text)) {
    value = parseLocalNumber(text, markFor(column));
  } else {
    value = parseNumber(text);
    if (!value) value = parseLocalNumber(text, DecimalMark::Comma);
    if (!value) value = parseLocalNumber(text, DecimalMark::Point);
  }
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
  if (body_.rest().find(body_.delimiter() == ',' ? '"' : ',') == std::string_view::npos &&
      body_.delimiter() != ';') {
    return;
  }
  for (CsvRecords rows = body_; rows.next();) {
    for (const std::size_t place : places_) {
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
