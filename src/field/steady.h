#pragma once

#include <span>
#include <vector>

#include "field/phasors.h"

// What the endless tones settle into. SolveOptions::steadyFrequency picks one of several
// frequencies; with none picked, and with no endless tone at all, these throw InputError.
namespace farwave {

// The plan with one frequency picked.
Plan steadyPlanOf(Plan plan);
double steadyFrequencyOf(const Plan& plan);

// u → |value|·sin(2πft + arg value). NaN in a closed room that never settles.
Phasors probeSteady(const Plan& plan, std::span<const Vec3> places,
                    const SolveControl& control = {});
inline Phasors probeSteady(const Plan& plan, std::span<const Vec2> places,
                           const SolveControl& control = {}) {
  return probeSteady(plan, inPlane(places), control);
}

// Of the limit of √r·u, against the retarded time, as in FarField.
Phasors steadyFarField(const Plan& plan, std::span<const Direction> directions,
                       const SolveControl& control = {});
inline Phasors steadyFarField(const Plan& plan, std::span<const double> angles,
                              const SolveControl& control = {}) {
  return steadyFarField(plan, inPlane(angles), control);
}

// The size of each value's error, as estimateErrors finds it.
std::vector<double> estimateSteadyErrors(const Plan& plan, std::span<const Vec3> places,
                                         const Phasors& phasors, const SolveControl& control = {});

inline std::vector<double> estimateSteadyErrors(const Plan& plan, std::span<const Vec2> places,
                                                const Phasors& phasors,
                                                const SolveControl& control = {}) {
  return estimateSteadyErrors(plan, inPlane(places), phasors, control);
}

}  // namespace farwave
