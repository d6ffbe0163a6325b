#pragma once

#include "solver/problem/plan_data.h"

// Pictures of full three dimensions are those of a section. Its plan has the scene, the units and
// the plane waves that a picture of the plane needs, and is solved as the whole that it came from.
namespace farwave {

// The plan of its options' section.
Plan cutPlan(Plan whole);
// The plan that it was cut from, or else itself.
Plan wholeOf(Plan plan);

// Takes the events of a section's plan to those of the whole, in scene units.
struct Embedding {
  explicit Embedding(const Plan& section);

  [[nodiscard]] Event operator()(const Event& event) const;

  glm::dmat3 axes;  // as Section::axes
  double height;    // of the section over the scene's centre
};

}  // namespace farwave
