#include "field/field.h"

#include "field/methods.h"

namespace farwave {

std::vector<IndexedEvent> EventBatch::gathered() const {
  std::vector<IndexedEvent> events;
  events.reserve(indices.size());
  for (const std::uint32_t index : indices) events.push_back({index, eventAt(index)});
  return events;
}

std::unique_ptr<SlabSource> slabsOf(const Plan& plan, const SlabNeeds& needs,
                                    const std::stop_token& stop) {
  if (plan.options.steady) return steadySlab(plan, stop);
  return plan.method == Method::SingleChart ? singleChartSlab(plan)
                                            : matchedSlabs(plan, needs, stop);
}

}  // namespace farwave
