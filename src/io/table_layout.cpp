#include "io/table_layout.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <numeric>
#include <optional>

#include "io/input_error.h"
#include "io/table_words.h"
#include "io/text.h"

namespace farwave {
namespace {

using Columns = std::span<const std::string>;

constexpr std::size_t linesBeforeHeader = 200;
constexpr std::size_t bytesBeforeRows = 1U << 18U;
constexpr std::string_view everyDelimiter = ";\t,| ";

std::size_t countNumbers(const CsvRecords& row) {
  return std::ranges::count_if(
      row.cells(), [](std::string_view cell) { return parseAnyNumber(cell).has_value(); });
}

// Moves on to the next row that holds data. `line` is then its text.
bool nextWithData(CsvRecords& rows, std::size_t width, std::string_view& line) {
  do {
    line = firstLineOf(rows.rest());
    if (!rows.next()) return false;
  } while (holdsNoData(rows, width));
  return true;
}

std::optional<CsvRecords> firstRowOf(const TableLayout& layout) {
  CsvRecords row = layout.body;
  std::string_view line;
  return nextWithData(row, layout.width, line) ? std::optional(row) : std::nullopt;
}

std::optional<TableLayout> layoutUnder(const CsvRecords& header, Columns columns, bool aliases) {
  const std::vector<std::string> titles = titlesOf(header);
  const auto isNamed = [&](const std::string& column) {
    return std::ranges::any_of(titles, [&](const std::string& title) {
      return aliases ? isAliasOf(title, column) : title == column;
    });
  };
  if (!std::ranges::all_of(columns, isNamed)) return std::nullopt;
  TableLayout layout{.body = header, .places = {}, .width = titles.size(), .titles = titles};
  try {
    for (const std::string& column : columns)
      layout.places.push_back(placeAmong(titles, column).value());
  } catch (const InputError& error) {
    throw InputError(fmt::format("line {}: {}", header.line(), error.what()));
  }
  for (const std::string& heading : headingsOf(header))
    layout.lengthUnits.push_back(lengthUnitOf(heading));
  return layout;
}

// Spaces do not show which columns have no unit. Those are taken to be labels, which come first.
void takeUnits(const CsvRecords& row, TableLayout& layout) {
  std::span cells = row.cells();
  if (cells.back().empty()) cells = cells.first(cells.size() - 1);
  const std::ptrdiff_t shift =
      row.delimiter() == ' ' ? std::ssize(layout.titles) - std::ssize(cells) : 0;
  for (std::ptrdiff_t place = std::max<std::ptrdiff_t>(shift, 0);
       place < std::min(std::ssize(layout.titles), std::ssize(cells) + shift); ++place) {
    const std::string_view unit = lengthUnitOf(cells[place - shift]);
    if (!unit.empty()) layout.lengthUnits[place] = unit;
  }
}

// Rows of units may stand under the header, as comments or not.
void readUnits(TableLayout& layout) {
  for (CsvRecords row = layout.body; row.next();) {
    const bool hasUnits = std::ranges::count_if(row.cells(), isUnit) > 1 && countNumbers(row) == 0;
    if (hasUnits) takeUnits(row, layout);
    if (holdsNoData(row, layout.width)) continue;
    if (!hasUnits) return;
    layout.body = row;
  }
}

// NumPy writes whatever header it is given, whatever it puts between the numbers.
void followDelimiterOfRows(TableLayout& layout) {
  const std::optional<CsvRecords> first = firstRowOf(layout);
  if (!first || layout.fits(*first)) return;
  for (const char delimiter : everyDelimiter) {
    TableLayout other = layout;
    other.body.setDelimiter(delimiter);
    const std::optional<CsvRecords> row = firstRowOf(other);
    if (row && row->line() == first->line() && filledWidth(*row) == layout.width &&
        other.fits(*row)) {
      layout = other;
      return;
    }
  }
}

// pandas leaves the header blank above its index, and aligns the rest to the right.
bool isUnderBlank(std::string_view header, std::string_view row) {
  const auto end = [](std::string_view line) { return line.find_last_not_of(" \r"); };
  return !row.starts_with(' ') && row.find(' ') < header.find_first_not_of(' ') &&
         end(header) == end(row);
}

// A surplus cell might as well be a last column with no title, so it takes evidence to call it a
// name: R's quotes, pandas' alignment, words where a number should be, or a count of the rows.
void findRowNames(std::string_view header, TableLayout& layout) {
  CsvRecords row = layout.body;
  std::string_view line;
  if (!nextWithData(row, layout.width, line)) return;
  const bool spaced = row.delimiter() == ' ';
  CsvRecords body = layout.body;
  // pandas gives the name of its index a line of its own.
  if (spaced && header.starts_with(' ') && filledWidth(row) == 1 && countNumbers(row) == 0) {
    body = row;
    if (!nextWithData(row, layout.width, line)) return;
  }
  if (filledWidth(row) != layout.width + 1 || row.cells()[layout.width].starts_with('#')) return;
  const auto quotes = static_cast<std::size_t>(std::ranges::count(line, '"'));
  bool named = (line.starts_with('"') && quotes < 2 * row.cells().size() &&
                row.cells()[0].find(',') == std::string_view::npos &&
                row.cells()[0].find('.') == std::string_view::npos) ||
               (spaced && isUnderBlank(header, line));
  if (!named && std::ranges::min(layout.places) == 0) {
    const std::optional<double> start = parseAnyNumber(row.cells()[0]);
    // Between commas, 1,5 and 2,5 would seem to count.
    bool counts = (start == 0.0 || start == 1.0) && row.delimiter() != ',';
    int rows = 1;
    for (; counts && nextWithData(row, layout.width, line); ++rows) {
      counts = parseNumber(row.cells()[0]) == *start + rows;
    }
    named = !start || (counts && rows > 1);
  }
  if (!named) return;
  layout.body = body;
  layout.hasRowNames = true;
  layout.titles.emplace(layout.titles.begin());
  layout.lengthUnits.emplace(layout.lengthUnits.begin());
  ++layout.width;
  for (std::size_t& place : layout.places) ++place;
}

bool suitsFirstRow(const TableLayout& layout) {
  const std::optional<CsvRecords> row = firstRowOf(layout);
  return row && layout.fits(*row) && filledWidth(*row) == layout.width;
}

struct HeaderSearch {
  std::string_view delimiters;
  bool aliases = false;
};

// A title may name the columns too. Of the lines that do before the numbers start, the header is
// the first that the rows agree with, or else the last.
std::optional<TableLayout> findHeader(std::string_view text, Columns columns, HeaderSearch search) {
  std::optional<TableLayout> found;
  const std::string_view start = text.substr(0, bytesBeforeRows);
  std::string_view rest = start;
  for (std::size_t line = 1; line <= linesBeforeHeader && !rest.empty(); ++line) {
    for (const char delimiter : search.delimiters) {
      CsvRecords header(rest, delimiter, line);
      header.next();
      if (found && !holdsNoData(header, 0) && countNumbers(header) > 0) return found;
      if (!layoutUnder(header, columns, search.aliases)) continue;
      header = CsvRecords(text.substr(start.size() - rest.size()), delimiter, line);
      header.next();
      std::optional<TableLayout> layout = layoutUnder(header, columns, search.aliases);
      if (!layout) continue;
      readUnits(*layout);
      followDelimiterOfRows(*layout);
      findRowNames(firstLineOf(rest), *layout);
      if (suitsFirstRow(*layout)) return layout;
      found = std::move(layout);
      break;
    }
    rest = afterFirstLine(rest);
  }
  return found;
}

// Such as "xpos" or "t_0". Too many plain words start with t for that letter alone to count.
bool resembles(const std::string& title, const std::string& column) {
  return title.starts_with(column) &&
         (column != "t" || std::isalpha(static_cast<unsigned char>(title[1])) == 0);
}

// Whether a comment seems to be a header with other columns, or with these in another order.
bool namesOtherColumns(std::string_view comment, Columns columns, std::size_t width) {
  for (const char delimiter : everyDelimiter) {
    CsvRecords line(comment, delimiter);
    line.next();
    const std::vector<std::string> titles = titlesOf(line);
    if (titles.size() != width) continue;
    for (std::size_t place = 0; place < width; ++place) {
      for (std::size_t column = 0; column < columns.size(); ++column) {
        if (isAliasOf(titles[place], columns[column]) ||
            (place != column && resembles(titles[place], columns[column])))
          return true;
      }
    }
  }
  return false;
}

// Only comments may stand above, since any other line might be a header that was not understood.
std::optional<TableLayout> layoutWithNoHeader(std::string_view text, Columns columns,
                                              std::size_t spare) {
  std::size_t line = 1;
  std::vector<std::string_view> comments;
  for (; !text.empty(); text = afterFirstLine(text), ++line) {
    const std::string_view words = trimmed(firstLineOf(text));
    if (words.empty()) continue;
    if (words.front() != '#' && words.front() != '%') break;
    comments.push_back(words);
  }
  for (const char delimiter : everyDelimiter) {
    CsvRecords row(text, delimiter, line);
    TableLayout layout{row, std::vector<std::size_t>(columns.size()), 0, false};
    if (!row.next()) break;
    layout.width = filledWidth(row);
    if (layout.width < 2 || countNumbers(row) < layout.width) continue;
    const auto objects = [&](std::string_view comment) {
      return namesOtherColumns(comment, columns, layout.width);
    };
    if (std::ranges::any_of(comments, objects)) break;
    if (layout.width < columns.size() || layout.width > columns.size() + spare) {
      throw InputError(
          fmt::format("line {}: there are {} columns and no header; add one that names {}", line,
                      layout.width, fmt::join(columns, ", ")));
    }
    std::iota(layout.places.begin(), layout.places.end(), 0);
    return layout;
  }
  return std::nullopt;
}

}  // namespace

bool TableLayout::fits(const CsvRecords& row, std::size_t shift) const {
  return std::ranges::all_of(places, [&](std::size_t place) {
    place -= std::min(place, shift);
    return place < row.cells().size() && parseAnyNumber(row.cells()[place]);
  });
}

std::optional<std::size_t> placeAmong(std::span<const std::string> titles,
                                      const std::string& column) {
  const bool exact = std::ranges::find(titles, column) != titles.end();
  const auto matches = [&](const std::string& title) {
    return exact ? title == column : isAliasOf(title, column);
  };
  const auto place = std::ranges::find_if(titles, matches);
  if (place == titles.end()) return std::nullopt;
  if (std::ranges::count_if(titles, matches) > 1)
    throw InputError(fmt::format("two columns are named {}; rename one", column));
  return place - titles.begin();
}

TableLayout findLayout(std::string_view text, Columns columns, std::size_t spare) {
  // Prose is likeliest to name the columns between spaces, so those are tried late.
  std::optional<TableLayout> doubtful;
  for (const HeaderSearch search : {HeaderSearch{",;\t|"}, {" "}, {",;\t|", true}, {" ", true}}) {
    std::optional<TableLayout> layout = findHeader(text, columns, search);
    if (!layout) continue;
    const std::optional<CsvRecords> row = firstRowOf(*layout);
    if (!row || countNumbers(*row) > 0) {
      // What starts further down must not pass over rows in silence.
      const std::optional<CsvRecords> skipped = doubtful ? firstRowOf(*doubtful) : std::nullopt;
      return skipped && skipped->line() < layout->body.line() ? *doubtful : *layout;
    }
    if (!doubtful) doubtful = std::move(layout);
  }
  if (doubtful) return *doubtful;
  if (std::optional<TableLayout> bare = layoutWithNoHeader(text, columns, spare)) return *bare;
  const std::string_view first = trimmed(firstLineOf(trimmed(text)));
  throw InputError(fmt::format("no line names all of the columns {}; {}", fmt::join(columns, ", "),
                               first.empty() ? "it is empty" : "the first is " + excerpt(first)));
}

}  // namespace farwave
