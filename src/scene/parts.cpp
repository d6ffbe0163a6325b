#include "scene/parts.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "io/json.h"
#include "scene/geometry.h"
#include "scene/infinite.h"
#include "scene/overloaded.h"
#include "scene/validate.h"

namespace farwave {
namespace {

// The chords of a mirror four focal lengths wide stay within 1/2000 of one from the curve. The
// number is even, so that the vertex is a point of the outline.
constexpr int chordsInFace = 48;
// A lens is this thick at its thinnest, as a share of its aperture.
constexpr double lensWaist = 0.02;

// Work that was cut off may hold any count.
int boundedCount(int count) { return std::clamp(count, 0, maxPartCount); }

// Of the item at `index` in a row about 0.
double offsetInRow(int index, int count, double spacing) {
  return (index - (count - 1) / 2.0) * spacing;
}

double offsetInFace(int index, double aperture) {
  return aperture * (index - chordsInFace / 2.0) / chordsInFace;
}

Path placesAt(const Pose& pose, Path offsets) {
  for (Vec2& offset : offsets) offset = placeAt(pose, offset);
  return offsets;
}

// A thick piece has square ends, so that a slit has its width all the way through.
void addPieces(Scene& pieces, const SlitWall& wall) {
  const auto add = [&](double from, double to) {
    const double half = wall.thickness / 2;
    const Shape shape =
        half == 0
            ? Shape(Wall{placesAt(wall.pose, {{0, from}, {0, to}}), 0})
            : Polygon{placesAt(wall.pose, {{-half, from}, {half, from}, {half, to}, {-half, to}})};
    pieces.obstacles.push_back({shape, wall.boundary, wall.impedance});
  };
  // A screen's two outer pieces go on from a point this far beyond their slits.
  const auto addRay = [&](double from, double onward) {
    pieces.obstacles.push_back(
        {Wall{placesAt(wall.pose, {{0, from}, {0, from + onward}}), 0, Wall::Infinite::End},
         wall.boundary, wall.impedance});
  };
  const bool isScreen = std::isinf(wall.length);
  double start = -wall.length / 2;
  for (int slit = 0; slit < boundedCount(wall.count); ++slit) {
    const double middle = offsetInRow(slit, wall.count, wall.spacing);
    const double end = middle - wall.width / 2;
    std::isinf(start) ? addRay(end, -wall.width) : add(start, end);
    start = middle + wall.width / 2;
  }
  isScreen ? addRay(start, wall.width) : add(start, wall.length / 2);
}

// The thickness lies behind the face, which therefore keeps its focus.
void addPieces(Scene& pieces, const Mirror& mirror) {
  // Of curvature, at the vertex. The window draws a part that is not valid too, as a flat one.
  const double radius = mirror.focalLength == 0 ? INFINITY : 2 * mirror.focalLength;
  Path offsets;
  for (int index = 0; index <= chordsInFace; ++index) {
    double y = offsetInFace(index, mirror.aperture);
    Vec2 normal = glm::normalize(Vec2{1, -y / radius});
    double x = y * y / (2 * radius);
    if (mirror.curve == Mirror::Curve::Circular && std::isfinite(radius)) {
      const double angle =
          offsetInFace(index, 2 * std::asin(std::clamp(mirror.aperture / (2 * radius), -1.0, 1.0)));
      normal = {std::cos(angle), -std::sin(angle)};
      x = radius * (1 - std::cos(angle));
      y = radius * std::sin(angle);
    }
    offsets.push_back(Vec2{x, y} - normal * (mirror.thickness / 2));
  }
  const Shape wall = Wall{placesAt(mirror.pose, offsets), mirror.thickness};
  pieces.obstacles.push_back({wall, mirror.boundary, mirror.impedance});
}

// Descartes' hyperbola, on which every ray takes as long to the focus: at a depth s from the
// vertex, √((|f| + s)² + y²) − n·s = |f|.
double sagOf(const Lens& lens, double y) {
  const double n = lens.index;
  const double radius = std::abs(lens.focalLength) * (n - 1);
  return radius > 0 ? y * y / (radius + std::sqrt(radius * radius + (n * n - 1) * y * y)) : 0;
}

void addPieces(Scene& pieces, const Lens& lens) {
  const bool converges = lens.focalLength > 0;
  const double rim = lens.aperture / 2;
  const double back = -lensWaist * lens.aperture - (converges ? sagOf(lens, rim) : 0);
  Path offsets{{back, rim}, {back, -rim}};
  for (int index = 0; index <= chordsInFace; ++index) {
    const double y = offsetInFace(index, lens.aperture);
    offsets.emplace_back(converges ? -sagOf(lens, y) : sagOf(lens, y), y);
  }
  pieces.media.push_back({Polygon{placesAt(lens.pose, offsets)},
                          jsonNumber(pieces.waveSpeed / lens.index), lens.density});
}

Vec2 beamOf(const ToneArray& array) { return unitVector(array.pose.direction + array.steering); }

// Delays and not phases, so that the beam is the same at any frequency and from the first cycle.
void addPieces(Scene& pieces, const ToneArray& array) {
  const Vec2 beam = beamOf(array);
  Path places;
  std::vector<double> headStarts;
  for (int index = 0; index < boundedCount(array.count); ++index) {
    places.push_back(placeAt(array.pose, {0, offsetInRow(index, array.count, array.spacing)}));
    const Vec2 arm = places.back() - array.pose.center;
    headStarts.push_back(
        array.focalLength == 0
            ? glm::dot(arm, beam)
            : -std::copysign(glm::distance(arm, beam * array.focalLength), array.focalLength));
  }
  const auto least = std::ranges::min_element(headStarts);
  for (std::size_t index = 0; index < places.size(); ++index) {
    Tone tone{places[index], array.sigma, array.amplitude, array.burst};
    tone.burst.delay += (headStarts[index] - *least) / pieces.waveSpeed;
    pieces.sources.emplace_back(tone);
  }
}

template <typename Piece>
void dropLast(std::vector<Piece>& list, std::size_t count) {
  list.resize(list.size() - std::min(count, list.size()));
}

template <typename Piece>
void appendPieces(std::vector<Piece>& list, const std::vector<Piece>& pieces, std::size_t& count) {
  list.insert(list.end(), pieces.begin(), pieces.end());
  count += pieces.size();
}

PieceCounts sizesOf(const Scene& scene) {
  return {scene.sources.size(), scene.obstacles.size(), scene.media.size()};
}

}  // namespace

Pose& poseOf(Compound& part) {
  return std::visit([](auto& kind) -> Pose& { return kind.pose; }, part);
}

const Pose& poseOf(const Compound& part) { return poseOf(const_cast<Compound&>(part)); }

Vec2 placeAt(const Pose& pose, Vec2 offset) {
  const Vec2 ahead = unitVector(pose.direction);
  return pose.center + ahead * offset.x + Vec2{-ahead.y, ahead.x} * offset.y;
}

double slittedSpan(const SlitWall& wall) { return (wall.count - 1) * wall.spacing + wall.width; }

std::optional<Vec2> focusOf(const Compound& part) {
  using Focus = std::optional<Vec2>;
  return std::visit(Overloaded{[](const SlitWall&) -> Focus { return {}; },
                               [](const ToneArray& array) -> Focus {
                                 if (array.focalLength == 0) return {};
                                 return array.pose.center + beamOf(array) * array.focalLength;
                               },
                               [](const auto& optic) -> Focus {
                                 return placeAt(optic.pose, {optic.focalLength, 0});
                               }},
                    part);
}

Scene piecesOf(const Compound& part, const Scene& scene) {
  Scene pieces{.waveSpeed = scene.waveSpeed, .space = scene.space};
  std::visit([&](const auto& kind) { addPieces(pieces, kind); }, part);
  if (scene.space == Space::Axisymmetric) {
    const auto isBelow = [](const auto& piece) { return liesBelowAxis(piece.shape); };
    const auto isImage = [](const Source& tone) { return footprint(tone).from.y < 0; };
    // A part with nothing above the axis stays whole, to be seen and warned of.
    if (!std::ranges::all_of(pieces.obstacles, isBelow)) std::erase_if(pieces.obstacles, isBelow);
    if (!std::ranges::all_of(pieces.sources, isImage)) std::erase_if(pieces.sources, isImage);
  }
  return pieces;
}

Scene withoutPieces(Scene scene) {
  dropLast(scene.sources, scene.pieces.sources);
  dropLast(scene.obstacles, scene.pieces.obstacles);
  dropLast(scene.media, scene.pieces.media);
  scene.pieces = {};
  return scene;
}

Scene withPieces(Scene scene) {
  scene = withoutPieces(std::move(scene));
  for (const Compound& part : scene.parts) {
    const Scene pieces = piecesOf(part, scene);
    appendPieces(scene.sources, pieces.sources, scene.pieces.sources);
    appendPieces(scene.obstacles, pieces.obstacles, scene.pieces.obstacles);
    appendPieces(scene.media, pieces.media, scene.pieces.media);
  }
  return scene;
}

std::optional<std::size_t> ownerOf(const Scene& scene, std::size_t PieceCounts::*list,
                                   std::size_t index) {
  std::size_t end = sizesOf(scene).*list - scene.pieces.*list;
  if (index < end) return std::nullopt;
  for (std::size_t part = 0; part < scene.parts.size(); ++part) {
    end += sizesOf(piecesOf(scene.parts[part], scene)).*list;
    if (index < end) return part;
  }
  return std::nullopt;
}

}  // namespace farwave
