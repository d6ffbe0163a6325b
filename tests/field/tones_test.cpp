#include <gmock/gmock.h>

#include <random>

#include "field/cross_section.h"
#include "field/far_field.h"
#include "field/steady.h"
#include "io/input_error.h"
#include "support/exact_tones.h"
#include "support/signals.h"
#include "support/words.h"

// Endless tones, plane waves and moving sources.
namespace farwave {
namespace {

using std::numbers::pi;
using testing::Contains;
using testing::HasSubstr;
using Values = std::vector<std::complex<double>>;

const Circle rock{{0.1, 0.05}, 0.25};
const std::vector<Vec2> around{{-0.3, 0.2},  {0.1, 0.33}, {0.45, 0.1},
                               {-0.3, -1.1}, {600, 800},  {-3e5, 1e6}};

// Of each value alone, since they differ much in size.
template <class Truth>
double worstError(const Values& values, std::span<const Vec2> places, Truth truth) {
  Trace errors;
  for (std::size_t i = 0; i < places.size(); ++i)
    errors.push_back(std::abs(values.at(i) / truth(places[i]) - 1.0));
  return peakOf(errors);
}

Trace signalOf(std::complex<double> phasor, double frequency, std::span<const double> times) {
  Trace signal;
  for (const double time : times)
    signal.push_back((phasor * std::polar(1.0, 2 * pi * std::fmod(frequency * time, 1))).imag());
  return signal;
}

TEST(Settled, AToneIsAHankelFunctionEverywhere) {
  const Tone tone{{-0.6, 0}, 0.04, 3, endless(4, 70, 0.3)};
  const Phasors phasors =
      probeSteady(makePlan({.sources = {tone, Pulse{{0.5, 0}, 0.1}}}, {}), around);
  EXPECT_LT(
      worstError(phasors.values, around, [&](Vec2 place) { return exactPhasor(tone, place); }),
      5e-4);
  EXPECT_THAT(phasors.warnings, testing::IsEmpty());
}

// The longest of these waves is twenty times as long as the scene.
TEST(Settled, APlaneWaveOnADiscMatchesTheSeriesAtAnyLength) {
  for (const Obstacle& disc :
       {Obstacle{rock, Boundary::Soft}, {rock, Boundary::Hard}, {rock, Boundary::Impedance, 0.7}}) {
    for (const double frequency : {0.1, 5.0}) {
      const PlaneWave wave{200, Vec2(1, 0.4), 0, 2, endless(frequency, 30, 0.1)};
      const Phasors phasors = probeSteady(makePlan({1, {wave}, {disc}}, {}), around);
      EXPECT_LT(worstError(phasors.values, around,
                           [&](Vec2 place) { return exactPhasor(wave, disc, place); }),
                2e-3)
          << frequency;
    }
  }
}

TEST(Endless, SeveralFrequenciesSoundAtAnyTimeAndPlace) {
  const std::array tones{
      Tone{{-0.6, 0}, 0.04, 1, endless(4)}, Tone{{0.1, -0.4}, 0.03, 2, endless(2.7, 90, 0.4)},
      Tone{{0, 0}, 0.04, 1, endless(4, 10, 500), {{499, {0.3, 0.6}}, {501, {0.6, 0.5}}}}};
  const Plan plan = makePlan({.sources = {tones[0], tones[1], tones[2]}}, {});
  for (const Vec2 place : {around[0], around[5]}) {
    const Receivers late{{place}, evenlySpaced(1e7, 1e7 + 1, 20)};
    Trace rest = probe(plan, late.points()).values;
    const double size = sizeOf(rest);
    for (const Tone& tone : tones)
      rest = minus(rest, signalOf(exactPhasor(tone, place), tone.burst.frequency, late.times));
    EXPECT_LT(sizeOf(rest), 1e-3 * size);
  }
  EXPECT_THROW(probeSteady(plan, around), InputError);
  EXPECT_EQ(probeSteady(makePlan(plan.scene, {.steadyFrequency = 2.7001}), around).frequency, 2.7);
}

// A long episode keeps the core from handing over to the settled wave and the tail.
double errorOfHandOver(const Scene& scene, const Receivers& receivers) {
  Plan plan = makePlan(scene, {});
  const Trace handedOver = probe(plan, receivers.points()).values;
  plan.excitation.episodes.back()[1] = receivers.times.back();
  const Trace stepped = probe(plan, receivers.points()).values;
  EXPECT_NE(handedOver, stepped);
  return relativeError(handedOver, stepped);
}

TEST(Endless, TheSettledWaveAndTheTailAddUpToTheSteppedOne) {
  const Receivers receivers{{around[0], around[2], {-2, 1}}, evenlySpaced(13, 14, 9)};
  EXPECT_LT(
      errorOfHandOver({1, {Tone{{-0.6, 0}, 0.05, 1, endless(0.3, 50)}}, {{rock, Boundary::Hard}}},
                      receivers),
      3e-4);
  EXPECT_LT(errorOfHandOver({1, {PlaneWave{30, {}, 0, 1, endless(0.5, 90)}}, {{rock}}}, receivers),
            3e-4);
}

TEST(Tail, OfPlaneWavesAndMovingTonesAgreesWithTheCore) {
  const Receivers receivers{{around[0], around[2], {-2, 1}}, {12, 15}};
  EXPECT_LT(errorOfHandOver({1, {PlaneWave{30, {}, 0.1}}, {{rock}}}, receivers), 1e-2);
  EXPECT_LT(errorOfHandOver(
                {1, {PlaneWave{100, {}, 0, 1, {0.7, 1.5, 60}}}, {{rock, Boundary::Impedance, 0.5}}},
                receivers),
            2e-2);
  const Tone moving{{}, 0.05, 1, {0.7, 1.5, 60}, {{0.2, {-0.6, -0.4}}, {1.5, {0.5, -0.5}}}};
  EXPECT_LT(errorOfHandOver({1, {moving}, {{rock}}}, receivers), 2e-2);
}

Obstacle jar(double gap) {
  return {Wall{
      {{0.3, gap / 2}, {0.3, 0.2}, {-0.3, 0.2}, {-0.3, -0.2}, {0.3, -0.2}, {0.3, -gap / 2}}, 0}};
}

// The jar's lowest mode has a Q of some thousands. With no loss, the power that a tone puts in is
// all found at infinity.
TEST(Settled, SoDoesAResonatorOnItsResonance) {
  const Tone tone{{-0.05, 0}, 0.02, 1, endless(1.4995)};
  const Plan plan = makePlan({1, {tone}, {jar(0.06)}}, {.quality = Quality::Draft});
  const Phasors inside = probeSteady(plan, std::vector{tone.center});
  EXPECT_THAT(wordsOf(inside.warnings), testing::Not(Contains(HasSubstr("still changing"))));
  EXPECT_GT(std::abs(inside.values[0]), 100 * std::abs(exactPhasor(tone, {0.1, 0})));
  double power = 0;
  for (const std::complex<double> value :
       steadyFarField(plan, evenlySpaced(0, 2 * pi * 63 / 64, 64)).values)
    power += std::norm(value) * 2 * pi / 64;
  const double k = 2 * pi * tone.burst.frequency;
  EXPECT_NEAR(-inside.values[0].imag() * 2 * pi * k * std::pow(tone.sigma, 2) *
                  std::exp(-std::pow(k * tone.sigma, 2) / 2) / power,
              1, 2e-2);

  // Its ringing outlasts the work allowed, but surely not this long. On so sharp a peak, a draft's
  // two ways to settle differ by the little that their tunings do.
  const Receivers late{{{0.1, 0}}, evenlySpaced(1e6, 1e6 + 1, 5)};
  const Samples samples = probe(plan, late.points());
  EXPECT_LT(relativeError(samples.values, signalOf(probeSteady(plan, late.places).values[0],
                                                   tone.burst.frequency, late.times)),
            5e-2);
}

TEST(Settled, AClosedRoomNeedsALoss) {
  Scene scene{
      1, {Tone{{-0.05, 0}, 0.03, 1, endless(2)}, Tone{{0.7, 0}, 0.03, 1, endless(2)}}, {jar(0)}};
  const std::vector<Vec2> places{{0.1, 0.1}, {0.5, 0.5}};
  const Phasors lossless = probeSteady(makePlan(scene, {.quality = Quality::Draft}), places);
  EXPECT_THAT(wordsOf(lossless.warnings), Contains(HasSubstr("never settles")));
  EXPECT_TRUE(std::isnan(lossless.values[0].real()));
  EXPECT_GT(std::abs(lossless.values[1]), 0.01);

  scene.obstacles[0] = {jar(0).shape, Boundary::Impedance, 20};
  EXPECT_THAT(probeSteady(makePlan(scene, {}), places).warnings, testing::IsEmpty());
  EXPECT_LT(errorOfHandOver(scene, {{places[0]}, evenlySpaced(70, 70.5, 9)}), 1e-3);
}

TEST(PlaneWave, APulseMatchesTheSeriesFromAnyDistance) {
  const Obstacle disc{rock, Boundary::Hard};
  for (const double distance : {0.55, 1000.0}) {
    const PlaneWave pulse{22, rock.center - turned({distance, 0}, 22), 0.05, 3};
    PlaneWave nearer = pulse;
    nearer.through = rock.center - turned({0.55, 0}, 22);
    for (const Vec2 place : {Vec2{-0.2, -0.1}, around[2], around[3]}) {
      const Trace signal =
          Receivers{{place}, evenlySpaced(distance - 0.55, distance + 1.95, 51)}.solved(
              {1, {pulse}, {disc}});
      EXPECT_LT(relativeError(signal, exactSignal(nearer, disc, place, evenlySpaced(0, 2.5, 51))),
                1e-3)
          << distance;
    }
  }
}

TEST(PlaneWave, AloneIsExact) {
  const Receivers receivers{{{0.3, 0}, {0.3, 1e6}}, {0.25}};
  EXPECT_THAT(receivers.solved({1, {PlaneWave{0, Vec2(0), 0.05}}}),
              testing::Each(testing::DoubleNear(std::exp(-0.5), 1e-8)));
}

TEST(CrossSection, OfADiscMatchesTheSeriesForAToneAndAPulse) {
  const Obstacle disc{rock, Boundary::Impedance, 2};
  const double k = 2 * pi * 3;
  Vec2 truth{0, 0};
  for (const std::complex<double> factor : discCoefficients(disc, k))
    truth += Vec2(std::norm(factor), -factor.real()) * ((truth.x == 0 ? 4 : 8) / k);
  for (const PlaneWave& wave :
       {PlaneWave{40, {}, 0, 2, endless(3, 10)}, PlaneWave{40, {}, 0.05, 2}}) {
    const CrossSections sections = crossSections(makePlan({1, {wave}, {disc}}, {}), 3).value();
    EXPECT_NEAR(sections.scattering / truth[0], 1, 2e-3);
    EXPECT_NEAR(sections.extinction / truth[1], 1, 2e-3);
  }
}

TEST(CrossSection, OfAnEndlessWaveIsForItsOwnFrequencyAlone) {
  const Plan plan =
      makePlan({1, {PlaneWave{.burst = {2, Burst::endless}}}, {{Circle{{0, 0}, 0.2}}}}, {});
  EXPECT_THROW(crossSections(plan, 3), InputError);
  EXPECT_EQ(crossSections(plan, 2.001).value().frequency, 2);
}

TEST(CrossSection, ObeysTheOpticalTheoremWithoutLoss) {
  std::mt19937 random(3);
  std::uniform_real_distribution<double> unit(-1, 1);
  const auto point = [&] { return Vec2{unit(random), unit(random)} * 0.4; };
  for (int trial = 0; trial < 6; ++trial) {
    Scene scene{1, {PlaneWave{180 * unit(random), {}, 0, 1, endless(3 * std::exp(unit(random)))}}};
    scene.obstacles = {
        {Circle{point(), 0.1}, Boundary::Hard},
        {Polygon{{point(), point(), point()}}, static_cast<Boundary>(trial % 2)},
        {Wall{{point(), point(), point()}, 0}, static_cast<Boundary>(trial / 2 % 2)}};
    scene.media = {{Circle{point(), 0.15}, "0.8", 1.5}};
    const CrossSections sections = crossSections(makePlan(scene, {}), {}).value();
    EXPECT_NEAR(sections.scattering / sections.extinction, 1, 2e-3) << trial;
  }
}

TEST(MovingTone, MatchesTheIntegralAlongItsPathAtAnySpeed) {
  for (const double mach : {0.6, 1.0, 2.5, 30.0}) {
    const Tone tone{
        {},
        0.05,
        1,
        {2, 2.5, 20, 0.1},
        {{0.4, {-0.4, 0}}, {0.4 + 0.5 / mach, {0, 0.3}}, {0.4 + 1 / mach, {0.3, -0.1}}}};
    const Receivers ahead{{{0.5, 0.3}}, evenlySpaced(0.5, 2.2, 35)};
    EXPECT_LT(
        relativeError(ahead.solved({1, {tone}}), exactOnPath(tone, ahead.places[0], ahead.times)),
        1e-3)
        << mach;
  }
}

TEST(FarField, ItsSpectrumCoversAllTime) {
  constexpr double speed = 343;
  constexpr double sigma = 0.04;
  for (const Vec2 start : {Vec2{1, 0}, Vec2{0, 1000}}) {
    const FarField field = farField(
        makePlan({speed, {Pulse{{0, 0}, sigma, start[0], start[1]}}}, {}), std::vector{0.3});
    for (const double frequency : {1.0, 20.0, 300.0, 2000.0}) {
      const double k = 2 * pi * frequency / speed;
      const std::complex<double> truth = std::complex(start[1] / speed, -k * start[0]) * sigma *
                                         sigma * std::exp(-k * k * sigma * sigma / 2) *
                                         std::polar(std::sqrt(pi / 2 / k), pi / 4) / speed;
      EXPECT_LT(std::abs(farFieldAtFrequency(field, frequency)[0] / truth - 1.0), 5e-3)
          << frequency;
    }
  }
}

}  // namespace
}  // namespace farwave
