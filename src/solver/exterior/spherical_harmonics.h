#pragma once

#include <mutex>
#include <vector>

#include "solver/exterior/harmonics.h"

namespace farwave {

// The basis of a whole sphere, about z. A row holds P̄(l, m)·cos mφ for each degree l and each m up
// to it, and then the sines likewise. Values go round one latitude after another, from the north.
class SphericalHarmonics final : public AngularBasis {
 public:
  // Gauss's make the way to the modes exact. Even ones, half as many as go round, suit a table.
  enum class Latitudes { Gauss, Even };

  // The directions to a turn are four times a whole number of blocks.
  SphericalHarmonics(int highestDegree, int directionsPerTurn, Latitudes latitudes);

  static constexpr int modeOf(int degree, int order) { return degree * (degree + 1) / 2 + order; }

  [[nodiscard]] int modeCount() const override { return 2 * half_; }
  [[nodiscard]] double besselOrderOf(int mode) const override;
  void evaluate(glm::dvec3 direction, std::span<float> row) const override;
  [[nodiscard]] int directionCount() const override {
    return latitudeCount() * circle_.directionCount();
  }
  [[nodiscard]] glm::dvec3 directionOf(int index) const override;
  void modesFromValues(const float* values, int rows, float* modes) override;
  void valuesFromModes(const float* modes, int rows, float* values) const override;

 private:
  [[nodiscard]] int latitudeCount() const { return static_cast<int>(heights_.size()); }
  // In a row of the circle's modes.
  [[nodiscard]] int placeOnCircle(int order, int sine) const {
    return (2 * sine + order % 2) * (circle_.modeCount() / modeFamilies) + order / 2;
  }
  template <class Visit>
  void forEachLegendre(double height, double across, Visit visit) const;
  // A matrix for each order, between its degrees and the latitudes.
  [[nodiscard]] std::vector<AlignedFloats> tables(bool forModes) const;

  int degree_;
  int half_;
  Harmonics circle_;
  std::vector<double> heights_;
  std::vector<double> weights_;
  std::vector<Vec2> recurrence_;  // for each mode of a half
  std::vector<AlignedFloats> analysis_;
  mutable std::once_flag tabulated_;
  mutable std::vector<AlignedFloats> synthesis_;
};

}  // namespace farwave
