#pragma once

#include <memory>
#include <stop_token>
#include <vector>

#include "app/session/solve_on_show.h"
#include "field/probe.h"
#include "playback/camera.h"
#include "playback/memory_budget.h"

// Finds the error of what is on view, and the cell at which the picture meets the tolerance.
namespace farwave {

struct ViewRequest {
  SolveOnShow solve;
  std::vector<Shot> shots;
  MemoryBudget budget;
  // Of the picture, or of the finer one that is on its way. Neither makes it another request, since
  // the answer to one would otherwise call for the next.
  double cell = 0;
  double work = 0;  // in node steps, for all time

  bool operator==(const ViewRequest& other) const {
    return solve == other.solve && shots == other.shots && budget == other.budget;
  }
};

struct ViewVerdict {
  Accuracy accuracy;
  // The plan at the accuracy's cell, if that is finer than the request's.
  std::shared_ptr<const Plan> finer = {};
};

// A picture is refined only as far as it still plays smoothly and fits in its budget. With no
// tolerance it is only checked.
ViewVerdict checkView(const ViewRequest& request, const std::stop_token& stop);

}  // namespace farwave
