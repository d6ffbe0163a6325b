#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace farwave {

// Writes rows of numbers, each in the shortest form that reads back as the same double.
class CsvWriter {
 public:
  using Sink = std::function<void(std::string_view block)>;

  CsvWriter(std::string_view header, Sink sink);

  void writeRow(std::span<const double> values);
  // Call it after the last row.
  void flush();

 private:
  Sink sink_;
  std::string block_;
};

}  // namespace farwave
