#pragma once

#include <algorithm>

#include "field/field.h"
#include "solver/problem/incident_waves.h"

namespace farwave {

// What the other fields lack of the plane waves. A picture draws that from its closed form.
class IncidentField : public Field {
 public:
  IncidentField(const Plan& plan, double matchingRadius, bool stepped)
      : waves_(plan),
        amplitude_(plan.excitation.amplitude),
        matchingRadius_(matchingRadius),
        stepped_(stepped) {}

  void evaluate(const EventBatch& events, std::vector<double>& values,
                const std::stop_token& /*stop*/) override {
    if (waves_.waves().empty()) return;
    for (const std::uint32_t index : events.indices)
      values[index] +=
          waves_.missingAt(events.eventAt(index), matchingRadius_, stepped_) / amplitude_;
  }

  void tabulate(SlabRecord& record, const std::stop_token& /*stop*/) override {
    for (const Incident& wave : waves_.waves())
      record.scenePeak = std::max(record.scenePeak, std::abs(wave.amplitude));
  }

 private:
  IncidentWaves waves_;
  double amplitude_;
  double matchingRadius_;
  bool stepped_;
};

}  // namespace farwave
