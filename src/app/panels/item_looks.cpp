#include "app/panels/item_looks.h"

#include <array>

namespace farwave {

ui::Icon iconOf(Tool tool) {
  using ui::Icon;
  constexpr std::array<Icon, tools.size()> icons{
      Icon::Select,  Icon::Pulse,    Icon::Tone,    Icon::Moving, Icon::Line,  Icon::Plane,
      Icon::Beam,    Icon::Array,    Icon::Formula, Icon::Circle, Icon::Box,   Icon::Ellipse,
      Icon::Polygon, Icon::Freehand, Icon::Wall,    Icon::Ground, Icon::Slit,  Icon::Mirror,
      Icon::Lens,    Icon::Label,    Icon::Arrow,   Icon::Probe,  Icon::Ruler, Icon::Screen};
  return icons[static_cast<std::size_t>(tool)];
}

}  // namespace farwave
