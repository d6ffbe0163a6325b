#pragma once

#include <memory>
#include <string>

#include "scene/scene.h"

namespace farwave {

// A compiled formula in x, y and t. Evaluation is not thread-safe: give each thread a copy.
class Formula {
 public:
  // Throws InputError with the cause if the text does not parse.
  explicit Formula(const std::string& text);
  Formula(const Formula& other);
  Formula(Formula&& other) noexcept;
  Formula& operator=(const Formula& other);
  Formula& operator=(Formula&& other) noexcept;
  ~Formula();

  double operator()(Vec2 x, double t = 0);

  [[nodiscard]] bool usesTime() const;
  [[nodiscard]] bool usesPosition() const;

 private:
  struct Compiled;
  std::unique_ptr<Compiled> compiled_;
};

}  // namespace farwave
