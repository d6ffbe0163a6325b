#pragma once

#include <span>

#include "solver/mesh/strata.h"

// An element in which the density changes. There u has a kink, which bilinear functions lack.
namespace farwave {

// The integrals of σ and of σs against each of an element's functions.
struct ElementWeights {
  Vec4 conductance{0};
  Vec4 mass{0};

  // `shares` are the integrals of the functions over some part of the layer.
  void add(const Layer& layer, Vec4 shares) {
    conductance += layer.conductance * shares;
    mass += layer.conductance * layer.slowness * shares;
  }
};

// Against the bilinear functions.
ElementWeights lumpedWeights(std::span<const Layer> layers);

struct InterfaceElement {
  Mat4 stiffness{0};
  ElementWeights weights = {};
};

InterfaceElement interfaceElement(std::span<const Layer> layers, bool fillsCell);

}  // namespace farwave
