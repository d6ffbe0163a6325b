#pragma once

#include "field/field.h"

namespace farwave {

// What slabsOf chooses between.
std::unique_ptr<SlabSource> matchedSlabs(const Plan& plan, const SlabNeeds& needs,
                                         const std::stop_token& stop);
std::unique_ptr<SlabSource> steadySlab(const Plan& plan, const std::stop_token& stop);
std::unique_ptr<SlabSource> singleChartSlab(const Plan& plan);

}  // namespace farwave
