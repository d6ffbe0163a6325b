#include <gmock/gmock.h>

#include "support/exact_wake.h"
#include "support/signals.h"

// Late times, and long silences.
namespace farwave {
namespace {

const Pulse released{{-0.6, 0}, 0.04};
const Pulse pushed{{-0.6, 0}, 0.05, 0, 20};
const Circle post{{0.1, 0.05}, 0.25};

double worstRatio(const Trace& signal, const Trace& truth) {
  Trace misses(signal.size());
  for (std::size_t i = 0; i < signal.size(); ++i) misses[i] = signal[i] / truth[i] - 1;
  return peakOf(misses);
}

double errorOfTail(const Scene& scene, const Receivers& receivers) {
  return worstRatio(receivers.solved(scene), exactTail(scene, receivers.places, receivers.times));
}

const Receivers late{{{-0.35, 0.2}, {0.6, 0.1}, {-0.2, -1.4}}, {10, 30, 1e3, 1e6, 1e12}};

TEST(Tail, OfFreePulsesIsRightToItsLastDigits) {
  EXPECT_LT(errorOfTail({.sources = {released}}, late), 2e-3);
  EXPECT_LT(errorOfTail({.sources = {pushed}}, late), 2e-3);
  EXPECT_LT(errorOfTail({.sources = {released, Pulse{{0.7, 0.3}, 0.06, -0.3}}}, late), 1e-2);
  EXPECT_LT(std::abs(Receivers{{{0.6, 0.1}}, {1e300}}.solved({.sources = {pushed}})[0]), 1e-30);
}

TEST(Tail, AroundADiscIsRightForEveryImpedance) {
  for (const Pulse& source : {released, pushed}) {
    EXPECT_LT(errorOfTail({1, {source}, {{post, Boundary::Soft}}}, late), 1e-2);
    EXPECT_LT(errorOfTail({1, {source}, {{post, Boundary::Hard}}}, late), 1e-2);
    for (const double impedance : {1e-6, 1e-3, 0.1, 2.0, 1e6}) {
      EXPECT_LT(errorOfTail({1, {source}, {{post, Boundary::Impedance, impedance}}}, late), 5e-2)
          << impedance;
    }
  }
}

TEST(Tail, ReachesFarAway) {
  EXPECT_LT(errorOfTail({1, {released}, {{post}}}, {{{3e3, -4e3}}, {1.1e4, 1e6}}), 1e-2);
}

// Before the core lets go, it gives the tail itself. A weak tone much later keeps it from doing so.
TEST(Tail, AgreesWithTheCoreForTonesWallValuesAndMedia) {
  const Pulse hemmed{post.center - Vec2(post.radius + 0.04, 0), 0.08, 1, 0.3};
  const std::vector<Scene> scenes{
      {1, {Tone{{-0.6, 0}, 0.05, 1, {0.4, 1.5, 30}}}, {{post, Boundary::Hard}}},
      {1,
       {},
       {{post, Boundary::Soft, 1, "(1+4*x)*exp(-((t-2)/0.4)^2)"},
        {Wall{{{-0.5, -0.4}, {-0.4, 0.3}}, 0}, Boundary::Hard}}},
      {1, {}, {{post, Boundary::Impedance, 0.6, "exp(-((t-2)/0.4)^2)"}}},
      {1, {}, {{post, Boundary::Impedance, 0.01, "exp(-((t-2)/0.4)^2)"}}},
      {.sources = {pushed}, .media = {{post, "0.8", 2}}},
      {1, {hemmed}, {{post}}},
      {1, {hemmed}, {{post, Boundary::Impedance, 0.6}}},
      {1, {hemmed}, {{post, Boundary::Impedance, 0.01}}},
      {.sources = {hemmed}, .media = {{post, "0.8", 5}}}};
  const Receivers receivers{late.places, {19, 24}};
  for (const Scene& scene : scenes) {
    Plan plan = planOfOneSolve(scene);
    const Trace tail = probe(plan, receivers.points()).values;
    plan.excitation.episodes.back()[1] = 30;
    const Trace core = probe(plan, receivers.points()).values;
    EXPECT_NE(tail, core);
    EXPECT_LT(relativeError(tail, core), 2e-2);
  }
}

TEST(Silence, ALateShortPushIsHeard) {
  const Obstacle speaker{Circle{{0, 0}, 1}, Boundary::Soft, 1,
                         "exp(-((t-1.5)/0.3)^2)+exp(-((t-153)/0.03)^2)"};
  const std::vector<double> times = evenlySpaced(0, 1.5, 151);
  Receivers later{{{1.5, 0}}, times};
  for (double& time : later.times) time += 152.8;
  const auto push = [](double t) { return std::exp(-std::pow((t - 0.2) / 0.03, 2)); };
  EXPECT_LT(relativeError(later.solved({.obstacles = {speaker}}),
                          exactRadiation(speaker, push, 0.4, 0.02, {1.5, 0}, times)),
            3e-3);
}

TEST(Silence, OfAnyLengthChangesNothingAndTakesNoWork) {
  const auto signalAfter = [](double delay) {
    const Scene scene{1, {Tone{{-0.6, 0}, 0.05, 1, {3, 2, 0, delay}}}, {{post}}};
    return Receivers{{{0.5, 0.2}}, evenlySpaced(delay, delay + 3, 100)}.solved(scene,
                                                                               {.effort = 1e-9});
  };
  for (const double delay : {1000.0, 1e7})
    EXPECT_LT(relativeError(signalAfter(delay), signalAfter(0)), 2e-4) << delay;
}

TEST(Silence, WavesOnEitherSideOfItAddUp) {
  const Tone tone{{-0.5, 0.4}, 0.05, 0.01, {3, 1.5, 0, 50}};
  const Receivers receivers{late.places, {45, 50.5, 51, 53, 70, 1e4}};
  const auto signalOf = [&](double push, double amplitude) {
    return receivers.solved({1,
                             {Pulse{pushed.center, pushed.sigma, 0, push},
                              Tone{tone.center, tone.sigma, amplitude, tone.burst}},
                             {{post, Boundary::Hard}}},
                            {.cell = 0.011});
  };
  EXPECT_LT(relativeError(minus(signalOf(20, 0.01), signalOf(0, 0.01)), signalOf(20, 0)), 1e-4);
}

}  // namespace
}  // namespace farwave
