#pragma once

#include <map>

#include "platform/parallel.h"
#include "solver/steady/time_harmonic_wave.h"
#include "solver/tail/tail.h"

namespace farwave {

// What the core left behind when it last fell calm, with all that it had left before.
struct RingDown {
  std::shared_ptr<const RingDown> earlier;
  std::size_t firstEpisode = 0;  // those that were stepped through since the earlier one
  std::size_t endEpisode = 0;
  double time = 0;
  std::vector<Vec2>
      components;  // u then, and its rate, in each component that is shut off from the tail
  TimeHarmonicWaves settled = {};  // of the endless tones, the earlier ones included

  [[nodiscard]] double levelOf(int component, double now) const {
    return components[component][0] + components[component][1] * (now - time);
  }
};

// Builds a scene's tail when it is first needed, and keeps the spectrum of each ring-down.
class TailCache {
 public:
  // The tail will be asked for no later time than `latest`. If `eager`, a spare thread builds it
  // meanwhile.
  TailCache(const Plan& plan, double latest, bool eager, const std::stop_token& stop);

  Tail& tail(const std::stop_token& stop);
  const TailSpectrum& spectrumOf(const RingDown& ringDown, const std::stop_token& stop);

 private:
  void build(const std::stop_token& stop);

  const Plan& plan_;
  double latest_;
  std::optional<Tail> tail_;
  std::unique_ptr<SideJob> builder_;
  std::map<std::size_t, TailSpectrum> spectra_;  // by the end of their episodes
};

}  // namespace farwave
