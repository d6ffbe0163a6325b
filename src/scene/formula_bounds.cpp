#include "scene/formula_bounds.h"

#include <vector>

#include "scene/jet.h"

namespace farwave {

struct FormulaBounds::Program {
  struct Instruction {
    JetFunction function = nullptr;  // none for a variable or a number
    int arguments = 0;
    Along variable = Along::Nothing;
    double number = 0;
  };

  std::vector<Instruction> instructions;
  std::vector<Jet> stack;
};

FormulaBounds::FormulaBounds(const Formula& formula) : program_(std::make_unique<Program>()) {
  for (const Formula::Step& step : formula.steps()) {
    const Along variable = step.name == "x"   ? Along::X
                           : step.name == "y" ? Along::Y
                           : step.name == "t" ? Along::T
                                              : Along::Nothing;
    program_->instructions.push_back({step.arguments > 0 ? jetFunction(step.name) : nullptr,
                                      step.arguments, variable, step.number});
  }
}

FormulaBounds::~FormulaBounds() = default;

Enclosure FormulaBounds::over(glm::dvec3 low, glm::dvec3 high, Along along) {
  std::vector<Jet>& stack = program_->stack;
  stack.clear();
  for (const auto& [function, arguments, variable, number] : program_->instructions) {
    if (function != nullptr) {
      const Jet result = withoutNaNs(function(std::span(stack).last(arguments)));
      stack.resize(stack.size() - arguments + 1);
      stack.back() = result;
    } else if (variable != Along::Nothing) {
      const int axis = static_cast<int>(variable);
      stack.push_back({{low[axis], high[axis]}, variable == along ? 1.0 : 0.0});
    } else {
      stack.push_back({number});
    }
  }
  const Jet jet = withoutNaNs(stack.back());
  return {jet.value.lower(), jet.value.upper(), norm(jet.slope), norm(jet.curvature), jet.jump};
}

int FormulaBounds::cost() const { return static_cast<int>(program_->instructions.size()); }

}  // namespace farwave
