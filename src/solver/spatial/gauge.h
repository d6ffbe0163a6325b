#pragma once

#include <complex>

#include "solver/spatial/stepper.h"

namespace farwave::spatial {

// Judges from the changes of something, one check after another, how much change is still to come.
class Convergence {
 public:
  [[nodiscard]] double remainderAfter(double change);

 private:
  double last_ = 0;
};

// Watches a sample of the core's nodes, as phasors of some frequency in scene units. With none, it
// watches them fade.
class CoreGauge {
 public:
  CoreGauge(const Stepper& stepper, double frequency);

  // After each coupling interval. Throws if the field is no longer finite.
  void observe();
  // Both are over the greatest size that there has been. The change is since the last call.
  [[nodiscard]] double size() const { return peak_ > 0 ? size_ / peak_ : 0; }
  double change();
  [[nodiscard]] double loudest() const { return loudest_; }

 private:
  const Stepper& stepper_;
  double frequency_;
  std::vector<int> nodes_;
  std::vector<std::complex<float>> now_;
  std::vector<std::complex<float>> before_;
  double size_ = 0;
  double peak_ = 0;
  double loudest_ = 0;
};

}  // namespace farwave::spatial
