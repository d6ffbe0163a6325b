// Feeds arbitrary bytes to the readers of scenes and tables. They may refuse with one line, and
// what they accept must keep its promises. scripts/fuzz runs it under libFuzzer.
#include <array>
#include <cmath>
#include <cstdint>
#include <stdexcept>

#include "io/encoding.h"
#include "io/fence.h"
#include "io/input_error.h"
#include "io/number_table.h"
#include "scene/scene_file.h"

namespace farwave {
namespace {

void require(bool holds, const char* promise) {
  if (!holds) throw std::logic_error(promise);
}

void tryScene(std::string_view bytes) {
  const std::string saved = formatScene(parseScene(bytes, "scene"));
  try {
    require(formatScene(parseScene(saved, "saved")) == saved, "a scene survives saving");
  } catch (const InputError& error) {
    require(false, error.what());
  }
}

void tryTable(std::string_view bytes) {
  const std::string text = withoutFence(decodeText(bytes, "table"));
  NumberTable table(text, "table", {"x", "y", "t"});
  std::size_t rowsLeft = table.countRows();
  for (std::array<double, 3> row{}; table.next(row);) {
    require(rowsLeft-- > 0, "the count of rows is an upper bound");
    for (const double value : row) require(std::isfinite(value), "numbers are finite");
  }
}

}  // namespace
}  // namespace farwave

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace farwave;
  for (const auto reader : {tryScene, tryTable}) {
    try {
      reader({reinterpret_cast<const char*>(data), size});
    } catch (const InputError& error) {
      require(std::string_view(error.what()).find('\n') == std::string_view::npos,
              "a refusal is one line");
    }
  }
  return 0;
}
