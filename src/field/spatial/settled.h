#pragma once

#include "field/settled_reader.h"

namespace farwave::spatial {

// What settledSceneOf gives in full three dimensions.
std::unique_ptr<SettledScene> settledScene(const Plan& plan, const EventQuery& query,
                                           std::span<const double> frequencies,
                                           const std::stop_token& stop);

// What sampleOnce gives there for a steady plan whose frequency is picked. Throws Stopped.
Samples sampleSettled(const Plan& plan, const EventQuery& query, const std::stop_token& stop);

}  // namespace farwave::spatial
