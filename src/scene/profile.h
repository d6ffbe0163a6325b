#pragma once

#include <optional>

#include "scene/formula.h"
#include "scene/scene.h"

namespace farwave {

struct ValueSpan {
  double least = 0;
  double most = 0;
};

// Reads one of a valid medium's profiles. Give each thread a copy.
class ProfileReader {
 public:
  static ProfileReader ofSpeed(const Medium& medium, double waveSpeed) {
    return {{medium.speed, medium.speedMap}, waveSpeed};
  }
  static ProfileReader ofDensity(const Medium& medium) {
    return {medium.densityProfile, medium.density};
  }
  static ProfileReader ofAttenuation(const Medium& medium) { return {medium.attenuation, 0}; }

  // Unless it takes a formula or a map to give it.
  [[nodiscard]] std::optional<double> constant() const { return constant_; }
  // The shorter side of a map's pixel, and infinite for anything else.
  [[nodiscard]] double pixel() const;
  double operator()(Vec2 place);
  // Over a spread of places in the shape, covered or not, or over every pixel that reaches it.
  ValueSpan spanOver(const Shape& shape);

 private:
  ProfileReader(const Profile& profile, double otherwise);

  std::optional<double> constant_;
  std::optional<Formula> formula_;
  Shared<ValueMap> map_;
};

// The speed, unless it takes a formula or a map to give it.
std::optional<double> plainSpeed(const Medium& medium, double waveSpeed);
// Of the last medium that holds the place, or else of the open plane.
double speedAt(const Scene& scene, Vec2 place);
double densityAt(const Scene& scene, Vec2 place);
inline bool isLossy(const Medium& medium) { return !medium.attenuation.empty(); }

}  // namespace farwave
