#include "platform/speaker.h"

#define SDL_MAIN_HANDLED
#define SDL_DISABLE_IMMINTRIN_H
#include <SDL.h>

#include <stdexcept>

namespace farwave {

Speaker::~Speaker() { close(); }

void Speaker::close() {
  if (device_ == 0) return;
  SDL_CloseAudioDevice(device_);
  device_ = 0;
}

void Speaker::play(std::span<const float> samples, int channels, int rate) {
  close();
  // Otherwise SDL takes Ctrl+C and the signal to terminate for events that nobody reads.
  SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
  SDL_AudioSpec wanted{};
  wanted.freq = rate;
  wanted.format = AUDIO_F32SYS;
  wanted.channels = static_cast<Uint8>(channels);
  wanted.samples = 2048;
  if (SDL_InitSubSystem(SDL_INIT_AUDIO) == 0)
    device_ = SDL_OpenAudioDevice(nullptr, 0, &wanted, nullptr, 0);
  if (device_ == 0) {
    throw std::runtime_error(
        "There is no sound device to play on. The sound can still be saved as a WAV file.");
  }
  SDL_QueueAudio(device_, samples.data(), static_cast<Uint32>(samples.size_bytes()));
  SDL_PauseAudioDevice(device_, 0);
}

}  // namespace farwave
