#include <gmock/gmock.h>

#include "field/probe.h"
#include "field/recording.h"
#include "solver/plan.h"

// The transformed field V: in the volumes that pictures are drawn from, and as a result.
namespace farwave {
namespace {

const Scene pulseByDisc{.sources = {Pulse{{2.1, 1}, 0.25}}, .obstacles = {{Circle{{4, 1.3}, 0.7}}}};

// (1 − x²)⁴ on this range, and its first two derivatives.
glm::dvec3 bump(double at, Vec2 range) {
  const double half = (range[1] - range[0]) / 2;
  const double x = (at - range[0]) / half - 1;
  const double inside = 1 - x * x;
  return {std::pow(inside, 4), -8 * x * std::pow(inside, 3) / half,
          8 * inside * inside * (7 * x * x - 1) / (half * half)};
}

// ∫ f·□φ over the size of its leading term, for a bump φ on these ranges of α = |ξ| − τ,
// β = −|ξ| − τ and θ. It is 0 if f obeys the wave equation, and unlike a difference it averages the
// texels' rounding away.
double weakResidual(const std::function<double(const ChartEvent&)>& f, Vec2 alphas, Vec2 betas,
                    Vec2 angles) {
  constexpr int count = 40;
  const auto along = [](Vec2 range, int i) {
    return std::lerp(range[0], range[1], (i % count + 0.5) / count);
  };
  double residual = 0;
  double size = 0;
  for (int index = 0; index < count * count * count; ++index) {
    const double alpha = along(alphas, index);
    const double beta = along(betas, index / count);
    const double angle = along(angles, index / count / count);
    const glm::dvec3 a = bump(alpha, alphas);
    const glm::dvec3 b = bump(beta, betas);
    const glm::dvec3 c = bump(angle, angles);
    const double rho = (alpha - beta) / 2;
    const double value = f({rho * Vec2(std::cos(angle), std::sin(angle)), -(alpha + beta) / 2});
    const double leading = 4 * rho * a[1] * b[1] * c[0];
    residual += value * (leading - (a[1] * b[0] - a[0] * b[1]) * c[0] - a[0] * b[0] * c[2] / rho);
    size += std::abs(value * leading);
  }
  return std::abs(residual) / size;
}

TEST(KelvinField, TheStoredVObeysTheWaveEquationInXiAndTau) {
  for (const SolveOptions& options : {SolveOptions{}, SolveOptions{.charts = 1, .grid = 405}}) {
    Recording recording(makePlan(pulseByDisc, options), 0);
    SlabRecord record = recording.solveNext().value();
    while (record.span.hasEndedAt({{1, 0}, 2, 0})) record = recording.solveNext().value();
    const Volume& volume = record.volumes.outer;
    const Chart chart = volume.map.chart();
    // The wave as it leaves, from near the scene to a hundred radii.
    const double first =
        std::max(record.span.begin - record.span.matchingRadius, -0.3) - chart.apex;
    const double last = std::min(record.span.end - record.span.matchingRadius, 0.4) - chart.apex;
    const Vec2 alphas{1 / last, 1 / first};
    const Vec2 betas{1 / (last + 200), 1 / (last + 4)};
    const auto v = [&](const ChartEvent& point) {
      return volume.valueAt(volume.map.coordinatesOf(chart.eventFromChart(point)));
    };
    const auto u = [&](const ChartEvent& point) {
      return volume.sample(chart.eventFromChart(point));
    };
    double worstOfU = 0;
    for (const double angle : {0.0, 1.5, 3.0, 4.5}) {
      EXPECT_LT(weakResidual(v, alphas, betas, {angle, angle + 1}), 3e-4);
      worstOfU = std::max(worstOfU, weakResidual(u, alphas, betas, {angle, angle + 1}));
    }
    EXPECT_GT(worstOfU, 0.05);
  }
}

TEST(KelvinField, HasNoValueOutsideTheImageOfSpacetime) {
  const Plan plan = makePlan(pulseByDisc, {.quality = Quality::Draft});
  const double side = 0.3 / plan.units.radius;
  const std::vector<ProbePoint> points{{{side, 0}, -side},
                                       {{0, 0}, 0},
                                       {{1.01 * side, 0}, -side},
                                       {{0, 0}, side},
                                       {{0, 0}, -10 * side}};
  using testing::IsNan;
  EXPECT_THAT(probeKelvin(plan, points).values,
              testing::ElementsAre(Not(IsNan()), Not(IsNan()), IsNan(), IsNan(), IsNan()));
}

}  // namespace
}  // namespace farwave
