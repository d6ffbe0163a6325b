#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/csv_records.h"

// What the cells of a table say, apart from their numbers.
namespace farwave {

// In lower case, with no comment mark and no unit in brackets: "# X (m)" is "x".
std::string titleOf(std::string_view cell);
std::vector<std::string> titlesOf(const CsvRecords& header);
// One for each title, with its unit.
std::vector<std::string> headingsOf(const CsvRecords& header);

// Whether the title is another name of the column, as "time", "t/s" and "time_ms" are of "t".
bool isAliasOf(std::string_view title, std::string_view column);

bool isUnit(std::string_view cell);
// The symbol of the unit of length that ends the text: "mm" for "y (millimetres)". Empty if none
// does.
std::string_view lengthUnitOf(std::string_view heading);

// Empty, a comment or a ruled line. Under a label, # may start a name such as #1, which a row
// of the full width is given the benefit of.
bool holdsNoData(const CsvRecords& row, std::size_t width);

// Without the empty cells and the comment at its end.
std::size_t filledWidth(const CsvRecords& row);

// Under whichever decimal mark makes it one.
std::optional<double> parseAnyNumber(std::string_view cell);

}  // namespace farwave
