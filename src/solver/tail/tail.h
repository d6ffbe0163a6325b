#pragma once

#include <array>
#include <optional>
#include <span>
#include <stop_token>
#include <vector>

#include "solver/problem/plan_data.h"
#include "solver/tail/transforms.h"

namespace farwave {

// What is left of the sources that have fallen silent, once their short waves have gone.
struct TailSpectrum {
  double origin = 0;  // when the last fell silent, in scene units
  // For each rate: û times its weight in the integral, as a sum of the reduced scene's fields, and
  // as modes on its ring.
  std::vector<std::vector<Complex>> inside;
  std::vector<ReducedScene::Modes> modes;
};

// In two dimensions a wave leaves a tail that falls only as a power of t, and soon sinks below any
// grid's rounding. This gives it to a small relative error at any time. It inverts the Laplace
// transform along the rays arg s = ±3π/4, which enclose the branch cut:
//   u = Im ∫ û(s)·e^(st) ds/π
// In three dimensions there is no cut, and this gives only what creeps away with no ringing.
// That leaves out only the resonances, which are the core's to follow. The trapezoidal rule in
// ln|s| converges geometrically (Trefethen and Weideman, 2014). Times are in scene units.
class Tail {
 public:
  // It holds from so long after the sources have ended, over the slowest speed.
  static constexpr double delay = 8;

  using Modes = std::vector<double>;
  // Each has a term for every rate from the first.
  struct Profile {
    int first = 0;
    std::vector<ReducedScene::Modes> terms = {};
  };
  struct Decays {
    int first = 0;
    std::vector<Complex> terms = {};
  };

  // The fields reach at least this far from the centre. No later time than `latest` will be asked
  // for.
  Tail(const Plan& plan, double reach, double latest, const std::stop_token& stop);

  // The tail of these episodes, added to an earlier one if there is any.
  TailSpectrum after(std::span<const Vec2> episodes, const TailSpectrum* earlier,
                     const std::stop_token& stop);

  // Within this radius u is the product of the next two; beyond it, see below.
  [[nodiscard]] double radius() const {
    return reduced_.extractionRadius() * reduced_.grid().frame().cell;
  }
  // Empty deep inside an obstacle.
  [[nodiscard]] std::vector<double> fieldsAt(Vec2 position);
  [[nodiscard]] std::vector<double> weightsAt(const TailSpectrum& spectrum, double time) const;
  // For √r·u, which has a limit at infinity. A profile serves between two retarded times.
  [[nodiscard]] Profile profileAt(const TailSpectrum& spectrum, double radius,
                                  Vec2 retardedTimes) const;
  [[nodiscard]] Decays decaysAt(const TailSpectrum& spectrum, double retardedTime) const;
  [[nodiscard]] Modes modesOf(const Profile& profile, const Decays& decays) const;
  [[nodiscard]] Modes harmonicsAt(Vec2 direction) const { return reduced_.ring().at(direction); }
  [[nodiscard]] Space space() const { return reduced_.space(); }

 private:
  // The indices of the rates that matter after this long, in the grid's units.
  [[nodiscard]] std::pair<int, int> ratesFor(double age) const;
  [[nodiscard]] Decays decaysAfter(double age) const;
  [[nodiscard]] double ageOnRing(const TailSpectrum& spectrum, double retardedTime) const;

  ReducedScene reduced_;
  Interpolant interpolant_;
  SourceTransforms sources_;
  std::vector<Complex> rates_;
};

}  // namespace farwave
