#pragma once

#include <glm/vec2.hpp>
#include <mutex>
#include <vector>

#include "scene/shared.h"

namespace farwave {

// The band-limited curve through some samples. It is read in cycles of frequency(), counted from
// the first sample, so that it serves in any unit of time.
class Signal {
 public:
  // Evenly spaced, with twelve or more to a period of the highest frequency.
  struct Curve {
    double first = 0;
    double spacing = 1;
    std::vector<float> values = {};
  };

  // The rate is positive, and the samples finite. All above 1.2 times a highest frequency is
  // filtered out, unless that is 0.
  Signal(double rate, std::vector<float> samples, double highestFrequency = 0);
  // One that is worked out as a force, and was not sampled.
  Signal(Curve curve, double frequency, double bandwidth);

  [[nodiscard]] bool isForce() const { return samples_.empty(); }
  [[nodiscard]] double rate() const { return rate_; }
  [[nodiscard]] const std::vector<float>& samples() const { return samples_; }
  [[nodiscard]] double highestFrequency() const { return highestFrequency_; }

  // Of the tone that is as hard to resolve.
  [[nodiscard]] double frequency() const { return frequency_; }
  // Over that frequency. It holds nothing above this.
  [[nodiscard]] double bandwidth() const { return bandwidth_; }
  [[nodiscard]] const Curve& curve() const { return curve_; }
  // It is 0 before the first and after the second.
  [[nodiscard]] glm::dvec2 cycles() const;
  [[nodiscard]] double peak() const;
  [[nodiscard]] double at(double cycle) const;
  // Over √(2π·frequency). A point in the plane sends out the half-integral of its force.
  [[nodiscard]] const Shared<Signal>& halfDerivative() const;

  bool operator==(const Signal& other) const;

 private:
  double rate_ = 0;
  std::vector<float> samples_;
  double highestFrequency_ = 0;
  double frequency_ = 0;
  double bandwidth_ = 0;
  Curve curve_;
  mutable std::once_flag differentiated_;
  mutable Shared<Signal> halfDerivative_;
};

}  // namespace farwave
