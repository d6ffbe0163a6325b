#pragma once

#include "app/editor/selection.h"

// The frequencies of tones, line sources, plane waves and arrays.
namespace farwave {

// The widths that new sources get, in wavelengths.
inline constexpr double pulseSigma = 0.2;
inline constexpr double toneSigma = 0.125;

// Null for an item that has no frequency, or plays a recording.
const Burst* burstOf(const Scene& scene, Item item);
// Those of the items that have a frequency.
Selection tonesAmong(const Scene& scene, const Selection& items);

// Gives the first of the tones this frequency, and keeps the others in their ratios to it. Widths
// follow the wavelength, since a source that is wide against its wave hardly radiates.
Scene retuned(Scene scene, const Selection& tones, double frequency);

// With every endless source at this frequency, and no other change, as a response has it.
Scene tunedTo(Scene scene, double frequency);
// All that decides how a scene rings.
Scene withoutSources(Scene scene);
// Turns a line source or a plane wave from a tone into a pulse of a like size, or back.
void toggleTone(LineSource& line, double waveSpeed);
void toggleTone(PlaneWave& wave, double waveSpeed);

}  // namespace farwave
