#pragma once

#include "app/editor/editor.h"
#include "app/session/actions.h"
#include "app/session/screen_profile.h"
#include "app/session/viewer.h"
#include "app/widgets/context.h"

namespace farwave {

// The mouse in the main view, and the handles and marks that lie over its picture.
class WaveView {
 public:
  void draw(Editor& editor, Viewer& viewer, const Settings& settings, Actions& actions,
            const std::optional<ScreenProfile>& profile, const ui::Rect& rect);

 private:
  enum class Grip { None, Editor, Camera, Orbit, Section };

  void moveCamera(Viewer& viewer, bool hovered, Vec2 pixel);
  void dragSection(const Scene& scene, Viewer& viewer) const;
  void press(Editor& editor, const Viewer& viewer, const std::optional<Pointer>& pointer);
  void release(Editor& editor, Actions& actions);

  Grip grip_ = Grip::None;
  bool panned_ = false;
  bool pressedToSelect_ = false;
  // The disc of the whole plane has an outside, where a drag keeps its last place.
  Pointer pointer_;
  Pointer pressed_;
  Section pressedSection_;
};

}  // namespace farwave
