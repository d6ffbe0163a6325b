#pragma once

#include "solver/core/leapfrog.h"
#include "solver/exterior/incident_feed.h"
#include "solver/mesh/discretisation.h"

namespace farwave {

// Drives the scattered field of faint media, by the difference between a step of the plane waves in
// the scene and one in open water.
class FaintMedia {
 public:
  // A step then costs about so many plain ones.
  static constexpr double work = 4;

  FaintMedia(const CoreLayout& layout, const std::stop_token& stop);

  // Completes the step that began at this level.
  void apply(const IncidentFeed& feed, std::int64_t level, Leapfrog& scene, CoreFields& fields);

 private:
  const CoreLayout& layout_;
  Discretisation grid_;
  Leapfrog open_;
  CoreFields inScene_;
  CoreFields inOpen_;
};

}  // namespace farwave
