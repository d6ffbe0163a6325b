#include "io/table_words.h"

#include <algorithm>

#include "io/local_number.h"
#include "io/text.h"

namespace farwave {
namespace {

// The spellings of each unit of length, with its symbol first.
constexpr std::string_view lengthUnits[] = {
    " m metre meter metres meters ",
    " km kilometre kilometer kilometres kilometers ",
    " dm decimetre decimeter decimetres decimeters ",
    " cm centimetre centimeter centimetres centimeters ",
    " mm millimetre millimeter millimetres millimeters ",
    " µm um μm micron microns micrometre micrometer micrometres micrometers ",
    " nm nanometre nanometer nanometres nanometers ",
    " in inch inches ",
    " ft foot feet ",
    " yd yard yards ",
    " mi mile miles ",
    " px pixel pixels ",
    " cells cell "};
constexpr std::string_view otherUnits =
    " s ms us µs μs ns ps fs min h sec msec second seconds tick ticks a.u. au - – ";

bool isAmong(std::string_view spellings, std::string_view word) {
  return !word.empty() && spellings.find(' ' + lowerCase(word) + ' ') != std::string_view::npos;
}

std::string_view symbolOfLength(std::string_view word) {
  for (const std::string_view spellings : lengthUnits) {
    if (isAmong(spellings, word)) return spellings.substr(1, spellings.find(' ', 1) - 1);
  }
  return {};
}

bool isRule(std::string_view cell) {
  return cell.find_first_not_of("-=+:|_ ") == std::string_view::npos;
}

}  // namespace

std::string titleOf(std::string_view cell) {
  cell = cell.substr(0, cell.find_first_of("(["));
  cell.remove_prefix(std::min(cell.find_first_not_of("%/!;*"), cell.size()));
  std::string title = lowerCase(cell);
  std::erase_if(title,
                [](char c) { return c == '#' || c == '\'' || c == '"' || c == '*' || c == '`'; });
  for (const std::string_view invisible : {"\u00A0", "\u200B", "\uFEFF"}) {
    if (title.starts_with(invisible)) title.erase(0, invisible.size());
    if (title.ends_with(invisible)) title.erase(title.size() - invisible.size());
  }
  return std::string(trimmed(title));
}

std::vector<std::string> headingsOf(const CsvRecords& header) {
  std::vector<std::string> headings;
  // Between spaces, a comment mark, a caption or a unit is no column of its own.
  const bool spaced = header.delimiter() == ' ';
  bool inBrackets = false;
  bool afterSlash = false;
  for (const std::string_view cell : header.cells()) {
    const std::string title = titleOf(cell);
    const bool isCaption = headings.empty() && title.ends_with(':');
    if (!spaced || !(title.empty() || isCaption || inBrackets || afterSlash)) {
      headings.emplace_back(cell);
    } else if (!headings.empty()) {
      // A bracket keeps the unit out of the title.
      headings.back() += " (" + std::string(cell);
    }
    afterSlash = cell == "/" && !headings.empty();
    const std::size_t bracket = cell.find_last_of("([)]");
    if (bracket != std::string_view::npos)
      inBrackets = cell[bracket] == '(' || cell[bracket] == '[';
  }
  return headings;
}

std::vector<std::string> titlesOf(const CsvRecords& header) {
  std::vector<std::string> titles = headingsOf(header);
  for (std::string& title : titles) title = titleOf(title);
  return titles;
}

bool isAliasOf(std::string_view title, std::string_view column) {
  const std::size_t end = std::min(title.find_first_of(" _/.,"), title.size());
  const std::string_view name = title.substr(0, end);
  if (name != column && !(name == "time" && column == "t")) return false;
  std::string_view unit =
      title.substr(std::min(title.find_first_not_of(" _/.,", end), title.size()));
  if (unit.starts_with("in ")) unit.remove_prefix(3);
  if (unit.ends_with('.')) unit.remove_suffix(1);  // R turns "x (m)" into "x..m."
  return unit.empty() || isUnit(unit);
}

bool isUnit(std::string_view cell) {
  const bool inBrackets = cell.size() > 1 &&
                          std::string_view("([<").find(cell.front()) != std::string_view::npos &&
                          std::string_view(")]>").find(cell.back()) != std::string_view::npos;
  // Accountants put a negative number in brackets, and pandas a missing one.
  if (inBrackets) return cell != "<NA>" && !parseAnyNumber(cell.substr(1, cell.size() - 2));
  return !symbolOfLength(cell).empty() || isAmong(otherUnits, cell);
}

std::string_view lengthUnitOf(std::string_view heading) {
  heading = heading.substr(0, heading.find_last_not_of(")]>. ") + 1);
  return symbolOfLength(heading.substr(heading.find_last_of("([< _/.,#%") + 1));
}

bool holdsNoData(const CsvRecords& row, std::size_t width) {
  const std::vector<std::string_view>& cells = row.cells();
  const std::string_view first = cells.front();
  for (const std::string_view mark : {"#", "%", "//"}) {
    if (!first.starts_with(mark)) continue;
    const std::string_view rest = first.substr(mark.size());
    return cells.size() < width || rest.starts_with(' ') ||
           (rest.empty() && row.delimiter() == ' ');
  }
  const std::size_t shortestRule = row.delimiter() == ',' || row.delimiter() == ';' ? 3 : 2;
  const auto isLong = [&](std::string_view cell) { return cell.size() >= shortestRule; };
  const auto isEmpty = [](std::string_view cell) { return cell.empty(); };
  // A dash or two may stand for a missing number.
  return std::ranges::all_of(cells, isRule) &&
         (std::ranges::any_of(cells, isLong) || std::ranges::all_of(cells, isEmpty));
}

std::size_t filledWidth(const CsvRecords& row) {
  const std::vector<std::string_view>& cells = row.cells();
  std::size_t width = 0;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const bool startsComment = cells[i] == "#" || cells[i] == "%" || cells[i].starts_with("# ");
    if (startsComment && row.delimiter() == ' ') break;
    if (!cells[i].empty()) width = i + 1;
  }
  return width;
}

std::optional<double> parseAnyNumber(std::string_view cell) {
  std::optional<double> value = parseNumber(cell);
  if (!value) value = parseLocalNumber(cell, DecimalMark::Comma);
  if (!value) value = parseLocalNumber(cell, DecimalMark::Point);
  return value;
}

}  // namespace farwave
