#pragma once

#include "app/editor/editor.h"
#include "app/panels/far_field_view.h"
#include "app/panels/probe_plots.h"
#include "app/session/actions.h"
#include "app/session/viewer.h"

namespace farwave {

// The screen, the ruler, the probes, the far field and the resonances. It fills the region that is
// open.
class MeasureTab {
 public:
  void draw(const Measurements& measurements, Editor& editor, Viewer& viewer,
            MeasureChoices& choices, Actions& actions);

 private:
  void drawFarField(const Measurement<SolveOnShow, Pattern>& measurement, const Viewer& viewer,
                    Actions& actions);

  ProbePlots probes_;
  FarFieldView farField_;
};

}  // namespace farwave
