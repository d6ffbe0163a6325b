#pragma once

#include "app/session/measurements.h"
#include "render/plot_picture.h"

// The instruments' results as figures.
namespace farwave {

Plot plotOf(const ScreenProfile& profile);
Plot plotOf(const ProbeTrace& trace);
Plot plotOf(const ProbeSpectrum& probe);

// Values at even steps from one x to another.
Path evenlyBetween(Vec2 ends, std::span<const double> values);

}  // namespace farwave
