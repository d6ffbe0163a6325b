#include <algorithm>
#include <glm/trigonometric.hpp>
#include <memory>
#include <optional>

#include "cli/option_values.h"
#include "cli/solve_arguments.h"
#include "export/export.h"
#include "export/frames.h"
#include "field/resonances.h"
#include "io/input_error.h"
#include "io/text.h"
#include "playback/eye.h"
#include "playback/time_scale.h"
#include "render/desktop/headless_context.h"
#include "scene/geometry.h"
#include "scene/scene_file.h"

namespace farwave {
namespace {

// What is drawn if no time is given, in the time that the wave takes to cross the scene's radius.
constexpr double defaultStillTime = 1.25;
constexpr double defaultFilmEnd = 4;
constexpr double filmOverFilling = 1.25;

struct RenderArguments {
  SolveArguments solve;
  ExportRequest request;
  int timeOptions = 0;
  std::optional<Camera> view;
  std::optional<CameraMode> mode;
  std::optional<double> heading;
  bool usesSavedView = true;
  std::optional<double> resonance;
  std::optional<Section> section;
  std::optional<Orbit> orbit;
  bool balloon = false;
};

Section readSection(std::string_view text) {
  const auto pieces = readPieces(text, "AXIS=VALUE", '=');
  return {static_cast<int>(readName(pieces[0], {"x", "y", "z"})), readNumber(pieces[1])};
}

Orbit readOrbit(std::string_view text) {
  const auto pieces = readPieces(text, "AZIMUTH,ELEVATION", ',');
  const Orbit orbit{readNumber(pieces[0]), readNumber(pieces[1])};
  if (std::abs(orbit.elevation) > 90) throw InputError("the elevation must be from -90 to 90");
  return orbit;
}

Camera readView(std::string_view text) {
  const auto pieces = readPieces(text, "X,Y,HALF_WIDTH", ',');
  return {.center = {readNumber(pieces[0]), readNumber(pieces[1])},
          .halfWidth = readPositive(pieces[2])};
}

Size readSize(std::string_view text) {
  const std::string lowered = lowerCase(text);
  if (lowered.find('x') == std::string::npos) {
    throw InputError("expected WxH, such as 1280x720, not " + excerpt(text));
  }
  const auto pieces = readPieces(lowered, "WxH", 'x');
  return {readInteger(pieces[0], 1, ExportRequest::largestSide),
          readInteger(pieces[1], 1, ExportRequest::largestSide)};
}

std::vector<double> readTimeList(std::string_view text) {
  std::vector<double> times;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(',', start), text.size());
    times.push_back(readTime(text.substr(start, end - start)));
    start = end + 1;
  }
  return times;
}

ColorMap readColorMap(std::string_view text) {
  std::vector<std::string_view> keys;
  keys.reserve(colorMaps.size());
  for (const NamedColorMap& named : colorMaps) keys.push_back(named.key);
  return colorMaps[readName(text, keys)].map;
}

std::vector<Option> timeOptions(RenderArguments& arguments) {
  TimeRange& times = arguments.request.times;
  return {
      {"--time", "T", "The time of one frame",
       [&](auto text) {
         times.first = times.last = readTime(text);
         ++arguments.timeOptions;
       }},
      {"--times", "FIRST:LAST:COUNT", "The times of several frames, both ends included",
       [&](auto text) {
         const Range range = readRange(text, ExportRequest::mostFrames);
         if (range.first < 0 || range.last < 0) throw InputError("a time cannot be negative");
         times = {range.first, range.last, range.count, times.spacing};
         arguments.request.series = true;
         ++arguments.timeOptions;
       }},
      {"--sheet", "T,T,...", "One .png with a panel for each of these times",
       [&](auto text) {
         arguments.request.sheetTimes = readTimeList(text);
         ++arguments.timeOptions;
       }},
      {"--spacing", "even|slider", "Of --times; slider turns logarithmic once the wave has left",
       [&](auto text) {
         times.spacing =
             readChoice<Spacing>(text, {{"even", Spacing::Even}, {"slider", Spacing::Slider}});
       }},
      {"--fps", "RATE", "Frames a second in a film (default: 30)",
       [&](auto text) { arguments.request.framesPerSecond = readPositive(text); }},
  };
}

