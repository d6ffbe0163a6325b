#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/csv_records.h"
#include "io/local_number.h"
#include "io/table_header.h"

namespace farwave {

// Reads named columns of finite numbers from a table as a spreadsheet saves it. A failure is an
// InputError that gives the table's name, the line, the column and the cause.
class NumberTable {
 public:
  // The text is UTF-8 and must outlive the table. The names of the columns are in lower case. A
  // table with no header has those columns in order, and up to `spare` more.
  NumberTable(std::string_view text, std::string name, std::vector<std::string> columns,
              std::size_t spare = 0);

  // Reads this column too, after the others, if the header names it. Call it before the first row.
  bool addColumnIfNamed(std::string column);
  // The symbol of the unit of length or of time that the table states for a column. Empty if there
  // is none.
  [[nodiscard]] std::string_view unitOf(std::size_t column) const;

  // No fewer than the rows that are left, and found much faster than by reading them.
  [[nodiscard]] std::size_t countRows() const;

  // Fills one value a column, in the order of their names. False after the last row.
  bool next(std::span<double> values);

  // Of rows that may be no points, and columns in doubt. Complete after the last row.
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

  // About a cell of the row just read.
  [[noreturn]] void fail(std::size_t column, std::string_view cause) const;

 private:
  [[nodiscard]] bool holdsTotals() const;
  void warnOfDoubts(std::span<const double> firstRow);
  void checkRowShape();
  bool isShortRowSafe();
  [[nodiscard]] std::string_view cell(std::size_t column) const;
  double number(std::size_t column);
  DecimalMark markFor(std::size_t column);
  void gatherMarks();
  [[noreturn]] void failOnLine(std::string_view cause) const;

  std::string name_;
  std::vector<std::string> columns_;
  TableHeader header_;
  CsvRecords records_{{}, ','};
  std::optional<std::vector<std::string_view>> fullRow_;  // looked for once a row is found short
  std::size_t rowsRead_ = 0;
  bool hasSkippedTotals_ = false;
  std::vector<std::string> warnings_;

  // The marks used by the cells that leave no doubt.
  struct Marks {
    bool point = false;
    bool comma = false;
  };
  std::optional<Marks> marks_;
};

}  // namespace farwave
