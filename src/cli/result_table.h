#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "field/probe.h"

namespace farwave {

// Rows of numbers, which fill an array of some shape. A result that falls short has a further
// column, of its errors.
class ResultTable {
 public:
  ResultTable(const std::string& header, std::vector<std::size_t> shape, Accuracy accuracy);

  // The errors are those of all rows, and may be missing.
  void add(std::span<const double> row, std::span<const double> errors);
  // As CSV or .npy, and with no file to standard output. Then it throws Shortfall if there is one.
  void write(const std::filesystem::path& out) const;

 private:
  std::string header_;
  std::vector<std::size_t> shape_;  // the width of a row comes last
  Accuracy accuracy_;
  std::vector<double> numbers_;
};

}  // namespace farwave
