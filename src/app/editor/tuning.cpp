#include "app/editor/tuning.h"

#include "app/editor/snapping.h"
#include "scene/beam.h"
#include "scene/overloaded.h"
#include "scene/parts.h"
#include "solver/plan.h"

namespace farwave {

const Burst* burstOf(const Scene& scene, Item item) {
  const auto unlessSampled = [](const Burst* burst) {
    return burst != nullptr && burst->frequency != 0 && !burst->signal ? burst : nullptr;
  };
  if (item.kind == Item::Kind::Sources) return unlessSampled(burstOf(scene.sources[item.index]));
  if (item.kind == Item::Kind::Obstacles) return unlessSampled(&scene.obstacles[item.index].burst);
  const auto* array = std::get_if<ToneArray>(partOf(scene, item));
  return array != nullptr && array->burst.frequency > 0 ? &array->burst : nullptr;
}

Selection tonesAmong(const Scene& scene, const Selection& items) {
  Selection tones = items;
  std::erase_if(tones, [&](Item item) { return burstOf(scene, item) == nullptr; });
  return tones;
}

Scene retuned(Scene scene, const Selection& tones, double frequency) {
  const double before = burstOf(scene, *tones.begin())->frequency;
  if (before == frequency) return scene;
  const auto retune = [&](auto& tone) {
    // In this order, tones that were in unison stay so to the last bit.
    tone.burst.frequency = tone.burst.frequency / before * frequency;
    tone.sigma = withThreeDigits(tone.sigma * before / frequency);
  };
  // A beam keeps its width, so that a longer wave is seen to spread more.
  const auto retuneBeam = [&](Beam& beam) {
    beam.burst.frequency = beam.burst.frequency / before * frequency;
    beam.width = std::max(beam.width, leastWidthOf(beam, scene));
  };
  for (const Item item : tones) {
    if (item.kind == Item::Kind::Parts) {
      retune(std::get<ToneArray>(scene.parts[item.index]));
    } else if (item.kind == Item::Kind::Obstacles) {
      double& own = scene.obstacles[item.index].burst.frequency;
      own = own / before * frequency;
    } else {
      std::visit(Overloaded{[](FieldSource&) {}, [](Pulse&) {}, retuneBeam, retune},
                 scene.sources[item.index]);
    }
  }
  return withPieces(std::move(scene));
}

Scene tunedTo(Scene scene, double frequency) {
  for (Compound& part : scene.parts) {
    auto* array = std::get_if<ToneArray>(&part);
    if (array != nullptr && array->burst.isEndless()) array->burst.frequency = frequency;
  }
  return withPieces(retuned(std::move(scene), frequency));
}

Scene withoutSources(Scene scene) {
  scene.sources.clear();
  scene.pieces.sources = 0;
  std::erase_if(scene.parts,
                [](const Compound& part) { return std::holds_alternative<ToneArray>(part); });
  for (Obstacle& obstacle : scene.obstacles) {
    obstacle.value.clear();
    obstacle.burst = {};
  }
  return scene;
}

void toggleTone(LineSource& line, double waveSpeed) {
  line.burst = line.burst.frequency > 0
                   ? Burst{}
                   : Burst{withThreeDigits(waveSpeed * toneSigma / line.sigma), Burst::endless};
}

void toggleTone(PlaneWave& wave, double waveSpeed) {
  if (wave.burst.frequency > 0) {
    wave.sigma = withThreeDigits(pulseSigma * waveSpeed / wave.burst.frequency);
    wave.burst = {};
  } else {
    wave.burst = {withThreeDigits(waveSpeed * pulseSigma / wave.sigma), Burst::endless};
    wave.sigma = 0;
  }
}

}  // namespace farwave
