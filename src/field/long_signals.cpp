#include "field/long_signals.h"

#include <algorithm>
#include <bit>

#include "field/listeners.h"
#include "field/solves.h"
#include "math/arithmetic.h"
#include "math/fourier.h"
#include "math/lagrange.h"
#include "scene/emitter.h"
#include "scene/geometry.h"
#include "scene/sounding.h"
#include "solver/plan.h"

namespace farwave {
namespace {

// In scene units. A shorter signal is over about as soon as its echoes are.
constexpr double longestStepped = 40;
constexpr std::size_t mostListeners = 256;
constexpr std::size_t mostPlayers = 8;
constexpr double mostResponseValues = 3e7;

// The sources and the obstacles that play one signal, by their places in burstsOf.
struct Player {
  Shared<Signal> signal;
  std::vector<std::size_t> bursts = {};
  bool hasPlaneWave = false;
  bool ringsEarly = false;
};

// Stepping from rest would cut off what a click sends before t = 0, and no grid resolves that cut.
bool ringsEarly(const Burst& burst) {
  constexpr double faint = 1e-3;
  const Signal::Curve& curve = burst.signal->curve();
  const double count = (-burst.delay * burst.frequency - curve.first) / curve.spacing;
  const auto early = static_cast<std::size_t>(std::clamp(count, 0.0, 1.0 * curve.values.size()));
  return std::ranges::any_of(
      std::span(curve.values).first(early),
      [least = faint * burst.signal->peak()](float value) { return std::abs(value) > least; });
}

std::vector<Player> playersOf(const Plan& plan) {
  std::vector<Player> players;
  std::size_t index = 0;
  const auto add = [&](const Burst& burst, bool isStepped, bool isPlane) {
    const std::size_t own = index++;
    if (!burst.signal || isStepped) return;
    const bool isEarly = !isPlane && ringsEarly(burst);
    if (!isEarly && burst.delay + burst.cycles / burst.frequency - burst.start() <
                        longestStepped * plan.units.duration())
      return;
    auto player = std::ranges::find(players, burst.signal, &Player::signal);
    if (player == players.end()) player = players.insert(player, {burst.signal});
    player->bursts.push_back(own);
    player->hasPlaneWave = player->hasPlaneWave || isPlane;
    player->ringsEarly = player->ringsEarly || isEarly;
  };
  for (const Source& source : plan.scene.sources) {
    const Burst* burst = burstOf(source);
    if (burst == nullptr) continue;
    const auto* tone = std::get_if<Tone>(&source);
    const bool isPulse = burst->signal && burst->signal->isForce();
    add(tone != nullptr ? burstOfForce(*tone, plan.units.space) : *burst,
        isPulse || (tone != nullptr && tone->path.size() > 1),
        std::holds_alternative<PlaneWave>(source));
  }
  for (const Obstacle& obstacle : plan.scene.obstacles) {
    if (obstacle.isDriven())
      add(obstacle.burst, obstacle.burst.signal && obstacle.burst.signal->isForce(), false);
  }
  return players;
}

// A pulse whose spectrum is level over the signal's band, and the signal with that divided out.
// Times are in the signal's cycles.
class Convolution {
 public:
  Convolution(const Player& player, const Plan& plan)
      : player_(player),
        curve_(player.signal->curve()),
        band_(std::min(player.signal->bandwidth(), 2.2)),
        stride_(std::bit_floor(
            static_cast<std::size_t>(std::max(1.0, 1 / (3 * band_ * curve_.spacing))))),
        perUnit_(player.signal->frequency() * plan.units.duration()),
        lead_(6 / band_) {}

  // How many values of the pulse's response a listener needs.
  [[nodiscard]] double countFor(const Listener& listener) const {
    return std::max(0.0, (listener.times[1] * perUnit_ - curve_.first + lead_ - firstOf(listener)) /
                             step()) +
           tapCount;
  }

  Samples respond(const Plan& plan, std::span<const Listener> listeners,
                  const SolveControl& control) const {
    const Shared<Signal> own = pulse();
    std::size_t index = 0;
    const Scene scene = sounding(plan.scene, [&](Burst* burst) {
      if (burst == nullptr || std::ranges::count(player_.bursts, index++) == 0) return false;
      *burst = Burst::playing(own, burst->delay + 1.1 * lead_ / own->frequency());
      return true;
    });
    std::vector<std::size_t> ends{0};
    for (const Listener& listener : listeners)
      ends.push_back(ends.back() + static_cast<std::size_t>(countFor(listener)));
    const auto eventAt = [&](std::size_t i) {
      const std::size_t which = std::ranges::upper_bound(ends, i) - ends.begin() - 1;
      Event event = listeners[which].place;
      event.retardedTime =
          (firstOf(listeners[which]) + 1.1 * lead_ + step() * (i - ends[which])) / perUnit_;
      return event;
    };
    return sampleOnce(withSources(plan, scene),
                      {.count = ends.back(), .eventAt = eventAt, .warnsOfBuriedPoints = false},
                      control);
  }

