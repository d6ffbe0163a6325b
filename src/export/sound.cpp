#include "export/sound.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

#include "io/input_error.h"
#include "scene/geometry.h"

namespace farwave {
namespace {

// In hertz. A small loudspeaker gives little outside these.
constexpr double lowestHeard = 60;
constexpr double highestHeard = 12'000;
constexpr double concertPitch = 440;

constexpr double usualSoundSeconds = 2;
constexpr double longestUsualSound = 10;
// A sound that is cut off would click.
constexpr double fadeSeconds = 0.01;
constexpr double loudestSample = 0.9;

struct Pitches {
  double lowest = INFINITY;
  double highest = 0;
};

// One whose rate is that of a sound.
bool hasRecording(const Scene& scene) {
  return std::ranges::any_of(burstsOf(scene), [](const Burst* burst) {
    return burst->signal && burst->signal->rate() >= 2 * concertPitch &&
           burst->frequency < soundRate / 2.0;
  });
}

// Of the tones. A pulse is strongest about two octaves below the shortest wave that is solved.
Pitches pitchesOf(const Plan& plan) {
  Pitches pitches;
  for (const Burst* burst : burstsOf(plan.scene))
    pitches = {std::min(pitches.lowest, burst->frequency),
               std::max(pitches.highest, burst->frequency)};
  const double top = plan.scene.waveSpeed / plan.excitation.shortestWave;
  return pitches.highest > 0 ? pitches : Pitches{top / 4, top};
}

double paceFor(const Pitches& pitches, std::optional<double> asked) {
  if (asked && *asked * pitches.highest >= soundRate / 2.0) {
    throw InputError(
        fmt::format("a pace of {:g} would make {:g} Hz, too high for a sound; use less than {:.3g}",
                    *asked, *asked * pitches.highest, highestHeard / pitches.highest));
  }
  if (asked) return *asked;
  if (pitches.lowest >= lowestHeard && pitches.highest <= highestHeard) return 1;
  return std::exp2(std::min(std::round(std::log2(concertPitch / pitches.lowest)),
                            std::floor(std::log2(highestHeard / pitches.highest))));
}

double usualSecondsOf(const Plan& plan, double pace) {
  constexpr double crossingsToLeave = 4;
  const double lastChange =
      plan.excitation.episodes.empty() ? 0 : plan.excitation.episodes.back()[1];
  const double seconds = (lastChange + crossingsToLeave * plan.units.duration()) / pace;
  return std::clamp(std::ceil(seconds), usualSoundSeconds,
                    hasRecording(plan.scene) ? longestSound : longestUsualSound);
}

// It ends where the work allowed ran out.
void setSamples(Sound& sound, std::span<const double> values, bool fadesIn) {
  const auto gap = std::ranges::find_if(values, [](double value) { return std::isnan(value); });
  const std::ptrdiff_t moments = (gap - values.begin()) / sound.channels;
  if (gap != values.end()) {
    sound.warnings.push_back({Code::SoundCutOff, {}, {static_cast<double>(moments) / soundRate}});
  }
  values = values.first(moments * sound.channels);
  for (const double value : values)
    sound.fullScale = std::max(sound.fullScale, std::abs(value) / loudestSample);
  if (sound.fullScale == 0) sound.warnings.push_back({Code::SoundSilent});
  for (std::ptrdiff_t index = 0; index < std::ssize(values); ++index) {
    const std::ptrdiff_t moment = index / sound.channels;
    const auto fromEdge =
        static_cast<double>(std::min(fadesIn ? moment : moments, moments - 1 - moment));
    const double fade = std::min(1.0, fromEdge / (fadeSeconds * soundRate));
    sound.samples.push_back(
        sound.fullScale > 0 ? static_cast<float>(fade * values[index] / sound.fullScale) : 0);
  }
}

}  // namespace

std::string Sound::summary() const {
  const double octaves = std::abs(std::log2(pace));
  const std::string shift =
      pace == 1 ? "at its own pitch"
                : fmt::format("{:.3g} octave{} {}", octaves, octaves == 1 ? "" : "s",
                              pace > 1 ? "higher" : "lower");
  return fmt::format("{:.3g} s from t = {:g}, {}",
                     static_cast<double>(samples.size()) / channels / soundRate, start, shift);
}

double firstTimeToListen(const Plan& plan, Vec3 place) {
  const double distance = plan.units.eventFromUser(Vec2(place), place.z, 0).radius;
  return distance < 3 ? 0 : (distance - 2) * plan.units.duration();
}

Sound recordSound(const Plan& plan, std::span<const Vec3> places, const SoundOptions& options,
                  const SolveControl& control) {
  if (places.empty() || places.size() > mostSoundChannels) {
    throw InputError(fmt::format("a sound takes from 1 to {} places, one for each channel, not {}",
                                 mostSoundChannels, places.size()));
  }
  Sound sound{.channels = static_cast<int>(places.size()),
              .pace = !options.pace && hasRecording(plan.scene)
                          ? 1
                          : paceFor(pitchesOf(plan), options.pace),
              .start = INFINITY};
  for (const Vec3 place : places)
    sound.start = std::min(sound.start, firstTimeToListen(plan, place));

  // The solve is read at the very times of the samples, so nothing is resampled.
  const long moments = std::lround(
      std::ceil(options.seconds.value_or(usualSecondsOf(plan, sound.pace)) * soundRate));
  std::vector<ProbePoint> points;
  for (long moment = 0; moment < moments; ++moment) {
    for (const Vec3 place : places)
      points.push_back({Vec2(place),
                        sound.start + sound.pace * static_cast<double>(moment) / soundRate,
                        place.z});
  }
  const Samples samples = probe(plan, points, control);
  sound.warnings = samples.warnings;
  sound.accuracy = samples.accuracy;
  if (!samples.values.empty()) setSamples(sound, samples.values, plan.options.steady);
  return sound;
}

}  // namespace farwave
