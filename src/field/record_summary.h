#pragma once

#include "field/chart_record.h"
#include "solver/boundary/terrain.h"

namespace farwave {

// Where a span ends at infinity.
double lastTauOf(const ChartSpan& span);

// Fills in a record's overview and peaks from its volumes. There is no terrain in the wake.
void summarise(ChartRecord& record, const Terrain* terrain);

}  // namespace farwave
