#include "platform/speaker.h"

#include <windows.h>

#include <string>

#include "io/wav.h"

namespace farwave {

void Speaker::play(std::span<const float> samples, int channels, int rate) {
  playing_.reset();
  // Windows reads these bytes for as long as it plays.
  const auto wav = std::make_shared<std::string>(wavBytes(samples, channels, rate));
  if (waveOutGetNumDevs() == 0 ||
      PlaySoundA(wav->data(), nullptr, SND_MEMORY | SND_ASYNC | SND_NODEFAULT) == 0)
    throw NoSoundDevice();
  playing_ = {nullptr, [wav](void*) { PlaySoundA(nullptr, nullptr, 0); }};
}

}  // namespace farwave
