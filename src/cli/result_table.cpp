#include "cli/result_table.h"

#include <algorithm>

#include "cli/solve_arguments.h"
#include "export/npy_writer.h"
#include "io/csv_writer.h"
#include "platform/atomic_file.h"

namespace farwave {

ResultTable::ResultTable(const std::string& header, std::vector<std::size_t> shape,
                         Accuracy accuracy)
    : header_(header + (accuracy.shortfall ? ",error" : "")),
      shape_(std::move(shape)),
      accuracy_(std::move(accuracy)) {
  shape_.push_back(std::ranges::count(header_, ',') + 1);
}

void ResultTable::add(std::span<const double> row, std::span<const double> errors) {
  const std::size_t index = numbers_.size() / shape_.back();
  numbers_.insert(numbers_.end(), row.begin(), row.end());
  if (accuracy_.shortfall) numbers_.push_back(index < errors.size() ? errors[index] : NAN);
}

void ResultTable::write(const std::filesystem::path& out) const {
  const auto writeCsv = [&](CsvWriter::Sink sink) {
    CsvWriter writer(header_, std::move(sink));
    for (std::size_t first = 0; first < numbers_.size(); first += shape_.back())
      writer.writeRow(std::span(numbers_).subspan(first, shape_.back()));
    writer.flush();
  };
  if (out.empty()) {
    writeCsv(printResult);
  } else if (extensionOf(out) == ".npy") {
    NpyWriter<double> array(out, shape_);
    array.append(numbers_);
    array.commit();
  } else {
    AtomicFile file(out);
    writeCsv([&file](std::string_view block) { file.write(block); });
    file.commit();
  }
  endIfShort(accuracy_);
}

}  // namespace farwave
