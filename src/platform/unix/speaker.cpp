#include "platform/speaker.h"

#define SDL_MAIN_HANDLED
#define SDL_DISABLE_IMMINTRIN_H
#include <SDL.h>

namespace farwave {

void Speaker::play(std::span<const float> samples, int channels, int rate) {
  playing_.reset();
  // Otherwise SDL takes Ctrl+C and the signal to terminate for events that nobody reads.
  SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
  SDL_AudioSpec wanted{};
  wanted.freq = rate;
  wanted.format = AUDIO_F32SYS;
  wanted.channels = static_cast<Uint8>(channels);
  wanted.samples = 2048;
  if (SDL_InitSubSystem(SDL_INIT_AUDIO) != 0) throw NoSoundDevice();
  const SDL_AudioDeviceID device = SDL_OpenAudioDevice(nullptr, 0, &wanted, nullptr, 0);
  if (device == 0) throw NoSoundDevice();
  playing_ = {nullptr, [device](void*) { SDL_CloseAudioDevice(device); }};
  SDL_QueueAudio(device, samples.data(), static_cast<Uint32>(samples.size_bytes()));
  SDL_PauseAudioDevice(device, 0);
}

}  // namespace farwave
