#include "import/import_shapes.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>

#include "import/grey_levels.h"
#include "import/svg_text.h"
#include "import/trace.h"
#include "io/input_error.h"
#include "io/text.h"
#include "scene/geometry.h"
#include "scene/validate.h"

namespace farwave {
namespace {

constexpr double digitsKept = 8;
// A smaller share of an image is specks and blur.
constexpr double noticeableShare = 0.01;

// To a power of ten far below a pixel, which keeps the scene file short.
void roundOff(Polygon& polygon, double size) {
  const double steps = std::pow(10.0, digitsKept - std::ceil(std::log10(size)));
  const auto roundRing = [steps](Path& ring) {
    for (Vec2& point : ring) point = glm::round(point * steps) / steps;
  };
  roundRing(polygon.points);
  std::for_each(polygon.holes.begin(), polygon.holes.end(), roundRing);
}

std::vector<Obstacle> placed(const std::vector<Polygon>& polygons, const ImportOptions& options) {
  Bounds box;
  for (const Polygon& polygon : polygons) box.include(bounds(Shape{polygon}));
  const Similarity map{.shift = options.center - box.center(),
                       .pivot = box.center(),
                       .scale = options.size / std::max(box.size().x, box.size().y)};
  Scene scene;
  for (const Polygon& polygon : polygons) {
    Shape shape = transformed(Shape{polygon}, map);
    roundOff(std::get<Polygon>(shape), options.size);
    scene.obstacles.push_back({std::move(shape), options.boundary});
  }
  validateScene(scene, SceneCheck::Parts);
  return std::move(scene.obstacles);
}

ImportedShapes shapesOfSvg(const std::string& svg, const ImportOptions& options) {
  const std::vector<Polygon> polygons = traceInk(inkOfSvg(svg));
  const std::vector<std::string> links = linksOfSvg(svg);
  std::vector<std::string> warnings;
  if (!links.empty()) {
    warnings.push_back(
        fmt::format("the linked image {}{} is left out; embed it, or import it by itself",
                    excerpt(links.front()),
                    links.size() > 1 ? fmt::format(", like {} more,", links.size() - 1) : ""));
  }
  if (isCompressed(svg))
    warnings.emplace_back(
        "it is compressed, so an image that it only links to would be left out unseen");
  if (polygons.empty()) {
    throw InputError("the drawing fills no region of its page" +
                     (warnings.empty() ? "" : ", and " + warnings.front()));
  }
  return {placed(polygons, options), warnings};
}

ImportedShapes shapesOfPng(std::string_view bytes, const ImportOptions& options) {
  const Ink ink = inkOfPng(bytes);
  const std::vector<Polygon> polygons = traceInk(ink);
  if (polygons.empty())
    throw InputError("the image has no dark regions: nothing is darker than mid-grey");
  const GreyLevels levels = greyLevelsOf(ink);
  const bool isShaded = levels.shaded > noticeableShare;
  // A small hole in a plain plate is meant, but in a shaded image it is only the brightest spot.
  if (levels.dark > 1 - noticeableShare && (isShaded || polygons.front().holes.empty())) {
    throw InputError(
        "the whole page is darker than mid-grey, so it would be traced as one rectangle; grey "
        "levels are not read as values, so draw the shapes dark on white");
  }
  ImportedShapes shapes{placed(polygons, options), {}};
  if (isShaded) {
    shapes.warnings.push_back(
        fmt::format("its grey levels are not read as values; what is darker than mid-grey, {:.3g}% "
                    "of the page, "
                    "is traced as {} uniform shape{}, and the rest is left out",
                    100 * levels.dark, polygons.size(), polygons.size() > 1 ? "s" : ""));
  }
  return shapes;
}

ImportedShapes shapesOf(std::string_view bytes, std::string_view name,
                        const ImportOptions& options) {
  // The content decides, since pictures are often saved under the wrong extension.
  if (bytes.starts_with("\x89PNG")) return shapesOfPng(bytes, options);
  using namespace std::string_view_literals;
  const bool isSvg = extensionOf(pathFromUtf8(name)).starts_with(".svg") || isCompressed(bytes) ||
                     bytes.find("<svg") != std::string_view::npos ||
                     bytes.find("<\0s\0v\0g"sv) != std::string_view::npos;
  if (!isSvg) throw InputError("is neither an SVG drawing, a PNG image nor a scene of Ripple Tank");
  return shapesOfSvg(plainSvg(bytes), options);
}

}  // namespace

bool isDrawing(const std::filesystem::path& path) {
  const std::string extension = extensionOf(path);
  return extension == ".svg" || extension == ".svgz" || extension == ".png";
}

ImportedShapes importDrawing(std::string_view bytes, std::string_view name,
                             const ImportOptions& options) {
  try {
    ImportedShapes shapes = shapesOf(bytes, name, options);
    for (std::string& warning : shapes.warnings) warning = fmt::format("{}: {}", name, warning);
    return shapes;
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", name, error.what()));
  }
}

}  // namespace farwave
