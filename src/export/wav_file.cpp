#include "export/wav_file.h"

#include "io/wav.h"
#include "platform/atomic_file.h"

namespace farwave {

void writeWav(const std::filesystem::path& path, const Sound& sound) {
  writeFileAtomically(path, wavBytes(sound.samples, sound.channels, soundRate));
}

}  // namespace farwave