std::vector<Option> viewOptions(RenderArguments& arguments) {
  return {
      {"--view", "X,Y,HALF_WIDTH",
       "The centre and half the width (default: as saved, or the whole scene)",
       [&](auto text) { arguments.view = readView(text); }},
      {"--size", "WxH", "In pixels, up to 8192 a side (default: 1280x720)",
       [&](auto text) { arguments.request.size = readSize(text); }},
      {"--camera", "fixed|follow|plane|cone",
       "Stay, move with the front, show the whole plane, or show V on the bounded domain",
       [&](auto text) {
         constexpr CameraMode modes[] = {CameraMode::Fixed, CameraMode::Follow,
                                         CameraMode::WholePlane, CameraMode::WholePlane};
         const std::size_t choice = readName(text, {"fixed", "follow", "plane", "cone"});
         arguments.mode = modes[choice];
         arguments.request.cone = choice == 3 ? std::optional(ConeShot{}) : std::nullopt;
       }},
      {"--heading", "DEGREES", "Where a following camera goes, counter-clockwise from +x",
       [&](auto text) { arguments.heading = glm::radians(readNumber(text)); }},
      {"--no-saved-view", "", "Take no defaults from the view that the scene was saved with",
       [&](auto /*text*/) { arguments.usesSavedView = false; }},
      {"--intensity", "", "Show the mean of u squared over a short time",
       [&](auto /*text*/) { arguments.request.quantity = Quantity::Intensity; }},
      {"--decibels", "", "Show that as a level",
       [&](auto /*text*/) {
         arguments.request.quantity = Quantity::Intensity;
         arguments.request.look.decibels = true;
       }},
      {"--mode", "F", "Show the shape of the resonance nearest to this frequency",
       [&](auto text) { arguments.resonance = readPositive(text); }},
      {"--scattered", "", "Leave out the incident plane waves",
       [&](auto /*text*/) { arguments.request.scattered = true; }},
  };
}

std::vector<Option> stageOptions(RenderArguments& arguments) {
  return {
      {"--slice", "x|y|z=VALUE",
       R"(Draw this section of a scene in "3d", flat unless with --orbit)",
       [&](auto text) { arguments.section = readSection(text); }},
      {"--orbit", "AZIMUTH,ELEVATION", "Show its bodies and the section from there, in degrees",
       [&](auto text) { arguments.orbit = readOrbit(text); }},
      {"--balloon", "", "Show its far field in place of the section",
       [&](auto /*text*/) { arguments.balloon = true; }},
  };
}

std::vector<Option> lookOptions(Look& look) {
  return {
      {"--range", "U",
       "The |u|, or the cone's |V|, at the ends of the colour bar (default: automatic)",
       [&](auto text) { look.range = readPositive(text); }},
      {"--colors", "MAP", "blue-red, teal-amber, violet-green or paper",
       [&](auto text) { look.colorMap = readColorMap(text); }},
      {"--theme", "dark|light", "The colour of calm water (default: dark)",
       [&](auto text) {
         look.theme = readChoice<Theme>(text, {{"dark", Theme::Dark}, {"light", Theme::Light}});
       }},
      {"--no-axes", "", "Leave out the axes", [&](auto /*text*/) { look.axes = false; }},
      {"--no-color-bar", "", "Leave out the colour bar",
       [&](auto /*text*/) { look.colorBar = false; }},
      {"--no-marks", "", "Leave out the labels, arrows, rulers, screen and probes",
       [&](auto /*text*/) { look.marks = false; }},
      {"--no-time-stamp", "", "Leave out the time", [&](auto /*text*/) { look.timeStamp = false; }},
      {"--no-sources", "", "Leave out the marks on the sources",
       [&](auto /*text*/) { look.sources = false; }},
  };
}

// When the endless tones are at full strength in the whole of a fixed view; 0 if there are none.
double timeOfFilling(const ExportRequest& request, const Plan& plan) {
  const Camera& camera = request.camera;
  const double toCorner = camera.halfWidth * glm::length(Vec2(request.size)) / request.size.x;
  const double path =
      glm::distance(camera.center, plan.units.center) + toCorner + plan.units.radius;
  double time = 0;
  for (const Source& source : plan.scene.sources) {
    // A moving tone is best seen on its way.
    const auto* tone = std::get_if<Tone>(&source);
    if (tone != nullptr && tone->burst.isEndless() && tone->path.size() > 1)
      return std::lerp(tone->path.front().time, tone->path.back().time, 0.8);
  }
  for (const Burst* burst : burstsOf(plan.scene)) {
    if (burst->isEndless())
      time = std::max(time, burst->delay + 1 / burst->frequency + path / plan.units.waveSpeed);
  }
  return time;
}

