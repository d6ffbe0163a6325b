#pragma once

#include <memory>
#include <span>
#include <stdexcept>

namespace farwave {

struct NoSoundDevice : std::runtime_error {
  NoSoundDevice()
      : runtime_error(
            "There is no sound device to play on. The sound can still be saved as a WAV file.") {}
};

// The sound device. It is opened for the first sound, so the window starts without one.
class Speaker {
 public:
  // Returns at once, and cuts off any earlier sound. Throws NoSoundDevice.
  void play(std::span<const float> samples, int channels, int rate);

 private:
  std::shared_ptr<void> playing_;  // letting it go stops the sound
};

}  // namespace farwave
