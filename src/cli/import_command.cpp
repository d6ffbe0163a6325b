#include <memory>
#include <optional>
#include <string>

#include "cli/console.h"
#include "cli/option_values.h"
#include "cli/subcommand.h"
#include "import/import_shapes.h"
#include "import/ripple_tank.h"
#include "io/input_error.h"
#include "io/text.h"
#include "platform/read_file.h"
#include "scene/formula.h"
#include "scene/geometry.h"
#include "scene/parts.h"
#include "scene/revolution.h"
#include "scene/scene_file.h"

namespace farwave {
namespace {

struct ImportArguments {
  std::filesystem::path input;
  std::filesystem::path into;
  std::filesystem::path out;
  ImportOptions options;
  bool boundaryGiven = false;
  bool placeGiven = false;
  bool spins = false;
  // Either makes the shapes media.
  std::optional<std::string> speed;
  std::optional<double> density;
};

// To the left of the shapes, so that a new scene can be played at once.
Pulse pulseBeside(const Scene& scene, const ImportOptions& options) {
  constexpr double gap = 0.3;
  constexpr double sigma = 0.04;
  return {{bounds(scene).min.x - gap * options.size, options.center.y}, sigma * options.size};
}

struct ImportInput {
  std::string bytes;
  std::string name;
};

ImportInput readInput(const std::filesystem::path& path) {
  if (path == "-") return {readStandardInput(drawingSizeLimit), "standard input"};
  const std::string text = utf8FromPath(path);
  std::error_code notAName;
  if (!exists(path, notAName)) {
    if (isRippleTankText(text)) return {text, "the link"};
    if (text.starts_with("http://") || text.starts_with("https://")) {
      throw InputError(excerpt(text) +
                       ": the link has no rol=, so it carries no scene; nothing is downloaded, so "
                       "open a shortened link and copy its full address");
    }
  }
  return {readFile(path, drawingSizeLimit), text};
}

void refuseDrawingFlags(const ImportArguments& arguments, const std::string& cause) {
  if (!arguments.into.empty() || arguments.placeGiven || arguments.boundaryGiven ||
      arguments.speed || arguments.density)
    throw InputError(cause +
                     "; leave out --into, --size, --center, --boundary, --speed and --density");
}

Scene spunScene(const Scene& scene, const std::string& name) {
  try {
    return inThreeDimensions(scene);
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  }
}

Scene sceneInSpace(const ImportArguments& arguments) {
  refuseDrawingFlags(arguments, "--3d: takes a whole axisymmetric scene");
  if (arguments.input != "-")
    return spunScene(readScene(arguments.input, SceneCheck::Parts), utf8FromPath(arguments.input));
  const auto [bytes, name] = readInput(arguments.input);
  return spunScene(parseScene(bytes, name, SceneCheck::Parts), name);
}

Scene sceneOfTank(const ImportInput& input, const ImportArguments& arguments) {
  refuseDrawingFlags(arguments, input.name + ": a scene of Ripple Tank is complete");
  ImportedScene imported = importRippleTank(input.bytes, input.name);
  printWarnings(imported.warnings);
  return std::move(imported.scene);
}

Scene sceneOfDrawing(const ImportInput& input, const ImportArguments& arguments) {
  const bool asMedia = arguments.speed || arguments.density;
  if (asMedia && arguments.boundaryGiven) {
    throw InputError("--boundary: a medium has none; leave out --speed and --density, or this");
  }
  Scene scene = arguments.into.empty()
                    ? Scene{}
                    : withoutPieces(readScene(arguments.into, SceneCheck::Parts));
  ImportedShapes shapes = importDrawing(input.bytes, input.name, arguments.options);
  Scene drawn{.space = Space::Axisymmetric};
  for (Obstacle& obstacle : shapes.obstacles) {
    if (asMedia) {
      drawn.media.push_back(
          {std::move(obstacle.shape), arguments.speed.value_or(""), arguments.density.value_or(1)});
    } else {
      drawn.obstacles.push_back(std::move(obstacle));
    }
  }
  if (scene.space == Space::Full) {
    drawn = spunScene(drawn, input.name);
    shapes.warnings.push_back(
        utf8FromPath(arguments.into) +
        R"(: is in "3d", so what the drawing has at y > 0 is spun about the x axis)");
  }
  std::ranges::move(drawn.obstacles, std::back_inserter(scene.obstacles));
  std::ranges::move(drawn.media, std::back_inserter(scene.media));
  if (arguments.into.empty()) scene.sources.emplace_back(pulseBeside(scene, arguments.options));
  scene = withPieces(std::move(scene));
  validateScene(scene, SceneCheck::Parts);
  printWarnings(shapes.warnings);
  return scene;
}

Scene importedScene(const ImportArguments& arguments) {
  if (arguments.spins) return sceneInSpace(arguments);
  const ImportInput input = readInput(arguments.input);
  return isRippleTankText(input.bytes) ? sceneOfTank(input, arguments)
                                       : sceneOfDrawing(input, arguments);
}

void runImport(const ImportArguments& arguments) {
  const Scene scene = importedScene(arguments);
  if (const std::optional<SceneFault> fault = findFault(scene)) printWarning(fault->message());

  if (arguments.out.empty()) {
    printResult(formatScene(scene));
  } else {
    writeScene(arguments.out, scene);
  }
}

Boundary readBoundary(std::string_view text) {
  return readChoice<Boundary>(
      text,
      {{"soft", Boundary::Soft}, {"hard", Boundary::Hard}, {"impedance", Boundary::Impedance}});
}

std::string readSpeed(std::string_view text) {
  std::string speed(trimmed(text));
  if (parseNumber(speed)) {
    readPositive(speed);
  } else if (Formula(speed).usesTime()) {
    throw InputError("the formula uses t, but a medium cannot change in time");
  }
  return speed;
}

}  // namespace

Subcommand importCommand() {
  const auto shared = std::make_shared<ImportArguments>();
  ImportArguments& arguments = *shared;
  std::vector<Option> options{
      {"INPUT", "", "An SVG or PNG file, or Ripple Tank's text or link; - is standard input",
       [&](auto text) { arguments.input = readPath(text); }, true},
      {"--out", "FILE", "The scene file to write (default: standard output)",
       [&](auto text) { arguments.out = readPath(text); }},
      {"--into", "SCENE", "Start from this scene (default: one pulse beside the shapes)",
       [&](auto text) { arguments.into = readPath(text); }},
      {"--size", "LENGTH", "The longer side of the box around the shapes (default: 1)",
       [&](auto text) {
         arguments.options.size = readPositive(text);
         arguments.placeGiven = true;
       }},
      {"--center", "X,Y", "Where the middle of that box goes (default: 0,0)",
       [&](auto text) {
         arguments.options.center = readPoint(text);
         arguments.placeGiven = true;
       }},
      {"--boundary", "KIND", "soft (the default), hard or impedance",
       [&](auto text) {
         arguments.options.boundary = readBoundary(text);
         arguments.boundaryGiven = true;
       }},
      {"--speed", "C",
       "Make the shapes media of this wave speed: a number, or a formula in x and y",
       [&](auto text) { arguments.speed = readSpeed(text); }},
      {"--density", "RHO", "Make the shapes media of this density (default: 1)",
       [&](auto text) { arguments.density = readPositive(text); }},
      {"--3d", "", "Read INPUT as an axisymmetric scene, and write it in full three dimensions",
       [&](auto) { arguments.spins = true; }},
  };
  return {"import",
          "Make a scene from a drawing, from one of Ripple Tank, or from an axisymmetric one",
          std::move(options),
          [shared] { runImport(*shared); },
          "farwave import harbour.svg --size 74 --boundary hard --out harbour.json\n"
          "farwave import lens.svg --speed 0.67 --out lens.json\n"
          "farwave import lesson.txt --out lesson.json\n"
          "farwave import horn.json --3d --out horn-3d.json",
          [shared] {
            return CommandFiles{{{"INPUT", shared->input}, {"--into", shared->into}},
                                {{"--out", shared->out}}};
          }};
}

}  // namespace farwave
