#include "solver/mesh/strata.h"

#include <algorithm>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

namespace farwave {
namespace {

// The share by which a border may be longer than a flat one, as on a circle of one cell's radius,
// and by which a slab may differ from its layer in area.
constexpr double mostMisfit = 0.05;

// Each face lies at the mean depth of its border, or else where the whole cell ends.
Stratum slabOf(const Layer& layer, Vec2 normal, const Stratum& cell) {
  Vec2 depths{0, 0};
  Vec2 widths{0, 0};
  layer.forEachBorder([&](Vec2 middle, Vec2 outward) {
    const double width = glm::dot(outward, normal);
    depths[width < 0 ? 0 : 1] += width * glm::dot(middle, normal);
    widths[width < 0 ? 0 : 1] += width;
  });
  return {&layer, widths[0] < 0 ? depths[0] / widths[0] : cell.top,
          widths[1] > 0 ? depths[1] / widths[1] : cell.bottom};
}

// The part of a convex ring that is no deeper than this.
Ring partAbove(const Ring& ring, Vec2 normal, double depth) {
  Ring part;
  forEachEdge({ring}, [&](const Vertex& from, const Vertex& to) {
    const double start = glm::dot(from.at, normal) - depth;
    const double end = glm::dot(to.at, normal) - depth;
    if ((start < 0) != (end < 0)) part.push_back({glm::mix(from.at, to.at, start / (start - end))});
    if (end < 0) part.push_back(to);
  });
  return part;
}

}  // namespace

double Strata::resistanceTo(double depth) const {
  double sum = 0;
  for (const Stratum& slab : slabs)
    sum += (std::clamp(depth, slab.top, slab.bottom) - slab.top) / slab.layer->conductance;
  return sum;
}

Moments Strata::momentsOf(const Stratum& slab) const {
  const Ring cell = ringAround({{0, 0}, {1, 1}});
  return Moments::of({partAbove(partAbove(cell, normal, slab.bottom), -normal, -slab.top)});
}

std::optional<Vec2> commonNormalOf(std::span<const Layer> layers) {
  Vec2 sum{0, 0};
  double length = 0;
  for (const Layer& layer : layers) {
    layer.forEachBorder([&](Vec2, Vec2 normal) {
      sum += glm::dot(sum, normal) < 0 ? -normal : normal;
      length += glm::length(normal);
    });
  }
  if (!(glm::length(sum) > (1 - mostMisfit) * length)) return std::nullopt;
  return glm::normalize(sum);
}

std::optional<Strata> strataOf(std::span<const Layer> layers) {
  const std::optional<Vec2> normal = commonNormalOf(layers);
  if (!normal) return std::nullopt;
  const Stratum cell{layers.back().region == nullptr ? &layers.back() : nullptr,
                     glm::dot(glm::min(*normal, 0.0), Vec2(1)),
                     glm::dot(glm::max(*normal, 0.0), Vec2(1))};
  Strata strata{*normal};
  std::vector<Stratum> filled;
  for (const Layer& layer : layers) {
    if (layer.region == nullptr) continue;
    const Stratum& slab = filled.emplace_back(slabOf(layer, *normal, cell));
    // A thin plate has parallel borders even where it ends.
    if (slab.top > cell.top && slab.bottom < cell.bottom &&
        std::abs(strata.momentsOf(slab).area / layer.moments.area - 1) > mostMisfit) {
      return std::nullopt;
    }
  }
  std::ranges::sort(filled, {}, &Stratum::top);

  double depth = cell.top;
  const auto openUpTo = [&](double next) {
    if (std::abs(next - depth) < leastLayerArea) return true;
    strata.slabs.push_back({cell.layer, depth, next});
    return next > depth && cell.layer != nullptr;
  };
  for (const Stratum& slab : filled) {
    if (!openUpTo(slab.top)) return std::nullopt;
    strata.slabs.push_back(slab);
    depth = slab.bottom;
  }
  if (!openUpTo(cell.bottom)) return std::nullopt;
  return strata;
}

}  // namespace farwave
