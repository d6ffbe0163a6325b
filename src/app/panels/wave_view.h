#pragma once

#include "app/session/studio.h"
#include "app/widgets/context.h"

namespace farwave {

// The mouse in the main view, and the handles and marks that lie over its picture.
class WaveView {
 public:
  void draw(Studio& studio, const ui::Rect& rect);

 private:
  enum class Grip { None, Editor, Camera };

  void press(Studio& studio, const std::optional<Pointer>& pointer);
  void release(Studio& studio);

  Grip grip_ = Grip::None;
  bool panned_ = false;
  bool pressedToSelect_ = false;
  // The disc of the whole plane has an outside, where a drag keeps its last place.
  Pointer pointer_;
};

}  // namespace farwave
