#include "scene/revolution.h"

#include <fmt/format.h>

#include <cctype>

#include "scene/body_geometry.h"
#include "scene/infinite.h"
#include "scene/lathe.h"
#include "scene/parts.h"
#include "scene/plane_wave.h"
#include "scene/space_check.h"

namespace farwave {
namespace {

// An InputError from these says why there is no counterpart.
std::vector<Source> counterpartsOf(Source source) {
  if (auto* wave = std::get_if<PlaneWave>(&source)) {
    wave->heading = {headingOf(*wave), 0};
    wave->direction = 0;
    return {source};
  }
  if (const Bounds box = bounds(source); box.max.y <= 0 && box.min.y < 0) return {};
  const std::optional<Sphere> spot = spotOf(source);
  if (!spot) throw InputError(R"("3d" has no line, field or beam; use a point or a plane wave)");
  if (const auto* tone = std::get_if<Tone>(&source); tone != nullptr && !tone->path.empty())
    throw InputError(R"(a source stands still in "3d"; give it a "center" on the axis)");
  if (spot->center.y != 0)
    throw InputError(R"(off the axis it is a ring, and "3d" has none; move it to y = 0)");
  return {source};
}

std::vector<Body> bodiesFor(const Shape& shape) {
  if (!isInfinite(shape)) return bodiesOfRevolution(shape);
  const auto* solid = std::get_if<HalfPlane>(&shape);
  if (solid == nullptr || unitVector(solid->direction).y != 0)
    throw InputError(
        R"(the only infinite wall of "3d" is a half_space; give this one ends, or use a half_plane square to the axis)");
  return {HalfSpace{{solid->through.x, 0, 0}, {unitVector(solid->direction), 0}}};
}

template <class Item>
std::vector<Item> counterpartsOf(Item item) {
  if constexpr (std::is_same_v<Item, Obstacle>)
    item.value = withDistanceForY(item.value, "sqrt(y^2 + z^2)");
  std::vector<Item> items;
  for (const Body& body : bodiesFor(item.shape)) {
    items.push_back(item);
    items.back().shape = standInFor(body);
    items.back().body = body;
  }
  return items;
}

// Fills one list of the new scene. An item that three dimensions refuse is named as it was drawn.
template <class Item>
void spinList(const Scene& drawn, std::vector<Item> Scene::*list, std::size_t PieceCounts::*pieces,
              std::string_view key, Scene& spun) {
  std::vector<std::size_t> origins;
  const auto refuse = [&](std::size_t index, const std::string& field, std::string_view cause) {
    const std::optional<std::size_t> part = ownerOf(drawn, pieces, index);
    throw InputError(
        part ? fmt::format("parts[{}]: {}", *part, cause)
             : fmt::format("{}[{}]{}{}: {}", key, index, field.empty() ? "" : ".", field, cause));
  };
  for (std::size_t index = 0; index < (drawn.*list).size(); ++index) {
    try {
      std::ranges::move(counterpartsOf((drawn.*list)[index]), std::back_inserter(spun.*list));
    } catch (const InputError& error) {
      refuse(index, "", error.what());
    }
    origins.resize((spun.*list).size(), index);
  }
  if (const std::optional<SceneFault> fault = findFaultInSpace(spun, SceneCheck::Parts))
    refuse(origins[fault->index], fault->key, fault->cause);
}

}  // namespace

Scene inThreeDimensions(const Scene& scene) {
  if (scene.space == Space::Full) return scene;
  if (scene.space == Space::Plane)
    throw InputError(R"(space: a scene in the plane has no axis; make it "axisymmetric" first)");
  const Scene drawn = scene.pieces == PieceCounts{} ? withPieces(scene) : scene;
  Scene spun{.waveSpeed = scene.waveSpeed,
             .probes = scene.probes,
             .title = scene.title,
             .description = scene.description,
             .space = Space::Full,
             .measures = scene.measures,
             .probeHeights = std::vector<double>(scene.probes.size())};
  spinList(drawn, &Scene::sources, &PieceCounts::sources, "sources", spun);
  spinList(drawn, &Scene::obstacles, &PieceCounts::obstacles, "obstacles", spun);
  spinList(drawn, &Scene::media, &PieceCounts::media, "media", spun);
  return spun;
}

std::string withDistanceForY(std::string_view formula, std::string_view distance) {
  const auto inName = [&](std::size_t i) {
    return i < formula.size() &&
           (std::isalnum(static_cast<unsigned char>(formula[i])) != 0 || formula[i] == '_');
  };
  std::string result;
  for (std::size_t i = 0; i < formula.size(); ++i) {
    const bool isY = (formula[i] == 'y' || formula[i] == 'Y') && !inName(i - 1) && !inName(i + 1);
    result += isY ? distance : formula.substr(i, 1);
  }
  return result;
}

}  // namespace farwave
