#include "field/cross_section.h"

#include "field/far_pattern.h"
#include "field/far_spectrum.h"
#include "field/steady.h"
#include "field/tolerance.h"

namespace farwave {
namespace {

Samples sectionsOnce(Plan plan, double frequency, const SolveControl& control) {
  plan.tolerance = 0;
  const ScatteringPattern pattern(plan, frequency);
  std::vector<SpectrumPoint> points;
  for (const auto [angle, elevation] : pattern.directions())
    points.push_back({angle, frequency, elevation});
  Phasors far = plan.options.steady ? steadyFarField(plan, pattern.directions(), control)
                                    : farSpectrum(plan, points, control);
  if (far.values.empty()) return {};
  const auto [scattering, extinction, backscattering] = pattern.sectionsOf(std::move(far.values));
  return {.values = {scattering, extinction, backscattering},
          .warnings = std::move(far.warnings),
          .accuracy = std::move(far.accuracy),
          // Rounding is in proportion to the amplitudes, and these are their squares.
          .loudest = std::sqrt(scattering * backscattering)};
}

}  // namespace

std::optional<CrossSections> crossSections(const Plan& plan, std::optional<double> frequency,
                                           const SolveControl& control) {
  const Incident wave = soleIncidentOf(plan).front();
  if (wave.burst.isEndless())
    frequency = frequency ? endlessFrequencyAt(plan.scene, *frequency)
                          : endlessFrequencies(plan.scene).front();
  if (!frequency) throw Refusal({Code::FrequencyNeeded});
  const auto eventAt = [](std::size_t i) { return Event{{1.0 * i, 0}, INFINITY, 0}; };
  const auto solve = [&](const Plan& own, const EventQuery&, const SolveControl& part) {
    return sectionsOnce(own, *frequency, part);
  };
  Samples samples = answer(wave.burst.isEndless() ? steadyPlanOf(plan) : plan,
                           {{3, eventAt}, Reading::Figures, solve}, control);
  if (samples.values.empty()) return std::nullopt;
  return CrossSections{*frequency,        samples.values[0],           samples.values[1],
                       samples.values[2], std::move(samples.warnings), std::move(samples.accuracy)};
}

}  // namespace farwave
