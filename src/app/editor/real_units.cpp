#include "app/editor/real_units.h"

#include <fmt/format.h>

#include <regex>

#include "app/editor/snapping.h"
#include "app/editor/typed_number.h"
#include "scene/geometry.h"
#include "scene/parts.h"

namespace farwave {
namespace {

void multiply(std::string& formula, double factor) {
  if (formula.empty()) return;
  const std::optional<double> number = numberFromTyped(formula);
  formula =
      number ? typedFromNumber(*number * factor, 12) : fmt::format("{:.12g}*({})", factor, formula);
}

void multiply(Shared<ValueMap>& map, double factor) {
  if (!map) return;
  ValueMap scaled = *map;
  for (float& value : scaled.values) value *= static_cast<float>(factor);
  map = Shared<ValueMap>::make(std::move(scaled));
}

void quicken(Burst& burst, double factor) {
  burst.frequency *= factor;
  burst.delay /= factor;
  if (!burst.signal) return;
  burst =
      Burst::playing(Shared<Signal>::make(burst.signal->rate() * factor, burst.signal->samples(),
                                          burst.signal->highestFrequency() * factor),
                     burst.delay);
}

void quicken(Source& source, double factor) {
  if (auto* pulse = std::get_if<Pulse>(&source)) pulse->velocity *= factor;
  if (auto* field = std::get_if<FieldSource>(&source)) multiply(field->velocity, factor);
  if (auto* tone = std::get_if<Tone>(&source)) {
    for (Waypoint& waypoint : tone->path) waypoint.time /= factor;
  }
}

void quicken(Obstacle& obstacle, double factor) {
  obstacle.value = std::regex_replace(obstacle.value, std::regex(R"(\b[tT]\b)"),
                                      fmt::format("({:.12g}*t)", factor));
  if (!obstacle.measured) return;
  std::vector<MeasuredImpedance::Row> rows = obstacle.measured->rows();
  for (MeasuredImpedance::Row& row : rows) row.frequency *= factor;
  obstacle.measured = Shared<MeasuredImpedance>::make(std::move(rows));
}

}  // namespace

Scene inSiUnits(Scene scene) {
  const double speed = substances.front().speed;
  const double factor = scene.waveSpeed > 0 ? speed / scene.waveSpeed : 1;
  scene.waveSpeed = speed;
  scene.measures = Measures::si();
  for (Burst* burst : burstsOf(scene)) quicken(*burst, factor);
  for (Source& source : scene.sources) quicken(source, factor);
  for (Obstacle& obstacle : scene.obstacles) quicken(obstacle, factor);
  for (Compound& part : scene.parts) {
    if (auto* array = std::get_if<ToneArray>(&part)) quicken(array->burst, factor);
  }
  for (Medium& medium : scene.media) {
    multiply(medium.speed, factor);
    multiply(medium.speedMap, factor);
    if (!medium.attenuation.empty()) medium.lossLaw.frequency *= factor;
  }
  scene.view.reset();
  return withPieces(std::move(scene));
}

Scene filledWith(Scene scene, const Substance& substance) {
  const double factor =
      std::exchange(scene.measures.ambientDensity, substance.density) / substance.density;
  for (Medium& medium : scene.media) {
    if (medium.speed.empty() && !medium.speedMap)
      medium.speed = typedFromNumber(scene.waveSpeed, 12);
    if (medium.densityProfile.empty()) medium.density *= factor;
    multiply(medium.densityProfile.formula, factor);
    multiply(medium.densityProfile.map, factor);
  }
  scene.waveSpeed = substance.speed;
  return withPieces(std::move(scene));
}

const Substance* ambientOf(const Scene& scene) {
  return substanceOf({.shape = {}, .speed = typedFromNumber(scene.waveSpeed)},
                     scene.measures.ambientDensity);
}

const Substance* substanceOf(const Medium& medium, double ambientDensity) {
  const auto found = std::ranges::find_if(substances, [&](const Substance& substance) {
    return numberFromTyped(medium.speed) == substance.speed && medium.densityProfile.empty() &&
           std::abs(medium.density * ambientDensity / substance.density - 1) < 1e-6;
  });
  return found == substances.end() ? nullptr : &*found;
}

bool canPlay(const Scene& scene, Item item) {
  if (item.kind == Item::Kind::Obstacles) return !isInfinite(scene.obstacles[item.index].shape);
  if (item.kind != Item::Kind::Sources) return false;
  const auto* tone = std::get_if<Tone>(&scene.sources[item.index]);
  return tone != nullptr ? tone->path.empty() : planeWaveOf(scene, item) != nullptr;
}

Scene playing(Scene scene, Item item, double rate, std::vector<float> samples) {
  constexpr double wavesAcross = 16;
  const double size = glm::length(bounds(scene).size());
  const double highest =
      std::isfinite(size) && size > 0 ? wavesAcross * scene.waveSpeed / size : rate;
  const Burst burst = Burst::playing(Shared<Signal>::make(
      rate, std::move(samples), highest < rate / 2 ? withThreeDigits(highest) : 0));
  if (item.kind == Item::Kind::Obstacles) {
    Obstacle& obstacle = scene.obstacles[item.index];
    if (!obstacle.isDriven()) obstacle.value = "1";
    obstacle.burst = burst;
    return scene;
  }
  const auto play = [&](auto* source) {
    if (source == nullptr) return;
    source->sigma = 0;
    source->burst = burst;
  };
  play(std::get_if<Tone>(&scene.sources[item.index]));
  play(std::get_if<PlaneWave>(&scene.sources[item.index]));
  return scene;
}

}  // namespace farwave
