#include "solver/mesh/interface.h"

#include <algorithm>
#include <glm/common.hpp>
#include <glm/matrix.hpp>

#include "solver/mesh/mesh.h"

namespace farwave {
namespace {

Moments weightedBy(std::span<const Layer> layers, double power) {
  Moments sum;
  for (const Layer& layer : layers) sum.add(layer.moments, std::pow(layer.conductance, power));
  return sum;
}

// For any arrangement: the layers conduct in parallel along their borders, and in series across.
Mat4 laminateStiffness(std::span<const Layer> layers) {
  glm::dmat2 across(0);
  for (const Layer& layer : layers) {
    layer.forEachBorder([&](Vec2, Vec2 normal) {
      across += glm::outerProduct(normal, normal) / glm::length(normal);
    });
  }
  const Moments parallel = weightedBy(layers, 1);
  const double excess =
      parallel.area - std::pow(weightedBy(layers, 0).area, 2) / weightedBy(layers, -1).area;
  const glm::dmat2x4 slopes{bilinearSlopeAt(parallel.centroid(), {1, 0}),
                            bilinearSlopeAt(parallel.centroid(), {0, 1})};
  const double length = std::max(across[0][0] + across[1][1], 1e-300);
  return parallel.stiffness() - slopes * (across * (excess / length)) * glm::transpose(slopes);
}

Vec4 cornersAlong(Vec2 direction) {
  return {0, direction.x, direction.y, direction.x + direction.y};
}

// The flux ∮σ·∂t/∂ν out of the cell, as loads on its corners. Each side shares its flux by the
// function that is linear in w. Only then does the flux do no work on w, so that one symmetric
// stiffness can give both fields their true flux.
Vec4 fluxAlong(const Strata& strata, Vec4 depths, Vec4 w) {
  Vec4 flux(0);
  for (const auto& [from, to] : {std::pair{0, 1}, {1, 3}, {3, 2}, {2, 0}}) {
    for (const Stratum& slab : strata.slabs) {
      const double start = std::clamp(depths[from], slab.top, slab.bottom);
      const double end = std::clamp(depths[to], slab.top, slab.bottom);
      const double share =
          w[to] == w[from] ? 0.5
                           : (strata.resistanceTo((start + end) / 2) - w[from]) / (w[to] - w[from]);
      const double through = slab.layer->conductance * (start - end);
      flux[from] += through * (1 - share);
      flux[to] += through * share;
    }
  }
  return flux;
}

// Moves shares between the corners on the two sides of a kink, until w has this mean under them.
// The mean lies between those of the two sides, so no share turns negative.
Vec4 withMean(Vec4 shares, Vec4 w, double kink, double mean) {
  const Vec4 below = shares * glm::step(kink, w);
  const Vec4 above = shares - below;
  const Vec2 sums{glm::dot(above, Vec4(1)), glm::dot(below, Vec4(1))};
  if (!(sums[0] > 0 && sums[1] > 0)) return shares;
  const Vec4 downward = below / sums[1] - above / sums[0];
  const double missed = (sums[0] + sums[1]) * mean - glm::dot(shares, w);
  return shares + downward * std::clamp(missed / glm::dot(downward, w), -sums[1], sums[0]);
}

// They integrate w truly.
ElementWeights weightsOf(const Strata& strata, Vec4 w) {
  ElementWeights weights;
  for (const Stratum& slab : strata.slabs) {
    const Moments moments = strata.momentsOf(slab);
    if (!(moments.area > 0)) continue;
    const double middle = glm::dot(moments.centroid(), strata.normal);
    const double kink = &slab == &strata.slabs.front()  ? slab.bottom
                        : &slab == &strata.slabs.back() ? slab.top
                                                        : middle;
    weights.add(*slab.layer, withMean(glm::max(moments.lumped(), 1e-20), w,
                                      strata.resistanceTo(kink), strata.resistanceTo(middle)));
  }
  return weights;
}

// Two fields are exact solutions in strata: the distance t along them, and the integral w of ρ
// across them. The stiffness gives each its true flux, so the error falls as the cube of the cell.
// The mode xy that is left over bends the field across the strata, and meets them in series.
InterfaceElement stratifiedElement(const Strata& strata) {
  const Vec4 t = cornersAlong({-strata.normal.y, strata.normal.x});
  const Vec4 depths = cornersAlong(strata.normal);
  Vec4 w;
  for (int corner = 0; corner < 4; ++corner) w[corner] = strata.resistanceTo(depths[corner]);
  const Vec4 along = fluxAlong(strata, depths, w);
  const Vec4 across = bilinearSlopeAt(Vec2(0.5), strata.normal);
  const double resistance = glm::dot(across, w);
  Vec4 hourglass{1, -1, -1, 1};
  hourglass -= across * (glm::dot(hourglass, w) / resistance);
  return {glm::outerProduct(along, along) / glm::dot(along, t) +
              (glm::outerProduct(across, across) + glm::outerProduct(hourglass, hourglass) / 3.0) /
                  resistance,
          weightsOf(strata, w)};
}

}  // namespace

ElementWeights lumpedWeights(std::span<const Layer> layers) {
  ElementWeights weights;
  for (const Layer& layer : layers) weights.add(layer, glm::max(layer.moments.lumped(), 1e-20));
  return weights;
}

InterfaceElement interfaceElement(std::span<const Layer> layers, bool fillsCell) {
  if (const std::optional<Strata> strata = fillsCell ? strataOf(layers) : std::nullopt)
    return stratifiedElement(*strata);
  return {laminateStiffness(layers), lumpedWeights(layers)};
}

}  // namespace farwave
