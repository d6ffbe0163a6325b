#pragma once

#include "app/editor/editor.h"
#include "app/panels/far_field_view.h"
#include "app/session/actions.h"
#include "app/session/viewer.h"

namespace farwave {

// The screen, the ruler, the probes and the far field. It fills the region that is open.
class MeasureTab {
 public:
  void draw(const Measurements& measurements, Editor& editor, const Viewer& viewer,
            bool& showsSpectra, Actions& actions);

 private:
  void drawFarField(const Measurement<SolveOnShow, Pattern>& measurement, const Viewer& viewer,
                    Actions& actions);

  FarFieldView farField_;
};

}  // namespace farwave
