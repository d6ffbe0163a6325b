#pragma once

#include <span>

#include "field/far_field.h"
#include "field/phasors.h"

namespace farwave {

struct SpectrumPoint {
  double angle = 0;  // in radians
  double frequency = 0;
  double elevation = 0;
};

// ∫ far(t)·e^(2πift) dt over all time, to the plan's tolerance. Throws InputError if the sources
// hold none of the frequencies.
Phasors farSpectrum(const Plan& plan, std::span<const SpectrumPoint> points,
                    const SolveControl& control = {});

// These throw InputError where farFieldAtFrequency would give an alias, or noise.
void checkSampling(const FarField& field, double frequency);
void checkBand(const Plan& plan, const FarField& field, double frequency);

}  // namespace farwave
