#pragma once

#include <optional>
#include <vector>

#include "app/editor/snapping.h"

namespace farwave {

// A point of the selection that can be dragged.
struct Handle {
  enum class Kind {
    Move,     // any point of an item
    Vertex,   // of a polygon, a wall or a path, or an end of a line source
    Aim,      // the tip of the arrow that shows a direction
    Radius,   // of a circle or a source
    Scale,    // a corner of the frame
    Stretch,  // the middle of a side of the frame
    Rotate,
    Extent,   // an end of a part
    Spacing,  // the middle of its last slit
    Opening,  // the outer edge of its first
    Focus,
  };

  Kind kind = Kind::Move;
  Vec2 place{0, 0};
  Vec2 anchor{0, 0};      // the point that stays put
  std::size_t index = 0;  // of a vertex
  std::size_t ring = 0;   // of a vertex: 0 for the outline, then the holes
};

// The box on which the handles that resize and rotate sit. A lone round thing or part has none.
std::optional<Bounds> frameOf(const Scene& scene, const Selection& selection, double reach);
std::vector<Handle> handlesOf(const Scene& scene, const Selection& selection, double reach);
std::optional<Handle> handleAt(const Scene& scene, const Selection& selection,
                               const Pointer& pointer);

// The scene once the handle, taken hold of at `start`, has been dragged to the pointer.
Scene dragged(Scene scene, const Selection& selection, const Handle& handle, Vec2 start,
              const Pointer& pointer);

// Removes the item's vertex under the pointer, or adds one on the edge under it.
Scene withVertexToggled(Scene scene, Item item, const Pointer& pointer);

}  // namespace farwave
