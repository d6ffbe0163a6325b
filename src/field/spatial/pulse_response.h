#pragma once

#include "field/spatial/places.h"

namespace farwave::spatial {

// How the ring and some places answer one short pulse from each source, and so how they answer a
// tone of any frequency in its band. Times and frequencies are in scene units.
class PulseResponse {
 public:
  // Of one endless tone, plane wave or driven wall.
  struct Part {
    double amplitude = 0;  // multiplies its own
    double delay = 0;
  };

  // The parts go by burstsOf the plan's scene, whose plane waves pass through its centre. The run
  // lasts until the answers at these frequencies, which are in order, no longer change. Throws
  // Stopped.
  PulseResponse(Stepper& stepper, const Plan& plan, std::span<const Part> parts,
                const Places& places, std::span<const double> frequencies,
                const std::stop_token& stop);

  // The real parts and then the imaginary ones, for sources that go as e^(2πift). Each half has the
  // ring's modes, and then the places.
  [[nodiscard]] AlignedFloats phasorsAt(double frequency) const;
  // By how much they were still changing, if the work allowed ran out.
  [[nodiscard]] double uncertainty() const { return uncertainty_; }
  // The greatest |u| in the core, for a tone in the middle of the band, at a guess.
  [[nodiscard]] double loudest() const { return loudest_; }

 private:
  [[nodiscard]] Scene playing(const Plan& plan, std::span<const Part> parts) const;
  [[nodiscard]] double spectrumAt(double frequency) const;
  [[nodiscard]] AlignedFloats transformOf(const AlignedFloats& rows, int width,
                                          double frequency) const;
  void record(Stepper& stepper, const Places& places, const std::stop_token& stop);
  double changeAt(std::span<const double> frequencies, std::vector<AlignedFloats>& known) const;

  // The pulse is cos(carrier·t)·e^(−t²/2σ²), with t counted from its middle.
  double carrier_ = 0;
  double sigma_ = 0;
  double middle_ = 0;
  int stride_ = 1;  // in samples of the ring
  double spacing_ = 0;
  int width_;
  AlignedFloats rows_;  // the first is one spacing after the start
  // A few directions and a few places, by which the end is judged.
  std::vector<AlignedFloats> directions_;
  AlignedFloats watched_;
  double taper_ = 0;  // the time over which the last rows are faded out
  double uncertainty_ = 0;
  double loudest_ = 0;
};

}  // namespace farwave::spatial
