#pragma once

#include "app/editor/selection.h"
#include "scene/scene.h"
#include "scene/substances.h"

// Edits that bring a scene into the real world.
namespace farwave {

// In metres, and in air. Its times are scaled so that the waves keep their shapes.
Scene inSiUnits(Scene scene);
// With the open plane of another substance. Frequencies stay, and so do the media's own densities.
Scene filledWith(Scene scene, const Substance& substance);
// Null if it has no name.
const Substance* ambientOf(const Scene& scene);
const Substance* substanceOf(const Medium& medium, double ambientDensity);

// Whether it is a tone at rest, a plane wave or a finite obstacle.
bool canPlay(const Scene& scene, Item item);
// The item plays these samples. They are filtered to what the scene can show at once.
Scene playing(Scene scene, Item item, double rate, std::vector<float> samples);

}  // namespace farwave
