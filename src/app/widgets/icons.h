#pragma once

#include "app/widgets/context.h"

namespace farwave::ui {

enum class Icon {
  Select,
  Pulse,
  Tone,
  Moving,
  Line,
  Plane,
  Beam,
  Array,
  Formula,
  Circle,
  Box,
  Ellipse,
  Polygon,
  Freehand,
  Wall,
  Ground,
  Slit,
  Mirror,
  Lens,
  Label,
  Arrow,
  Probe,
  Ruler,
  Screen,
  Menu,
  Undo,
  Redo,
  Gallery,
  Export,
  Picture,
  Help,
  Magnet,
  Fit,
  Enlarge,
  Play,
  Pause,
  Reverse,
  Start,
  Loop,
  Close,
  Trash,
  Duplicate,
  Break,
  Speaker,
  Folder,
  File,
  Up,
  Down,
  Right,
  Home,
  Warning,
  Check,
};

// About 20 pixels of an ordinary screen across.
void drawIcon(Icon icon, Point center, ImU32 color);

}  // namespace farwave::ui
