#include "solver/core/leapfrog.h"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

// The time step knows nothing of the plane: here it runs on a closed string.
namespace farwave {
namespace {

class ClosedString : public SpatialOperator {
 public:
  static constexpr int length = 48;
  static constexpr double step = 0.5;

  [[nodiscard]] double timeStep() const override { return step; }
  [[nodiscard]] int nodeCount() const override { return length; }
  [[nodiscard]] NodeField zeroField() const override { return {length, 0}; }
  [[nodiscard]] const std::vector<Round>& rounds() const override { return rounds_; }
  void limitTo(double /*radius*/) override {}

  void apply(int /*tile*/, Pass pass, const StepFields& fields) override {
    const auto [a, b] = coefficientsAt(0);
    const float* in = pass == Pass::First ? fields.u : pass == Pass::Second ? fields.p : fields.q;
    for (int i = 0; i < length; ++i) {
      const double pull = 2 * in[i] - in[(i + 1) % length] - in[(i + length - 1) % length];
      if (pass == Pass::First) fields.p[i] = static_cast<float>(b * pull);
      if (pass == Pass::Second)
        fields.q[i] = static_cast<float>(fields.u[i] + a / b * in[i] + b * pull);
      if (pass == Pass::Third) fields.u[i] += fields.v[i] -= static_cast<float>(step * step * pull);
    }
  }

  [[nodiscard]] NodeValues accelerationOf(const NodeValues& load) const override { return load; }
  [[nodiscard]] NodeValues laplacianOf(const NodeValues& values) const override {
    NodeValues result;
    for (const auto& [node, value] : values) {
      result[node] += 2 * value;
      for (const int offset : {1, length - 1}) result[(node + offset) % length] -= value;
    }
    return result;
  }
  [[nodiscard]] StepCoefficients coefficientsAt(int /*node*/) const override {
    const double squared = step * step;
    return {(1 - squared) / 12, std::sqrt((1 - squared) * (4 - squared) / 360)};
  }

 private:
  std::vector<Round> rounds_{{{{0, Pass::First}, {0, Pass::Second}, {0, Pass::Third}}}};
};

TEST(Leapfrog, CarriesAWaveRoundAClosedString) {
  Leapfrog leapfrog(std::make_unique<ClosedString>());
  const auto wave = [](double x) { return static_cast<float>(std::sin(x * std::numbers::pi / 6)); };
  CoreFields fields = leapfrog.restingFields();
  for (int i = 0; i < ClosedString::length; ++i) {
    fields.u[i] = wave(i);
    fields.v[i] = wave(i) - wave(i + ClosedString::step);
  }
  constexpr int steps = 101;
  for (int i = 0; i < steps; ++i) leapfrog.step(fields, INFINITY);
  // Plain leapfrog would be 0.2 off by now.
  for (int i = 0; i < ClosedString::length; ++i)
    EXPECT_NEAR(fields.u[i], wave(i - steps * ClosedString::step), 1e-3);
}

}  // namespace
}  // namespace farwave
