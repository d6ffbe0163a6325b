#include "playback/readings.h"

#include <fmt/format.h>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "playback/number_labels.h"
#include "scene/geometry.h"

namespace farwave {
namespace {

// Of a ruler's length. A hand misses the point that it means by about this.
constexpr double reachBeyondEnd = 0.03;

std::string degreesOf(double radians) {
  return numberLabel(std::round(10 * glm::degrees(radians)) / 10, 4) + "°";
}

RulerAngle angleOfArms(Vec2 vertex, Vec2 one, Vec2 other) {
  const double sweep = std::atan2(turn({0, 0}, one, other), glm::dot(one, other));
  const Vec2 first = sweep > 0 ? one : other;
  return {vertex, std::atan2(first.y, first.x), std::abs(sweep)};
}

}  // namespace

std::optional<double> firstWavelength(const Scene& scene) {
  for (const Burst* burst : burstsOf(scene)) {
    if (!burst->signal) return scene.waveSpeed / burst->frequency;
  }
  return std::nullopt;
}

std::string lengthInWaves(double length, const Scene& scene) {
  const std::optional<double> wavelength = firstWavelength(scene);
  const std::string plain = quantityLabel(length, Dimension::Length, scene.measures.isSi);
  return wavelength ? fmt::format("{} = {} λ", plain, numberLabel(length / *wavelength)) : plain;
}

std::string readingOf(const Gauge& ruler, const Scene& scene) {
  const Vec2 along = ruler.to - ruler.from;
  return fmt::format("{} at {}", lengthInWaves(ruler.length(), scene),
                     degreesOf(std::atan2(along.y, along.x)));
}

std::string RulerAngle::label() const { return degreesOf(sweep); }

std::optional<RulerAngle> cornerOf(const Gauge& one, const Gauge& other) {
  const Vec2 first = one.to - one.from;
  const Vec2 second = other.to - other.from;
  const Vec2 shares = Vec2(turn({0, 0}, other.from - one.from, second),
                           turn({0, 0}, other.from - one.from, first)) /
                      turn({0, 0}, first, second);
  const auto isOn = [](double share) { return std::abs(share - 0.5) <= 0.5 + reachBeyondEnd; };
  if (!isOn(shares[0]) || !isOn(shares[1])) return std::nullopt;
  return angleOfArms(one.at(shares[0]), shares[0] <= 0.5 ? first : -first,
                     shares[1] <= 0.5 ? second : -second);
}

RulerAngle angleBetween(const Gauge& one, const Gauge& other) {
  const Vec2 first = one.to - one.from;
  const Vec2 second = other.to - other.from;
  return cornerOf(one, other)
      .value_or(angleOfArms(one.from, first, glm::dot(first, second) < 0 ? -second : second));
}

}  // namespace farwave
