#include "io/table_header.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "io/input_error.h"
#include "io/local_number.h"
#include "io/text.h"

namespace farwave {
namespace {

using Columns = std::span<const std::string>;

// These bound the search in a large file that has no header.
constexpr std::size_t linesBeforeHeader = 200;
constexpr std::size_t longestHeader = 1U << 18U;
// A comma may be a decimal mark, and prose has spaces, so those are tried late.
constexpr std::string_view delimiters = ";\t,| ";

// Each unit's symbol, and then its other spellings.
constexpr std::string_view lengthUnits[] = {" m metre meter ",
                                            " km kilometre kilometer ",
                                            " dm decimetre decimeter ",
                                            " cm centimetre centimeter ",
                                            " mm millimetre millimeter ",
                                            " µm um μm \uFFFDm micron micrometre micrometer ",
                                            " nm nanometre nanometer ",
                                            " in inch inche ",
                                            " ft foot feet ",
                                            " yd yard ",
                                            " mi mile ",
                                            " px pixel ",
                                            " cells cell "};
constexpr std::string_view timeUnits[] = {" s sec second ",
                                          " ms millisecond ",
                                          " µs us μs \uFFFDs microsecond ",
                                          " ns nanosecond ",
                                          " ps ",
                                          " min minute ",
                                          " h hour ",
                                          " ticks tick "};
constexpr std::string_view otherUnits = " a.u. - ";

bool isAmong(std::string_view spellings, std::string_view word) {
  if (word.size() > 4 && word.ends_with('s')) word.remove_suffix(1);
  return !word.empty() && spellings.find(' ' + lowerCase(word) + ' ') != std::string_view::npos;
}

// The symbol of the unit of length or of time that ends the text: "mm" for "y (millimetres)".
std::string_view unitIn(std::string_view text) {
  text = text.substr(0, text.find_last_not_of(")]>. ") + 1);
  text.remove_prefix(text.find_last_of("([< _/.,#%") + 1);
  for (const std::span<const std::string_view> units :
       {std::span<const std::string_view>(lengthUnits), {timeUnits}}) {
    for (const std::string_view spellings : units) {
      if (isAmong(spellings, text)) return spellings.substr(1, spellings.find(' ', 1) - 1);
    }
  }
  return {};
}

bool isUnit(std::string_view cell) {
  const bool inBrackets = cell.size() > 2 && (cell.front() == '(' || cell.front() == '[');
  return inBrackets ? !parseAnyNumber(cell.substr(1, cell.size() - 2))
                    : !unitIn(cell).empty() || isAmong(otherUnits, cell);
}

std::size_t countNumbers(const CsvRecords& row) {
  return std::ranges::count_if(
      row.cells(), [](std::string_view cell) { return parseAnyNumber(cell).has_value(); });
}

std::vector<ColumnTitle> titlesOf(const CsvRecords& line) {
  std::vector<ColumnTitle> titles;
  bool inUnit = false;
  for (const std::string_view cell : line.cells()) {
    std::string name = lowerCase(cell.substr(0, cell.find_first_of("([")));
    std::erase_if(
        name, [](char c) { return std::string_view("#%'\"*`").find(c) != std::string_view::npos; });
    name = trimmed(name.substr(std::min(name.find_first_not_of('/'), name.size())));
    // Between spaces, a comment mark, a caption or a unit is no column of its own.
    if (line.delimiter() != ' ' ||
        !(inUnit || name.empty() || (titles.empty() && name.ends_with(':')))) {
      titles.push_back({name, unitIn(cell)});
    } else if (!titles.empty() && !cell.empty()) {
      titles.back().unit = unitIn(cell);
    }
    const std::size_t bracket = cell.find_last_of("([)]");
    inUnit = cell == "/" ||
             (bracket != std::string_view::npos && (cell[bracket] == '(' || cell[bracket] == '['));
  }
  return titles;
}

// A row of units may stand under the header, as a comment or not. Between spaces, the columns that
// have none are taken to be labels, which come first.
void readUnits(TableHeader& header) {
  CsvRecords row = header.body;
  if (!row.next() || std::ranges::count_if(row.cells(), isUnit) < 2 || countNumbers(row) > 0)
    return;
  header.body = row;
  const std::ptrdiff_t count = std::ssize(row.cells()) - (row.cells().back().empty() ? 1 : 0);
  const std::ptrdiff_t shift = row.delimiter() == ' ' ? std::ssize(header.titles) - count : 0;
  for (std::ptrdiff_t i = std::max<std::ptrdiff_t>(0, -shift);
       i < std::min(count, std::ssize(header.titles) - shift); ++i) {
    if (const std::string_view unit = unitIn(row.cells()[i]); !unit.empty())
      header.titles[i + shift].unit = unit;
  }
}

// A surplus cell might as well be a last column with no title, so it takes evidence to call the
// first a name: words, R's quotes, pandas' indented header, or a count of the rows.
bool startsWithNames(const TableHeader& header, std::string_view headerLine, CsvRecords rows) {
  const std::string_view first = rows.cells().front();
  const std::optional<double> start = parseAnyNumber(first);
  const bool quoted = *(first.data() - 1) == '"' && *(rows.cells().back().data() - 1) != '"' &&
                      first.find_first_of(".,") == std::string_view::npos;
  const bool indented =
      headerLine.starts_with(std::string(first.size() + 1, ' ')) && *(first.data() - 1) == '\n';
  if (quoted || (indented && rows.delimiter() == ' ')) return true;
  if (std::ranges::min(header.places) > 0) return false;
  if (!start) return true;
  // Between commas, 1,5 and 2,5 would seem to count.
  int count = 1;
  for (; header.nextRow(rows); ++count) {
    if (rows.delimiter() == ',' || parseNumber(rows.cells()[0]) != *start + count) return false;
  }
  return count > 1 && (start == 0.0 || start == 1.0);
}

// Whether the first row has numbers where the header says, once it has allowed for row names.
bool adaptToRows(TableHeader& header, std::string_view headerLine) {
  CsvRecords row = header.body;
  if (!header.nextRow(row)) return true;
  // pandas gives the name of its index a line of its own.
  if (headerLine.starts_with(' ') && row.delimiter() == ' ' && filledWidth(row) == 1 &&
      countNumbers(row) == 0) {
    header.body = row;
    if (!header.nextRow(row)) return true;
  }
  if (filledWidth(row) == header.titles.size() + 1 &&
      !row.cells()[header.titles.size()].starts_with('#') &&
      startsWithNames(header, headerLine, row)) {
    header.titles.emplace(header.titles.begin());
    for (std::size_t& place : header.places) ++place;
  }
  return filledWidth(row) == header.titles.size() &&
         std::ranges::all_of(header.places, [&](std::size_t place) {
           return parseAnyNumber(row.cells()[place]).has_value();
         });
}

std::optional<TableHeader> headerIn(std::string_view rest, char delimiter, std::size_t line,
                                    Columns columns) {
  CsvRecords head(rest.substr(0, longestHeader), delimiter, line);
  head.next();
  TableHeader header{{rest, delimiter, line}, titlesOf(head)};
  for (const std::string& column : columns) {
    if (std::ranges::none_of(header.titles,
                             [&](const ColumnTitle& title) { return title.isAliasOf(column); }))
      return std::nullopt;
  }
  header.body.next();
  for (const std::string& column : columns) header.places.push_back(header.placeOf(column).value());
  readUnits(header);
  return header;
}

// Too many plain words start with t for that letter alone to count.
bool namesInOtherOrder(const std::vector<ColumnTitle>& words, Columns columns, std::size_t width) {
  for (std::size_t place = 0; place < words.size() && words.size() == width; ++place) {
    for (std::size_t column = 0; column < columns.size(); ++column) {
      if (words[place].isAliasOf(columns[column]) ||
          (place != column && columns[column] != "t" &&
           words[place].name.starts_with(columns[column])))
        return true;
    }
  }
  return false;
}

// Only comments may stand above, and none that seems to name the columns in another order.
std::optional<TableHeader> withNoHeader(std::string_view text, Columns columns, std::size_t spare) {
  for (const char delimiter : delimiters) {
    TableHeader header{{text, delimiter}, {}, {}, false};
    CsvRecords row = header.body;
    while (header.nextRow(row) && row.cells()[0].find_first_of("#%") == 0) header.body = row;
    if (row.cells().empty() || filledWidth(row) < 2 || countNumbers(row) < filledWidth(row))
      continue;
    header.titles.resize(filledWidth(row));
    for (const char between : delimiters) {
      for (CsvRecords comment(text, between); comment.next() && comment.line() < row.line();) {
        if (namesInOtherOrder(titlesOf(comment), columns, header.titles.size()))
          return std::nullopt;
      }
    }
    if (header.titles.size() < columns.size() || header.titles.size() > columns.size() + spare) {
      throw InputError(
          fmt::format("line {}: there are {} columns and no header; add one that names {}",
                      row.line(), header.titles.size(), fmt::join(columns, ", ")));
    }
    header.places.resize(columns.size());
    std::iota(header.places.begin(), header.places.end(), 0);
    return header;
  }
  return std::nullopt;
}

}  // namespace

bool ColumnTitle::isAliasOf(std::string_view column) const {
  const std::size_t end = std::min(name.find_first_of(" _/.,"), name.size());
  if (name.substr(0, end) != column && !(name.substr(0, end) == "time" && column == "t"))
    return false;
  std::string_view unit = name;
  unit.remove_prefix(std::min(name.find_first_not_of(" _/.,", end), name.size()));
  if (unit.starts_with("in ")) unit.remove_prefix(3);
  if (unit.ends_with('.')) unit.remove_suffix(1);  // R turns "x (m)" into "x..m."
  return unit.empty() || (unit.find_first_of(" _") == std::string_view::npos && isUnit(unit));
}

std::optional<std::size_t> TableHeader::placeOf(std::string_view column) const {
  const bool exact = std::ranges::count(titles, column, &ColumnTitle::name) > 0;
  const auto matches = [&](const ColumnTitle& title) {
    return exact ? title.name == column : title.isAliasOf(column);
  };
  if (std::ranges::count_if(titles, matches) > 1)
    throw InputError(
        fmt::format("line {}: two columns are named {}; rename one", body.line(), column));
  const auto place = std::ranges::find_if(titles, matches);
  return place == titles.end() ? std::nullopt : std::optional(place - titles.begin());
}

// In a full row, # may start a name such as #1 or an error such as #REF!.
bool TableHeader::nextRow(CsvRecords& rows) const {
  while (rows.next()) {
    const std::vector<std::string_view>& cells = rows.cells();
    const std::size_t mark = std::min(cells[0].find_first_not_of("#%/"), cells[0].size());
    const std::string_view rest = cells[0].substr(mark);
    const bool hidesNumber = std::ranges::count(places, 0) > 0 && mark > 0 && parseAnyNumber(rest);
    if (mark > 0 && (cells.size() < titles.size() || rest.starts_with(' ') || hidesNumber ||
                     (rest.empty() && rows.delimiter() == ' ')))
      continue;
    const auto holdsData = [&](std::string_view cell) {
      // A dash or two may stand for a missing number.
      return cell.find_first_not_of("-=+:|_ ") != std::string_view::npos ||
             (rows.delimiter() != '|' && !cell.empty() && cell.size() < 3);
    };
    if (std::ranges::any_of(cells, holdsData)) return true;
  }
  return false;
}

std::size_t filledWidth(const CsvRecords& row) {
  std::size_t width = 0;
  for (std::size_t i = 0; i < row.cells().size(); ++i) {
    if (row.delimiter() == ' ' && (row.cells()[i] == "#" || row.cells()[i] == "%")) break;
    if (!row.cells()[i].empty()) width = i + 1;
  }
  return width;
}

// A title may name the columns too. Of the lines that do before the numbers start, the header is
// the first that the rows agree with, or else the last.
TableHeader findHeader(std::string_view text, Columns columns, std::size_t spare) {
  std::optional<TableHeader> last;
  std::string_view rest = text;
  for (std::size_t line = 1; line <= linesBeforeHeader && !rest.empty();
       ++line, rest = afterFirstLine(rest)) {
    for (const char delimiter : delimiters) {
      CsvRecords row(firstLineOf(rest), delimiter);
      if (last && row.next() && countNumbers(row) > 1) return *last;
      const std::optional<TableHeader> header = headerIn(rest, delimiter, line, columns);
      if (!header) continue;
      // NumPy writes whatever header it is given, whatever it puts between the numbers.
      for (const char between : delimiter + std::string(delimiters)) {
        TableHeader candidate = *header;
        candidate.body.setDelimiter(between);
        CsvRecords first = candidate.body;
        const bool seesRows = between == delimiter || candidate.nextRow(first);
        if (seesRows && adaptToRows(candidate, rest)) return candidate;
      }
      adaptToRows(last.emplace(*header), rest);
      break;
    }
  }
  if (!last) last = withNoHeader(text, columns, spare);
  if (last) return *last;
  const std::string_view first = trimmed(firstLineOf(trimmed(text)));
  throw InputError(fmt::format("no line names all of the columns {}; {}", fmt::join(columns, ", "),
                               first.empty() ? "it is empty" : "the first is " + excerpt(first)));
}

}  // namespace farwave
