#include "import/ripple_tank.h"

#include <fmt/format.h>

#include "import/ripple_tank/layout.h"
#include "import/ripple_tank/link.h"
#include "import/ripple_tank/mode_boxes.h"
#include "import/ripple_tank/sources.h"
#include "import/ripple_tank/tank_text.h"
#include "io/encoding.h"
#include "io/fence.h"
#include "io/input_error.h"
#include "io/text.h"
#include "scene/burial.h"
#include "scene/validate.h"

namespace farwave {
namespace {

void addSources(const ripple::Tank& tank, ripple::Remarks& remarks, Scene& scene) {
  std::vector<int> lines;
  for (const ripple::Object& object : tank.objects) {
    for (Source& source : ripple::sourcesOf(object, tank, scene.media, remarks)) {
      scene.sources.push_back(std::move(source));
      lines.push_back(object.line);
    }
    if (scene.sources.size() > maxSources) {
      throw InputError(fmt::format("line {}: the scene needs more than the limit of {} sources",
                                   object.line, maxSources));
    }
  }
  while (const std::optional<std::size_t> buried = findBuriedSource(scene)) {
    remarks.add(lines[*buried], "a source inside a solid is left out");
    scene.sources.erase(scene.sources.begin() + static_cast<std::ptrdiff_t>(*buried));
    lines.erase(lines.begin() + static_cast<std::ptrdiff_t>(*buried));
  }
  for (FieldSource& field : ripple::modesOf(tank, remarks)) {
    scene.sources.emplace_back(std::move(field));
  }
}

Scene sceneOf(const ripple::Tank& tank, ripple::Remarks& remarks) {
  Scene scene;
  scene.waveSpeed = ripple::openWaterSpeed;
  scene.description =
      fmt::format("From Ripple Tank, in its cells and ticks. The tank ran from 0 to {} in x and y.",
                  tank.side - 1);
  ripple::addWallsAndMedia(tank, remarks, scene);
  addSources(tank, remarks, scene);
  for (const ripple::Object& object : tank.objects) {
    if (object.code == ripple::Code::Probe) scene.probes.push_back(tank.point(object, 0));
  }
  validateScene(scene, SceneCheck::Parts);
  return scene;
}

}  // namespace

bool isRippleTankText(std::string_view text) {
  try {
    const std::string decoded = withoutFence(decodeText(text, {}));
    return ripple::holdsLink(decoded) || ripple::startsLikeTank(decoded);
  } catch (const InputError&) {
    return false;
  }
}

ImportedScene importRippleTank(std::string_view text, std::string_view name) {
  const std::string decoded = withoutFence(decodeText(text, name));
  try {
    ripple::Remarks remarks;
    const ripple::Tank tank = ripple::readTank(
        ripple::holdsLink(decoded) ? ripple::textOfLink(decoded) : decoded, remarks);
    Scene scene = sceneOf(tank, remarks);
    if (const std::filesystem::path path = pathFromUtf8(name); path.has_extension()) {
      scene.title = utf8FromPath(path.stem());
    }
    return {std::move(scene), remarks.warnings(name), {Vec2(-0.5), Vec2(tank.side - 0.5)}};
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", name, error.what()));
  }
}

}  // namespace farwave