TimeRange defaultTimes(const ExportRequest& request, const Plan& plan) {
  const double unit = plan.units.duration();
  const std::string extension = extensionOf(request.file);
  const bool isFilm = extension == ".mp4" || extension == ".gif";
  if (plan.options.steady) {
    // A second long, and one frame short of the period, so that it loops.
    const int count = isFilm ? std::max(8, static_cast<int>(request.framesPerSecond)) : 1;
    const double frequency = *plan.options.steadyFrequency;
    // A whole number of periods on, so that a wave which never settles shows too.
    const double start = std::ceil(defaultFilmEnd * unit * frequency) / frequency;
    return {start, start + (count - 1.0) / count / frequency, count};
  }
  const double filled = timeOfFilling(request, plan);
  const double still = std::max(defaultStillTime * unit, filled);
  if (!isFilm) return {still, still};
  const double seconds = defaultFilmEnd / TimeScale::radiiPerSecond;
  return {0, std::max(defaultFilmEnd * unit, filmOverFilling * filled),
          static_cast<int>(seconds * request.framesPerSecond) + 1};
}

Camera cameraOf(const RenderArguments& arguments, const std::optional<View>& saved,
                const Plan& plan) {
  const ExportRequest& request = arguments.request;
  const int panels = std::max(1, static_cast<int>(request.sheetTimes.size()));
  const Size size = panelsOfSheet(request.size, panels).front().size;
  Camera camera =
      arguments.view.value_or(saved ? cameraFraming(*saved, size) : cameraFitting(plan, size));
  camera.mode = arguments.mode.value_or(
      saved && !arguments.view && !(request.stage && request.stage->orbit) ? saved->camera
                                                                           : CameraMode::Fixed);
  if (camera.mode != CameraMode::Follow) return camera;
  return cameraFollowing(plan, camera, size,
                         arguments.heading.value_or(saved ? glm::radians(saved->heading) : 0));
}

// What the flags leave open. Whoever names times wants the wave as it is then, and not a settled
// one.
void takeSavedView(const Scene& scene, RenderArguments& arguments) {
  const View& view = *scene.view;
  ExportRequest& request = arguments.request;
  SolveOptions& options = arguments.solve.options;
  if (arguments.resonance) return;
  if (view.settled && arguments.timeOptions == 0 && !options.steady && hasEndlessTone(scene)) {
    options.steady = true;
    options.steadyFrequency = options.steadyFrequency.value_or(endlessFrequencies(scene).front());
  }
  if (view.time && arguments.timeOptions == 0 && extensionOf(request.file) == ".png") {
    request.times = {*view.time, *view.time};
    arguments.timeOptions = 1;
  }
  if (request.cone) return;
  if (view.intensity || view.decibels) request.quantity = Quantity::Intensity;
  request.look.decibels = request.look.decibels || view.decibels;
  request.scattered = request.scattered || view.scattered;
  if (!request.look.range && arguments.mode.value_or(view.camera) == view.camera)
    request.look.range = view.range;
}

// With no word of how, the scene is shown in the round wherever that can be done.
std::optional<Stage> stageFor(const Scene& scene, const RenderArguments& arguments) {
  const bool asksOrbit = arguments.orbit || arguments.balloon;
  const std::string flag = arguments.orbit     ? "--orbit"
                           : arguments.balloon ? "--balloon"
                                               : "--slice";
  if (scene.space != Space::Full) {
    if (asksOrbit || arguments.section) throw InputError(flag + R"(: is for a scene in "3d")");
    return std::nullopt;
  }
  const bool mayOrbit =
      !isArray(arguments.request) &&
      arguments.mode.value_or(scene.view && !asksOrbit ? scene.view->camera : CameraMode::Fixed) ==
          CameraMode::Fixed;
  if (asksOrbit && !mayOrbit) throw InputError(flag + ": is for pictures with the fixed camera");
  if (isArray(arguments.request) && !arguments.section)
    throw InputError(R"(--slice: an array of a scene in "3d" needs one, such as --slice z=0)");
  Stage stage = stageOf(scene, arguments.section);
  const std::optional<Orbit> saved = scene.view ? scene.view->orbit : Orbit{};
  if (mayOrbit && !arguments.section) stage.orbit = saved;
  if (asksOrbit) {
    stage.orbit = arguments.orbit.value_or(saved.value_or(Orbit{}));
    stage.orbit->balloon = arguments.balloon;
  }
  return stage;
}