  // What depends on a response that was lost is NaN.
  void add(const Listener& listener, std::span<const double> response, const EventQuery& query,
           std::vector<double>& values) {
    const auto lost =
        std::ranges::find_if(response, [](double value) { return std::isnan(value); });
    const std::size_t margin = static_cast<std::size_t>(2 * lead_ / curve_.spacing);
    const std::size_t length =
        std::bit_ceil(stride_ * (response.size() + 4) + curve_.values.size() + margin);
    if (signal_.size() != length / 2 + 1)
      signal_ = spectrumOf(std::vector<double>(curve_.values.begin(), curve_.values.end()), length);
    std::vector<std::complex<double>> spectrum =
        spectrumOf({response.begin(), lost}, length / stride_);
    for (std::size_t bin = 0; bin < spectrum.size(); ++bin) {
      const double frequency = bin / (length * curve_.spacing);
      spectrum[bin] *=
          frequency < 1.25 * band_ ? signal_[bin] * (step() / length / gainAt(frequency)) : 0;
    }
    const std::vector<double> heard = sumOfSpectrum(std::move(spectrum), length);
    const double known =
        lost == response.end() ? infinity : 1.0 * stride_ * (lost - response.begin());
    for (const std::uint32_t index : listener.events) {
      const double place =
          (query.eventAt(index).retardedTime * perUnit_ - firstOf(listener) - curve_.first) /
          curve_.spacing;
      values[index] += place < known ? interpolated(heard, place) : NAN;
    }
  }

 private:
  [[nodiscard]] double step() const { return curve_.spacing * stride_; }
  [[nodiscard]] double gainAt(double frequency) const {
    return std::exp(-std::pow(frequency / band_, 6));
  }

  // Nothing but a plane wave gets anywhere before the retarded time −1.
  [[nodiscard]] double firstOf(const Listener& listener) const {
    const double needed = listener.times[0] * perUnit_ - player_.signal->cycles()[1];
    return std::max(needed, player_.hasPlaneWave ? needed : -perUnit_) - lead_;
  }

  [[nodiscard]] Shared<Signal> pulse() const {
    constexpr std::size_t length = 256;
    const double spacing = 2 * lead_ / length;
    std::vector<std::complex<double>> spectrum(length / 2 + 1);
    for (std::size_t bin = 0; bin < spectrum.size(); ++bin)
      spectrum[bin] = (bin % 2 == 0 ? 1 : -1) * gainAt(bin / (2 * lead_)) / (2 * lead_);
    const std::vector<double> values = sumOfSpectrum(std::move(spectrum), length);
    return Shared<Signal>::make(Signal::Curve{-lead_, spacing, {values.begin(), values.end()}},
                                player_.signal->frequency(), band_);
  }

  const Player& player_;
  const Signal::Curve& curve_;
  double band_;
  std::size_t stride_;  // of the response, in the curve's points
  double perUnit_;      // cycles in a unit of the scene's time
  double lead_;         // the pulse has faded so far from its middle
  std::vector<std::complex<double>> signal_;
};

}  // namespace

std::optional<Samples> sampleByConvolution(const Plan& plan, const EventQuery& query,
                                           const SolveControl& control) {
  if (plan.options.steady || query.endsWithWaves) return std::nullopt;
  const std::vector<Player> players = playersOf(plan);
  if (players.empty() || players.size() > mostPlayers) return std::nullopt;
  const std::vector<Listener> listeners = listenersOf(query, mostListeners);
  double count = 0;
  double latest = 0;
  for (const Listener& listener : listeners) {
    for (const Player& player : players) count += Convolution(player, plan).countFor(listener);
    latest = std::max(latest, listener.times[1]);
  }
  if ((latest < longestStepped && std::ranges::none_of(players, &Player::ringsEarly)) ||
      !(count < mostResponseValues))
    return std::nullopt;

  std::size_t index = 0;
  const Scene rest = sounding(plan.scene, [&](const Burst* burst) {
    const auto plays = [own = burst != nullptr ? index++ : SIZE_MAX](const Player& player) {
      return std::ranges::count(player.bursts, own) > 0;
    };
    return std::ranges::none_of(players, plays);
  });
  Samples samples = sampleOnce(withSources(plan, rest), query, {control.stop});
  samples.loudest = std::max(samples.loudest, plan.excitation.amplitude);
  for (const Player& player : players) {
    Convolution convolution(player, plan);
    const Samples responses = convolution.respond(plan, listeners, control);
    if (control.stop.stop_requested()) return Samples{};
    std::span<const double> left = responses.values;
    for (const Listener& listener : listeners) {
      const auto own = static_cast<std::size_t>(convolution.countFor(listener));
      convolution.add(listener, left.first(own), query, samples.values);
      left = left.subspan(own);
    }
    takeFindings(samples, responses);
  }
  return samples;
}

}  // namespace farwave
