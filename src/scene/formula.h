#pragma once

#include <memory>
#include <string>
#include <vector>

#include "scene/scene.h"

namespace farwave {

// A compiled formula in x, y and t. Evaluation is not thread-safe: give each thread a copy.
class Formula {
 public:
  // Throws InputError with the cause if the text does not parse.
  explicit Formula(const std::string& text, Space space = Space::Plane);
  Formula(const Formula& other);
  Formula(Formula&& other) noexcept;
  Formula& operator=(const Formula& other);
  Formula& operator=(Formula&& other) noexcept;
  ~Formula();

  double operator()(Vec2 x, double t = 0);
  // In full three dimensions it has a z too.
  double at(Vec3 place);

  [[nodiscard]] bool usesTime() const;
  [[nodiscard]] bool usesPosition() const;

  // One step of the formula in postfix order, which takes its arguments from a stack.
  struct Step {
    // A variable, an operator or a function, as it is written; "?" for a conditional, which takes
    // the condition and both branches; "negate"; or empty for the number.
    std::string name;
    int arguments = 0;
    double number = 0;
  };
  // For evaluating the formula on something other than numbers.
  [[nodiscard]] std::vector<Step> steps() const;

 private:
  struct Compiled;
  std::unique_ptr<Compiled> compiled_;
};

}  // namespace farwave
