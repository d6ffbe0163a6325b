#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/csv_records.h"
#include "io/local_number.h"

namespace farwave {

// Reads named columns of finite numbers from a table as a spreadsheet saves it. A failure is an
// InputError that gives the table's name, the line, the column and the cause.
class NumberTable {
 public:
  // The text is UTF-8 and must outlive the table. The names of the columns are in lower case.
  NumberTable(std::string_view text, std::string name, std::vector<std::string> columns);

  // No fewer than the rows that are left, and found much faster than by reading them.
  [[nodiscard]] std::size_t countRows() const;

  // Fills one value a column, in the order of their names. False after the last row.
  bool next(std::span<double> values);

  // About a cell of the row just read.
  [[noreturn]] void fail(std::size_t column, std::string_view cause) const;

 private:
  void findHeader(std::string_view text);
  bool adoptHeader(const std::vector<std::string>& titles);
  [[nodiscard]] bool rowIsBlank() const;
  void checkRowShape() const;
  [[nodiscard]] std::string_view cell(std::size_t column) const;
  double number(std::size_t column);
  DecimalMark markFor(std::size_t column);
  void gatherMarks();
  [[noreturn]] void failOnLine(std::string_view cause) const;

  std::string name_;
  std::vector<std::string> columns_;
  std::vector<std::size_t> places_;  // of the columns among the cells
  std::size_t width_ = 0;
  CsvRecords records_{{}, ','};
  CsvRecords body_{{}, ','};  // stays before the first row

  // The marks used by the cells that leave no doubt.
  struct Marks {
    bool point = false;
    bool comma = false;
  };
  std::optional<Marks> marks_;
};

}  // namespace farwave
