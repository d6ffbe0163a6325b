#include "import/ink.h"
#include "io/input_error.h"

namespace farwave {

// For the builds that have no librsvg. In a browser, the page turns a drawing into a PNG first.
Ink inkOfSvg(std::string_view /*bytes*/) {
  throw InputError("is an SVG drawing, which this build of farwave cannot read; save it as a PNG");
}

}  // namespace farwave
