#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/csv_records.h"

namespace farwave {

// Where a table keeps the columns that are wanted.
struct TableLayout {
  CsvRecords body{{}, ','};         // before the first row
  std::vector<std::size_t> places;  // of the columns among the cells of a row
  std::size_t width = 0;            // cells in a full row
  bool hasHeader = true;
  bool hasRowNames = false;  // in a first cell that has no title
  std::vector<std::string> titles = {};
  std::vector<std::string_view> lengthUnits = {};  // for each title; empty where none is stated

  // Whether every place, less the shift, holds a number.
  [[nodiscard]] bool fits(const CsvRecords& row, std::size_t shift = 0) const;
};

// The place of a column among the titles, by its name or else by an alias. Throws InputError if two
// have that name.
std::optional<std::size_t> placeAmong(std::span<const std::string> titles,
                                      const std::string& column);

// With no header, the table must hold just those columns in order, and up to `spare` more. Throws
// InputError with the cause.
TableLayout findLayout(std::string_view text, std::span<const std::string> columns,
                       std::size_t spare);

}  // namespace farwave
