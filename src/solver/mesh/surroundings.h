#pragma once

#include <span>
#include <vector>

#include "solver/mesh/materials.h"

// u has a kink where the density jumps, so a polynomial follows it on one side only. These choose
// the elements that a reading is fitted to.
namespace farwave {

// The nearest element of one density on the point's own side of every jump. If there is none, the
// point's own. The point is in its cell's coordinates.
ElementId homeOf(const Mesh& mesh, const Materials& materials, ElementId element, Vec2 point);

// Those within reach that the fluid joins to this one by steps that all lead away from it, so not
// round a tip. They stop at a jump, unless that would leave too thin a layer to fit a curve across.
std::vector<ElementId> elementsAround(const Mesh& mesh, const Materials& materials, ElementId home,
                                      double reach);

// Whether a fit to these may be a percent off: it crosses a jump, or a jump has a corner or an end
// by the node.
bool spoilsFit(const Mesh& mesh, const Materials& materials, std::span<const ElementId> elements,
               Cell node);

}  // namespace farwave
