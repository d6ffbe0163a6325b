#pragma once

#include "app/editor/editor.h"

namespace farwave {

// The wavelength and the frequency of the tones among the items, all together. The slider covers
// the wavelengths that can be seen in a view of this half-width.
void drawTuning(Editor& editor, const Selection& items, double viewHalfWidth);
// The first of those rows alone.
void drawWavelength(Editor& editor, const Selection& items, double viewHalfWidth);

// Call it after a form. What that has proposed becomes a step of the history, once it is let go.
void commitUnlessSliding(Editor& editor);
// The two ends of a range, which are the scene's usual ones until they are changed.
void editFrequencies(std::string_view name, std::optional<Vec2>& frequencies, const Scene& scene);

}  // namespace farwave
