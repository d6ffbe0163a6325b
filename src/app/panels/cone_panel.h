#pragma once

#include <utility>
#include <vector>

#include "app/session/actions.h"
#include "app/session/pointer_reading.h"
#include "app/session/viewer.h"
#include "app/widgets/context.h"
#include "render/cone_view.h"

namespace farwave {

// The view of Ω′, with its controls above and below.
class ConePanel {
 public:
  static constexpr float rowHeight = 30;

  // Takes the mouse, and sets the viewer's hovered event if it is over the cone.
  void draw(Viewer& viewer, Actions& actions, const ui::Rect& rect);
  // The picture alone, for presenting.
  void present(Viewer& viewer, const ui::Rect& rect);
  // Once both views have taken the mouse: marks its event, or over the cone reads V there.
  void markHovered(const Viewer& viewer, std::optional<PointerReading> measured) const;

  // Those of the picture as it was last drawn. Pointing at one tells what it means.
  void setLabels(std::vector<ConeLabel> labels) { labels_ = std::move(labels); }

  [[nodiscard]] ConeShot shot(const Viewer& viewer) const;
  [[nodiscard]] bool isEnlarged() const { return enlarged_ && !isFolded(); }
  // Down to its heading. Until the user chooses, it is so in a window that is short of room.
  [[nodiscard]] bool isFolded() const;
  [[nodiscard]] bool isShown() const { return picture_.size().y > 0; }
  [[nodiscard]] const ui::Rect& picture() const { return picture_; }

 private:
  // Returns whether it was clicked.
  [[nodiscard]] bool drawTitle() const;
  void takeMouse(Viewer& viewer);

  ui::Rect picture_;
  std::vector<ConeLabel> labels_;
  std::optional<bool> folded_;
  bool enlarged_ = false;
  bool hovered_ = false;
};

}  // namespace farwave
