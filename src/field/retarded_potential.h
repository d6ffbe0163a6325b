#pragma once

#include <array>
#include <vector>

#include "math/event.h"
#include "scene/emitter.h"

namespace farwave {

// The wave of a point that moves more slowly than it, in open water and in scene units. With y its
// place at the time τ, and q = (t − τ)² − |x − y|², that is
//   ∫ signal/√q dτ/2π in the plane,      ∫ signal·δ(q) dτ/2π in three dimensions
// The plane's integral covers all the past. A tree of its moments makes that a few hundred terms.
class RetardedPotential {
 public:
  // The path has at least one waypoint. No later signal than `latest` will be asked for.
  RetardedPotential(ForcingTerm term, const std::vector<Waypoint>& path, Space space,
                    double latest);

  // How many pieces of the signal it would keep. It is quick to ask.
  static double leavesFor(const ForcingTerm& term, double latest);

  // Where the radius is infinite, the limit of √r·u or of r·u.
  [[nodiscard]] double at(const Event& event) const;

  static constexpr int order = 8;
  using AtNodes = std::array<double, order>;

 private:
  // A straight part of the path. Times count from its beginning.
  struct Leg {
    double begin;
    double duration;
    Vec2 from;
    Vec2 velocity;
    // As a binary heap from 1: the signal's integrals against the polynomials of Gauss's nodes.
    std::vector<AtNodes> tree = {};
  };

  // So long before the retarded time `root`, q is ago·(slope + bend·ago).
  struct Cone {
    double root;
    double slope;
    double bend;
  };

  void growTree(Leg& leg) const;
  static Cone coneOf(const Leg& leg, const Event& event);
  [[nodiscard]] double integral(const Leg& leg, const Cone& cone, std::size_t node,
                                Vec2 times) const;

  ForcingTerm term_;
  Space space_;
  std::vector<Leg> legs_;
};

}  // namespace farwave
