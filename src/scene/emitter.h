#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

#include "math/event.h"
#include "scene/beam.h"
#include "scene/formula.h"
#include "scene/incident.h"

// The sources in scene units, and in units of the field's amplitude.
namespace farwave {

// A Gaussian is taken as zero beyond this many σ.
inline constexpr double gaussianReach = 5;

// With z = distance²/2σ² from a segment: (base + slope·z)·e^(−z). The slope is zero unless the
// source was narrower than a cell, and had to be widened without changing what it radiates.
// With no σ it is a point, whose integral is the base.
struct Spot {
  Vec2 from{0, 0};
  Vec2 to{0, 0};
  double sigma = 0;
  double base = 1;
  double slope = 0;
  std::shared_ptr<const BeamForce> beam = {};  // if set, it stands in place of that formula

  [[nodiscard]] double reach() const { return gaussianReach * sigma; }
  [[nodiscard]] double at(Vec2 position) const;
};

// F = strength·spot·burst(t)
struct ForcingTerm {
  Spot spot;
  Burst burst;
  double strength = 0;
  double rise = 1;      // in cycles
  bool isRate = false;  // the rate of the burst, over 2πf, stands in its place

  [[nodiscard]] double begin() const { return std::max(0.0, burst.start()); }
  // When it falls silent, or if it is endless when it has faded in.
  [[nodiscard]] double end() const {
    return burst.delay + (burst.isEndless() ? rise : burst.cycles) / burst.frequency;
  }
  // The burst after so many cycles.
  [[nodiscard]] double signal(double cycle) const;
  [[nodiscard]] double signalAt(double time) const {
    return signal(burst.frequency * (time - burst.delay));
  }
  // What a leapfrog step about this time takes of it: its value and so much of its second
  // difference. Of a signal that rings before t = 0, the first step takes only what comes after.
  [[nodiscard]] double overStep(double time, double step, double bend) const;
  [[nodiscard]] bool soundsWithin(double time, double slack) const {
    return time + slack >= begin() && (burst.isEndless() || time - slack <= end());
  }
};

// A tone on a path. The forcing term's spot is where it comes to rest.
struct Mover {
  ForcingTerm forcingTerm;
  Tone route;  // only its path counts

  [[nodiscard]] Vec2 at(double time) const;
};

// An obstacle whose value is multiplied by a burst. The term has no spot.
struct DrivenSurface {
  std::size_t obstacle = 0;
  ForcingTerm term;
};

// What a tone's force goes as. That is not its own burst for a signal from a point in the plane.
Burst burstOfForce(const Tone& tone, Space space);

// u and u_t at t = 0. They vanish farther than reach() from the spot's segment.
class InitialCondition {
 public:
  struct Values {
    double displacement = 0;
    double velocity = 0;
  };

  InitialCondition(const Spot& spot, Values peak, bool isPulse = false)
      : spot_(spot), peak_(peak), isPulse_(isPulse) {}
  InitialCondition(const FieldSource& field, std::size_t index, const Units& units,
                   double amplitude);

  [[nodiscard]] const Spot& spot() const { return spot_; }
  [[nodiscard]] Values peak() const { return peak_; }
  [[nodiscard]] bool isPulse() const { return isPulse_; }
  [[nodiscard]] bool hasFormulas() const { return formulas_.has_value(); }
  // Throws InputError where a formula is not finite.
  Values at(Vec2 position);

 private:
  struct Formulas {
    Formula displacement;
    Formula velocity;
    Units units;
    std::size_t index = 0;
  };

  Spot spot_;
  Values peak_;
  bool isPulse_ = false;
  std::optional<Formulas> formulas_;
};

struct Emitters {
  Emitters() = default;
  // A source narrower than the cell is widened to it. Those that move have a cell of their own.
  Emitters(const Scene& scene, const Units& units, double cell, double amplitude,
           double movingCell = 0);

  // The frequencies of the endless tones that start between two times, in order.
  [[nodiscard]] std::vector<double> endlessFrequencies(Vec2 times) const;
  // Those of one frequency, or of any for 0, each where it comes to rest.
  [[nodiscard]] Emitters endlessTones(double frequency, Vec2 times) const;

  std::vector<InitialCondition> initialConditions;
  std::vector<ForcingTerm> forcingTerms;
  std::vector<Mover> movers;
  std::vector<DrivenSurface> surfaces;
  std::vector<Incident> incidents;  // none if they meet nothing
};

}  // namespace farwave
