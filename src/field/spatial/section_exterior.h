#pragma once

#include <deque>

#include "field/spatial/section_packer.h"
#include "field/spatial/settled.h"
#include "solver/exterior/harmonic_rotation.h"

namespace farwave::spatial {

// Follows a stepper's exterior about a section's normal, on its circles and at infinity.
class SectionExterior {
 public:
  struct Past {
    ExteriorHistory history = {};
    // The series of all the circles, for each sample from the first on.
    std::int64_t first = 0;
    std::deque<std::vector<float>> series = {};
    std::vector<float> farSquares = {};  // summed over time, in the directions of a Balloon

    [[nodiscard]] std::size_t bytes() const {
      return history.bytes() +
             (series.empty() ? 0 : series.size() * series[0].size()) * sizeof(float);
    }
  };

  SectionExterior(const Stepper& stepper, const SectionCircles& circles, const glm::dmat3& axes);

  // Just after the stepper has started, and after each of its coupling intervals.
  void start(Past& past) const;
  void follow(Past& past) const;
  // Keeps what left the matching sphere since this time.
  void forgetBefore(Past& past, double time) const;

  // These two give a wave its addSeries.
  void attach(const Past& past, SectionWave& wave) const;
  void attach(const SettledPhasors& phasors, SectionWave& wave) const;

  void addFarSquares(const SettledPhasors& phasors, std::vector<float>& squares) const;
  // Null if all are 0.
  [[nodiscard]] std::shared_ptr<const Balloon> balloonOf(std::vector<float> squares) const;

 private:
  void advance(Past& past, int rows) const;
  void addSquaresOf(const AlignedFloats& modes, std::vector<float>& squares) const;
  [[nodiscard]] std::array<AlignedFloats, 2> outgoingAt(
      double radius, double frequency, const std::array<AlignedFloats, 2>& ring) const;

  const Stepper& stepper_;
  const SectionCircles& circles_;
  double ring_;  // the extraction radius, in scene units
  HarmonicRotation rotation_;
  int balloonColumns_;
  SphericalHarmonics balloon_;
  std::vector<std::vector<float>> bases_;  // of the exterior, on each circle
};

}  // namespace farwave::spatial
