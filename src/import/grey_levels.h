#pragma once

#include "import/ink.h"

namespace farwave {

// How an image's pixels fall about mid-grey, as shares of its page.
struct GreyLevels {
  double dark = 0;
  // Those unlike both the usual ink and the usual paper, away from the soft edge between the two.
  // Tracing loses what they show.
  double shaded = 0;
};

GreyLevels greyLevelsOf(const Ink& ink);

}  // namespace farwave
