#pragma once

#include "field/field.h"
#include "solver/coupled_stepper.h"
#include "solver/steady/time_harmonic_wave.h"

namespace farwave {

// A time-harmonic wave. Beyond the matching radius it leaves out the plane waves, and in a
// component that never settles it is NaN.
class TimeHarmonicField : public Field {
 public:
  TimeHarmonicField(CoupledStepper& stepper, std::shared_ptr<const TimeHarmonicWave> wave,
                    double amplitude)
      : stepper_(stepper), wave_(std::move(wave)), amplitude_(amplitude) {}

  void evaluate(const EventBatch& events, std::vector<double>& values,
                const std::stop_token& stop) override;
  void tabulate(SlabRecord& record, const std::stop_token& stop) override;

 private:
  CoupledStepper& stepper_;
  std::shared_ptr<const TimeHarmonicWave> wave_;
  double amplitude_;
  std::shared_ptr<const TimeHarmonicVolumes> volumes_;  // the same for every slab
};

}  // namespace farwave
