#pragma once

#include "app/session/measurements.h"
#include "render/plot_picture.h"

// The instruments' results as figures.
namespace farwave {

Plot plotOf(const ScreenProfile& profile);
Plot plotOf(const ProbeTrace& trace, bool isSi);
Plot plotOf(const ProbeSpectrum& probe, bool isSi);
// With a curve that was kept, if there is one, or else as the loss against that.
Plot plotOf(const ProbeResponse& response, const ProbeResponse* kept, bool asLoss, bool isSi);

// Values at even steps from one x to another.
Path evenlyBetween(Vec2 ends, std::span<const double> values);

}  // namespace farwave
