#pragma once

#include "field/field.h"
#include "solver/core/core_grid.h"
#include "solver/steady/time_harmonic_wave.h"

namespace farwave {

// Reads U of a wave. Events of one radius share most of the work, if they follow each other.
class PhasorReader {
 public:
  PhasorReader(CoreGrid& core, const TimeHarmonicWave& wave) : core_(core), wave_(wave) {}

  [[nodiscard]] bool isInside(const Event& event) const {
    return event.radius < core_.layout.matchingRadius * core_.layout.frame.cell;
  }
  // Against t within the matching radius, and against t − r beyond it.
  std::complex<double> at(const Event& event);
  // Σ weight·U, over points that are given from a position in the core, in cells.
  std::complex<double> sumAround(Vec2 position, std::vector<WeightedPoint> offsets);
  std::complex<double> outsideAt(const Event& event);

 private:
  CoreGrid& core_;
  const TimeHarmonicWave& wave_;
  double radius_ = -1;
  std::vector<std::complex<double>> modes_;  // on that circle
};

// The largest |U| in the core.
double peakOf(const TimeHarmonicWave& wave, const CoreGrid& core);

// A time-harmonic wave. Beyond the matching radius it leaves out the plane waves, and in a
// component that never settles it is NaN.
class TimeHarmonicField : public Field {
 public:
  TimeHarmonicField(CoreGrid& core, std::shared_ptr<const TimeHarmonicWave> wave, double amplitude)
      : core_(core), wave_(std::move(wave)), amplitude_(amplitude) {}

  void evaluate(const EventBatch& events, std::vector<double>& values,
                const std::stop_token& stop) override;
  void tabulate(SlabRecord& record, const std::stop_token& stop) override;

 private:
  CoreGrid& core_;
  std::shared_ptr<const TimeHarmonicWave> wave_;
  double amplitude_;
  std::shared_ptr<const TimeHarmonicVolumes> volumes_;  // the same for every slab
};

}  // namespace farwave
