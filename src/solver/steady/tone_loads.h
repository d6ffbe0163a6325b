#pragma once

#include <map>

#include "scene/emitter.h"
#include "solver/core/wall_values.h"
#include "solver/steady/helmholtz.h"

namespace farwave {

// What endless tones of one frequency put into Helmholtz's equation, and the way from its solution
// back to u.
class ToneLoads {
 public:
  using Complex = std::complex<double>;

  // With `faint`, the wave leaves out the plane waves, and they lose their error on the grid.
  ToneLoads(CoreGrid& core, const Helmholtz& equation, const Helmholtz::Tuning& tuning,
            const Emitters& tones, const WallValues& values, bool faint);

  [[nodiscard]] const Eigen::VectorXcd& load() const { return load_; }
  // The closed rooms with no loss in which they sound.
  [[nodiscard]] const std::vector<int>& restlessComponents() const { return restless_; }
  [[nodiscard]] Eigen::VectorXcd phasorsOf(const Eigen::VectorXcd& solution) const;

 private:
  // −1 where the wave never settles.
  int rowToLoad(int node);
  void addForce(const ForcingTerm& term);
  void addSurface(std::span<const WallValues::Pattern> pattern, Complex phasor);
  void addFaintIncident(const Incident& wave);

  CoreGrid& core_;
  const Helmholtz& equation_;
  const Helmholtz::Tuning& tuning_;
  Eigen::VectorXcd load_;
  Eigen::VectorXcd rest_;  // of u, that is no multiple of w
  std::vector<int> restless_;
};

}  // namespace farwave
