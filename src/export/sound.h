#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "field/probe.h"

namespace farwave {

inline constexpr int soundRate = 48'000;  // samples a second
inline constexpr std::size_t mostSoundChannels = 8;
inline constexpr double longestSound = 60;  // seconds

struct SoundOptions {
  // The units of the scene's time in a second of sound. With none it is 1 if the scene can be
  // heard as it is, and otherwise the power of 2 that brings it near 440 Hz.
  std::optional<double> pace = {};
  // With none, two, or up to ten if the sources go on changing for that long.
  std::optional<double> seconds = {};
};

// u at some places, as loud as it can be.
struct Sound {
  int channels = 0;
  std::vector<float> samples = {};  // channel by channel within each moment; none if it was stopped
  double pace = 1;
  double start = 0;      // the time of the first sample
  double fullScale = 0;  // the u that a sample of 1 stands for; 0 for silence
  Diagnostics warnings = {};
  Accuracy accuracy = {};

  // Such as "2 s from t = 0, 7 octaves higher".
  [[nodiscard]] std::string summary() const;
};

// 0 or, for a distant place, shortly before the wave can get there.
double firstTimeToListen(const Plan& plan, Vec3 place);

// One channel a place. Throws InputError for too many, or for a pace at which it would alias.
Sound recordSound(const Plan& plan, std::span<const Vec3> places, const SoundOptions& options = {},
                  const SolveControl& control = {});

}  // namespace farwave
