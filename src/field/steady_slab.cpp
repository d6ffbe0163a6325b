#include "field/incident_field.h"
#include "field/methods.h"
#include "field/time_harmonic_field.h"
#include "solver/steady/settle.h"
#include "solver/steady/settled_waves.h"

namespace farwave {
namespace {

// One slab for all time, with the settled wave of each frequency.
class SteadySource : public SlabSource {
 public:
  SteadySource(const Plan& plan, const std::stop_token& stop) : waves_(settledWavesOf(plan, stop)) {
    const CoreLayout& layout = waves_->core().layout;
    slab_ = {{0, layout.matchingRadius * layout.frame.cell, -INFINITY}};
    slab_.farFieldEnd = -INFINITY;
    for (const double frequency : settledFrequencies(plan)) {
      if (frequency != plan.options.steadyFrequency.value_or(frequency)) continue;
      const auto wave =
          std::make_shared<const TimeHarmonicWave>(waves_->waveOf(plan, frequency, stop));
      slab_.fields.push_back(
          std::make_shared<TimeHarmonicField>(waves_->core(), wave, plan.excitation.amplitude));
      findings_.settles = findings_.settles && wave->restlessComponents.empty();
      findings_.loudest = std::max(findings_.loudest, peakOf(*wave, waves_->core()));
      if (!findings_.shortfall) findings_.shortfall = shortfallOf(*wave, plan);
    }
    slab_.fields.push_back(std::make_shared<IncidentField>(plan, slab_.span.matchingRadius, false));
    findings_.nodeSteps = waves_->nodeSteps();
    waves_->release();
  }

  Slab slabAt(int /*index*/, const std::stop_token& /*stop*/) override { return slab_; }
  Findings findings() override { return findings_; }
  bool isInSolid(const Event& event) override { return !waves_->core().locate(event.position()); }

 private:
  std::unique_ptr<SettledWaves> waves_;
  Slab slab_;
  Findings findings_{.loudest = 0};
};

}  // namespace

std::unique_ptr<SlabSource> steadySlab(const Plan& plan, const std::stop_token& stop) {
  return std::make_unique<SteadySource>(plan, stop);
}

}  // namespace farwave
