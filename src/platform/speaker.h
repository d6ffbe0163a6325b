#pragma once

#include <cstdint>
#include <span>

namespace farwave {

// The sound device. It is opened for the first sound, so the window starts without one.
class Speaker {
 public:
  Speaker() = default;
  Speaker(const Speaker&) = delete;
  Speaker& operator=(const Speaker&) = delete;
  ~Speaker();

  // Returns at once, and cuts off any earlier sound. Throws std::runtime_error if there is no
  // device.
  void play(std::span<const float> samples, int channels, int rate);

 private:
  void close();

  std::uint32_t device_ = 0;
};

}  // namespace farwave
