#include <algorithm>

#include "app/panels/panels.h"
#include "app/widgets/controls.h"
#include "app/widgets/surfaces.h"
#include "app/widgets/text.h"

namespace farwave {
namespace {

using ui::dp;

// A longer description scrolls.
constexpr float mostLines = 3;

ui::Point captionPadding() { return dp(14, 7); }

// The title stands to the left of the description, in at most a third of the strip.
float titleWidthIn(const Scene& scene, float width) {
  const float room = (width - 2 * captionPadding().x) / (scene.description.empty() ? 1 : 3);
  return std::min(ui::textSize(scene.title, ui::strongText()).x, room);
}

float descriptionWidthIn(const Scene& scene, float width) {
  return width - 2 * captionPadding().x -
         (scene.title.empty() ? 0 : titleWidthIn(scene, width) + dp(14));
}

}  // namespace

float captionHeight(const Scene& scene, float width) {
  if (scene.title.empty() && scene.description.empty()) return 0;
  const std::string& words = scene.description;
  const float height = ImGui::CalcTextSize(words.data(), words.data() + words.size(), false,
                                           descriptionWidthIn(scene, width))
                           .y;
  return std::min(height, mostLines * ImGui::GetTextLineHeight()) + 2 * captionPadding().y + dp(1);
}

void drawCaption(const Scene& scene, const ui::Rect& rect) {
  if (rect.size().y == 0) return;
  const ui::Region region("caption", rect, captionPadding(), ui::Region::Kind::Scrolling);
  ui::listControl("Caption", rect);
  if (!scene.title.empty()) {
    ui::text(ui::shortened(scene.title, titleWidthIn(scene, rect.size().x) + 1, ui::strongText()),
             ui::strongText());
    ImGui::SameLine(0, dp(14));
  }
  ui::paragraph(scene.description, {}, descriptionWidthIn(scene, rect.size().x));
}

}  // namespace farwave
