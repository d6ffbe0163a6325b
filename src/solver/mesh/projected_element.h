#pragma once

#include "solver/mesh/element.h"

namespace farwave {

// The element of a piece that takes u from across a border, or that has both free and held faces.
// It is a virtual element (Beirão da Veiga and others, 2013): u is known all round the piece, which
// gives its mean gradient exactly, and a penalty holds what is left over. Both terms are squares,
// so it stores energy for every cut and contrast, and it is exact for an even flow.
Element projectedElement(const Mesh& mesh, ElementId id);

}  // namespace farwave
