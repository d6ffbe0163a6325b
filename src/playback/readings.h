#pragma once

#include <optional>
#include <string>

#include "scene/scene.h"

// What the rulers say.
namespace farwave {

// That of the scene's first tone.
std::optional<double> firstWavelength(const Scene& scene);

// Such as "1.2 = 6 λ", or the length alone if the scene has no tone.
std::string lengthInWaves(double length, const Scene& scene);
// Such as "1.2 = 6 λ at 30°".
std::string readingOf(const Gauge& ruler, const Scene& scene);

struct RulerAngle {
  Vec2 vertex{0, 0};
  double from = 0;   // in radians from +x
  double sweep = 0;  // counter-clockwise, and at most π

  [[nodiscard]] std::string label() const;
};

// Where two rulers touch or cross, between their longer arms.
std::optional<RulerAngle> cornerOf(const Gauge& one, const Gauge& other);
// The same for any two. For those that do not meet, it is the acute angle between their lines.
RulerAngle angleBetween(const Gauge& one, const Gauge& other);

}  // namespace farwave
