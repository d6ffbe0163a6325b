#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/csv_records.h"

namespace farwave {

struct ColumnTitle {
  std::string name;            // in lower case, with no comment mark and no unit in brackets
  std::string_view unit = {};  // its symbol, if one is stated

  // Whether it is another name of the column, as "time", "t/s" and "time_ms" are of "t".
  [[nodiscard]] bool isAliasOf(std::string_view column) const;
};

// Where a table keeps the columns that are wanted.
struct TableHeader {
  CsvRecords body{{}, ','};              // before the first row
  std::vector<ColumnTitle> titles = {};  // one for each cell of a full row
  std::vector<std::size_t> places = {};  // of the columns among those
  bool isWritten = true;

  // By its name, or else by an alias. Throws InputError if two columns have that name.
  [[nodiscard]] std::optional<std::size_t> placeOf(std::string_view column) const;
  // Moves on to the next row that is not empty, a comment or a ruled line.
  bool nextRow(CsvRecords& rows) const;
};

// The cells of a row, without the empty ones and the comment at its end.
std::size_t filledWidth(const CsvRecords& row);

// With no header, the table must hold just those columns in order, and up to `spare` more. Throws
// InputError with the cause.
TableHeader findHeader(std::string_view text, std::span<const std::string> columns,
                       std::size_t spare);

}  // namespace farwave
