#pragma once

#include <glm/vec3.hpp>
#include <memory>

#include "scene/formula.h"

namespace farwave {

// The variable along which derivatives are taken. It indexes a point (x, y, t). In full three
// dimensions a formula has no time, and z takes its place.
enum class Along { X, Y, T, Nothing };

// What a formula can do in a box. The derivatives are those of its smooth pieces.
struct Enclosure {
  double least = 0;
  double most = 0;
  double slope = 0;  // each of these three is a greatest magnitude
  double curvature = 0;
  double jump = 0;

  [[nodiscard]] double size() const { return most > -least ? most : -least; }
};

// Bounds a formula by interval arithmetic. The bounds tighten as the box shrinks.
class FormulaBounds {
 public:
  explicit FormulaBounds(const Formula& formula);
  FormulaBounds(const FormulaBounds&) = delete;
  FormulaBounds& operator=(const FormulaBounds&) = delete;
  ~FormulaBounds();

  // For low ≤ (x, y, t) ≤ high.
  Enclosure over(glm::dvec3 low, glm::dvec3 high, Along along);

  // The operations that one call takes.
  [[nodiscard]] int cost() const;

 private:
  struct Program;
  std::unique_ptr<Program> program_;
};

}  // namespace farwave
