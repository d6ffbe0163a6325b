#pragma once

#include <vector>

#include "app/editor/editor.h"
#include "app/session/actions.h"
#include "app/session/measurements.h"
#include "app/session/shell.h"
#include "app/session/viewer.h"

namespace farwave {

// The probes' section of the Measure tab.
class ProbePlots {
 public:
  struct Subject {
    const Measurements& measurements;
    Editor& editor;
    const Viewer& viewer;
    MeasureChoices& choices;
    Actions& actions;
  };

  void draw(const Subject& subject);

 private:
  void drawTitle(const Subject& subject) const;
  void drawComparison(const Subject& subject);
  void drawHeading(const Subject& subject, std::size_t index) const;
  void drawPlot(const Subject& subject, std::size_t index) const;
  [[nodiscard]] Plot plotAt(const Subject& subject, std::size_t index) const;

  // They outlast the scene, so that two files can be compared.
  std::vector<ProbeResponse> kept_;
  bool showsLoss_ = false;
};

}  // namespace farwave
