#pragma once

#include <array>
#include <complex>
#include <span>
#include <vector>

#include "solver/problem/plan_data.h"

// What follows from the far field all round, at one frequency.
namespace farwave {

// Directions and their weights, in a rule that is exact for the square of any wave that the scene
// can send.
struct DirectionRule {
  std::vector<Direction> directions;
  std::vector<double> weights;
};

DirectionRule ruleFor(const Plan& plan, double frequency);

// The plan's only source, with its image. Throws InputError unless that is one plane wave.
std::vector<Incident> soleIncidentOf(const Plan& plan);

class ScatteringPattern {
 public:
  ScatteringPattern(const Plan& plan, double frequency);

  [[nodiscard]] const std::vector<Direction>& directions() const { return rule_.directions; }
  // The scattering, the extinction and the backscattering. The far field in those directions is the
  // settled one for an endless wave, and its spectrum for any other.
  [[nodiscard]] std::array<double, 3> sectionsOf(std::vector<std::complex<double>> far) const;

 private:
  const Plan& plan_;
  double frequency_;
  std::vector<Incident> waves_;
  std::complex<double> incident_;
  DirectionRule rule_;
};

}  // namespace farwave
