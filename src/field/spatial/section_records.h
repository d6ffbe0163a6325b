#pragma once

#include "field/record_source.h"

namespace farwave::spatial {

// For the plan of a section.
std::unique_ptr<RecordSource> sectionRecords(const Plan& plan, std::size_t checkpointBytes,
                                             const std::stop_token& stop);

}  // namespace farwave::spatial
