#include "app/editor/tuning.h"

#include "app/editor/snapping.h"
#include "scene/beam.h"
#include "scene/overloaded.h"
#include "scene/parts.h"

namespace farwave {

const Burst* burstOf(const Scene& scene, Item item) {
  if (item.kind == Item::Kind::Sources) return burstOf(scene.sources[item.index]);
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
    } else {
      std::visit(Overloaded{[](FieldSource&) {}, [](Pulse&) {}, retuneBeam, retune},
                 scene.sources[item.index]);
    }
  }
  return withPieces(std::move(scene));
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