CommandFiles filesOfRender(const RenderArguments& arguments) {
  const ExportRequest& request = arguments.request;
  CommandFiles files{{{"SCENE", arguments.solve.scene}}};
  const int count = fileCountOf(request);
  for (int i = 0; i < count; ++i) {
    // New frames have names of their own, and there may be a million.
    std::filesystem::path file = fileOfFrame(request.file, i, count);
    if (std::error_code absent; exists(file, absent))
      files.outputs.push_back({"--out", std::move(file)});
  }
  return files;
}

Plan planOfMode(const Scene& scene, const RenderArguments& arguments) {
  if (arguments.solve.options.steadyFrequency)
    throw InputError("--frequency: has no effect with --mode");
  Plan plan = namingScene(arguments.solve, [&] {
    return withProgress("Searching", [&](const SolveControl& control) {
      return planOfResonance(scene, arguments.solve.options, *arguments.resonance, control).value();
    });
  });
  printWarnings(plan.warnings);
  return plan;
}

void runRender(RenderArguments arguments) {
  if (arguments.timeOptions > 1) throw InputError("give only one of --time, --times and --sheet");
  checkExport(arguments.request);
  if (arguments.request.look.decibels && isArray(arguments.request))
    throw InputError("--decibels: is for pictures; an .npy holds the mean square with --intensity");
  Scene scene = readScene(arguments.solve.scene,
                          arguments.resonance ? SceneCheck::Silent : SceneCheck::Solvable);
  // What an array holds must follow from the command alone.
  if (!arguments.usesSavedView || isArray(arguments.request)) scene.view.reset();
  if (scene.view) takeSavedView(scene, arguments);
  std::optional<Stage>& stage = arguments.request.stage = stageFor(scene, arguments);
  if (stage) arguments.solve.options.section = stage->section;
  // A saved frame is in the coordinates of its own section.
  if (stage && scene.view && stageOf(scene).section.axis != stage->section.axis) scene.view.reset();
  if (stage && scene.view) stage->depth = scene.view->depth.value_or(stage->depth);
  const Plan plan =
      arguments.resonance ? planOfMode(scene, arguments) : planOf(scene, arguments.solve);
  ExportRequest request = arguments.request;
  request.camera = cameraOf(arguments, scene.view, plan);
  if (request.cone) request.cone->range = request.look.range;
  if (arguments.timeOptions == 0) request.times = defaultTimes(request, plan);

  std::optional<HeadlessContext> context;
  if (!isArray(request)) context.emplace();
  const ExportResult result = withProgress("Drawing", [&](const SolveControl& control) {
    return exportPictures(plan, request, control);
  });
  printWarnings(result.warnings);
  endIfShort(result.accuracy);
}

}  // namespace

Subcommand renderCommand() {
  const auto shared = std::make_shared<RenderArguments>();
  RenderArguments& arguments = *shared;
  std::vector<Option> options{
      {"--out", "FILE", "A .png (numbered when there are several), .mp4, .gif or .npy file",
       [&](auto text) {
         arguments.request.file = readPath(text);
         readName(extensionOf(arguments.request.file), {".png", ".mp4", ".gif", ".npy"});
       },
       true}};
  for (const std::vector<Option>& group :
       {timeOptions(arguments), viewOptions(arguments), stageOptions(arguments),
        lookOptions(arguments.request.look)}) {
    options.insert(options.end(), group.begin(), group.end());
  }
  for (Option& option : steadyOptions(arguments.solve)) options.push_back(std::move(option));
  options.push_back({"--cache", "SIZE", "Memory for volumes and textures (default: 400M)",
                     [&](auto text) { arguments.request.budget.total = readBytes(text); }});
  return {
      "render",
      "Draw pictures, films or arrays of u, with no display",
      withSolveOptions(arguments.solve, std::move(options)),
      [shared] { runRender(*shared); },
      "farwave render scene.json --time 1.2 --out wave.png\n"
      "farwave render scene.json --times 0:1e6:300 --spacing slider --camera follow --out far.mp4\n"
      "farwave render scene.json --time 3 --view=0,0,2 --size 256x256 --out u.npy",
      [shared] { return filesOfRender(*shared); }};
}

}  // namespace farwave
