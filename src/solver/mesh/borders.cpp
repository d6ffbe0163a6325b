#include "solver/mesh/borders.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "solver/mesh/box_index.h"

namespace farwave {
namespace {

std::vector<Bounds> boxesOf(std::span<const Outline> outlines, double margin) {
  std::vector<Bounds> boxes(outlines.size());
  for (std::size_t i = 0; i < outlines.size(); ++i) {
    for (const Path& ring : outlines[i]) {
      for (const Vec2& point : ring) boxes[i].include(point, margin);
    }
  }
  return boxes;
}

void append(Outline& outline, const Outline& more) {
  outline.insert(outline.end(), more.begin(), more.end());
}

// A denser part that is too thin to have nodes of its own is left to the elements.
void appendStrips(const Outline& denser, const Outline& lighter, double cell,
                  std::vector<BorderStrip>& strips) {
  if (denser.empty() || lighter.empty()) return;
  const Outline thick = intersection(denser, grown(grown(denser, -cell), 1.1 * cell));
  for (const bool facesDenser : {false, true}) {
    const Outline beyond = grown(facesDenser ? lighter : thick, borderThickness / 2 - sealWidth);
    for (const Outline& part : partsOf(intersection(facesDenser ? thick : lighter, beyond))) {
      strips.push_back({{part.front(), {part.begin() + 1, part.end()}}, facesDenser});
    }
  }
}

}  // namespace

double weakestBorderOf(const std::vector<Medium>& media) {
  std::set<double> densities{1};
  for (const Medium& medium : media) densities.insert(medium.density);
  double weakest = INFINITY;
  for (const double density : densities) {
    const auto denser = densities.upper_bound(leastBorderContrast * density);
    if (denser != densities.end()) weakest = std::min(weakest, *denser / density);
  }
  return weakest;
}

std::vector<Outline> uncoveredParts(std::span<const Outline> layers, std::size_t count,
                                    const std::stop_token& stop) {
  const std::vector<Bounds> boxes = boxesOf(layers, 0);
  const BoxIndex index(boxes);
  std::vector<Outline> uncovered(count);
  for (std::size_t i = 0; i < count && !stop.stop_requested(); ++i) {
    Outline above;
    for (const std::size_t j : index.meeting(boxes[i])) {
      if (j > i) append(above, layers[j]);
    }
    uncovered[i] = difference(layers[i], above);
  }
  return uncovered;
}

std::vector<BorderStrip> borderStrips(const std::vector<Medium>& media, const Units& units,
                                      std::span<const Shape> obstacles, double cell,
                                      const std::stop_token& stop) {
  if (std::isinf(weakestBorderOf(media))) return {};
  std::vector<Outline> layers;
  layers.reserve(media.size() + obstacles.size());
  for (const Medium& medium : media)
    layers.push_back(outlineOf(shapeInSceneUnits(medium.shape, units), chordTolerance * cell));
  for (const Shape& shape : obstacles) layers.push_back(sealedOutline(shape, sealWidth / 2));
  const std::vector<Outline> uncovered = uncoveredParts(layers, media.size(), stop);
  const std::vector<Bounds> boxes = boxesOf(layers, 3 * cell);
  const BoxIndex index(boxes);
  std::vector<BorderStrip> strips;
  for (std::size_t i = 0; i < media.size() && !stop.stop_requested(); ++i) {
    // Each medium sees to its borders with what lies under it.
    Outline denser;
    Outline lighter;
    const auto sort = [&](const Outline& outline, double density) {
      if (isMuchDenser(density, media[i].density)) append(denser, outline);
      if (isMuchDenser(media[i].density, density)) append(lighter, outline);
    };
    Outline all;
    for (const std::size_t j : index.meeting(boxes[i])) {
      append(all, layers[j]);
      if (j < i) sort(uncovered[j], media[j].density);
    }
    const auto& [low, high] = boxes[i];
    const Outline around{{low, {high.x, low.y}, high, {low.x, high.y}}};
    sort(difference(around, all), 1);
    appendStrips(intersection(denser, around), uncovered[i], cell, strips);
    appendStrips(uncovered[i], intersection(lighter, around), cell, strips);
  }
  return strips;
}

}  // namespace farwave
