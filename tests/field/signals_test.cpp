#include <gmock/gmock.h>

#include "scene/emitter.h"
#include "support/expect_within.h"
#include "support/responses.h"

namespace farwave {
namespace {

using std::numbers::pi;

double chirp(double time) {
  return std::exp(-std::pow((time - 1.5) / 0.35, 2)) * std::sin(2 * pi * time * (1 + time / 2));
}

Burst sampledChirp(double delay) {
  std::vector<float> samples;
  for (const double time : evenlySpaced(0, 3, 61))
    samples.push_back(static_cast<float>(chirp(time)));
  return Burst::playing(Shared<Signal>::make(20, samples), delay);
}

TEST(Signals, ArriveFromAPointAndOnAPlaneWaveAsTheyWereSampled) {
  const auto errorOf = [](const Scene& scene, Vec2 place, double lag, double gain) {
    validateScene(scene);
    const Receivers receivers{{place}, evenlySpaced(lag, lag + 3.5, 200)};
    Trace truth;
    for (const double time : receivers.times) truth.push_back(gain * chirp(time - lag - 0.25));
    return relativeError(receivers.answered(scene).values, truth);
  };
  const Tone point{{0, 0}, 0, 3, sampledChirp(0.25)};
  for (const double r : {0.2, 50.0})
    expectWithin(errorOf({.sources = {point}, .space = Space::Axisymmetric}, {0, r}, r, 3 / r),
                 3e-3);
  expectWithin(errorOf({.sources = {point}}, {0, 1e4}, 1e4, 0.03), 3e-3);
  expectWithin(
      errorOf({.sources = {waveAlongX(sampledChirp(0.25))}, .media = {{Circle{{0, 0}, 0.3}, "1"}}},
              {0.1, 0.1}, 1.1, 1),
      3e-3);
}

// A sphere whose surface is held at b(t) sends b(t − (r − a)/c)·a/r.
TEST(Signals, DriveASurface) {
  const Scene scene{.obstacles = {{Circle{{0, 0}, 0.3}, Boundary::Soft, 1, "1", sampledChirp(0)}},
                    .space = Space::Axisymmetric};
  const Receivers receivers{{{0.9, 1.2}}, evenlySpaced(1, 5, 200)};
  Trace truth;
  for (const double time : receivers.times) truth.push_back(0.2 * chirp(time - 1.2));
  expectWithin(relativeError(receivers.answered(scene).values, truth), 3e-3);
}

Burst click() { return Burst::playing(Shared<Signal>::make(8, std::vector{1.0F, -0.4F}, 2)); }

TEST(Signals, ThatStartAtOnceAreHeardWhole) {
  const Burst burst = click();
  const Scene scene{.obstacles = {{Circle{{0, 0}, 0.3}, Boundary::Soft, 1, "1", burst}},
                    .space = Space::Axisymmetric};
  const Receivers receivers{{{0.9, 1.2}}, evenlySpaced(0, 5, 200)};
  Trace truth;
  for (const double time : receivers.times)
    truth.push_back(0.2 * burst.signal->at(burst.frequency * (time - 1.2)));
  const Samples heard = receivers.answered(scene);
  EXPECT_FALSE(heard.accuracy.shortfall);
  expectWithin(relativeError(heard.values, truth), 3e-3);
}

// A closed room keeps this impulse for ever, as a level.
TEST(Signals, ThatAreSteppedFromRestGiveTheImpulseThatComesAfterTheStart) {
  const ForcingTerm term{{}, click()};
  double truth = 0;
  for (int i = 0; i < 200'000; ++i) truth += 1e-4 * term.signalAt(1e-4 * (i + 0.5));
  double impulse = 0;
  for (int level = 0; level < 1000; ++level)
    impulse += 0.02 * term.overStep(0.02 * level, 0.02, 1.0 / 12);
  EXPECT_NEAR(impulse / truth, 1, 1e-4);
}

// Each note swells slowly, so what is heard is its settled response and that response's slope.
TEST(Signals, TenSecondsInARoomAreWhatItsResponseMakesOfThem) {
  constexpr double rate = 8000;
  constexpr double nudge = 0.01;
  const Trace notes{110, 262, 587, 1245, 1975};
  const auto swellOf = [](std::size_t note, double time) {
    return std::exp(-std::pow((time - 3 - note) / 0.8, 2));
  };
  std::vector<float> samples(80'000);
  for (std::size_t i = 0; i < samples.size(); ++i) {
    for (std::size_t note = 0; note < notes.size(); ++note)
      samples[i] +=
          static_cast<float>(swellOf(note, i / rate) * std::sin(2 * pi * notes[note] * i / rate));
  }
  Scene room{.waveSpeed = 343,
             .sources = {Tone{{0.8, 0.7}, 0, 1, endless(100)}},
             .obstacles = {{Wall{{{0, 0}, {3, 0}, {3, 2}, {0, 2}, {0, 0}}}, Boundary::Impedance,
                            impedanceAbsorbing(0.6)}},
             .measures = Measures::si()};
  const Vec2 ear{2.1, 1.2};
  const Receivers receivers{{ear}, evenlySpaced(0, 10, 20'011)};
  Trace truth(receivers.times.size());
  for (std::size_t note = 0; note < notes.size(); ++note) {
    const PhasorList near =
        responseOf(room, atEachFrequency({ear}, {notes[note] - nudge, notes[note] + nudge}));
    // A recording arrives as itself, and a tone in the plane an eighth of a period late.
    const std::complex<double> gain = (near[0] + near[1]) * std::polar(0.5, pi / 4);
    const std::complex<double> lag =
        std::log(near[1] / near[0]) / std::complex(0.0, -4 * pi * nudge);
    for (std::size_t i = 0; i < truth.size(); ++i) {
      const double time = receivers.times[i];
      const double rise = -2 * (time - 3 - note) / 0.64;
      truth[i] += swellOf(note, time) *
                  (gain * (1.0 - lag * rise) * std::polar(1.0, 2 * pi * notes[note] * time)).imag();
    }
  }
  std::get<Tone>(room.sources[0]).burst = Burst::playing(Shared<Signal>::make(rate, samples));
  const Samples heard = receivers.answered(room);
  EXPECT_FALSE(heard.accuracy.shortfall);
  expectWithin(relativeError(heard.values, truth), 5e-3);
}

}  // namespace
}  // namespace farwave
