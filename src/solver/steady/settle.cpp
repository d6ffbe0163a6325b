#include "solver/steady/settle.h"

#include <algorithm>
#include <numbers>

#include "solver/grid/arithmetic.h"
#include "solver/grid/parallel.h"

namespace farwave {
namespace {

// In cycles. A slow start rings few other frequencies.
constexpr double gentleRise = 3;
constexpr int watchedNodes = 2000;
constexpr double bytesForTerms = 1.2e8;

// The same settled wave, from tones that all start at once.
Emitters startedTogether(Emitters tones) {
  const auto restart = [](Burst& burst, double earlier) {
    burst.phase -= 360 * std::fmod(burst.frequency * (burst.delay + earlier), 1);
    burst.delay = 0;
  };
  for (Driver& driver : tones.drivers) {
    restart(driver.burst, 0);
    driver.rise = gentleRise;
  }
  for (Incident& wave : tones.incidents) {
    restart(wave.burst, -1 - wave.front);
    wave.front = -1;
    wave.rise = gentleRise;
  }
  return tones;
}

bool canSettle(const Rooms& rooms, int room) {
  return room == Rooms::outdoors || rooms.wallsOf(room).absorb;
}

// Spread by the golden ratio, so that they line up with no wave.
std::vector<int> nodesToWatch(const Tank& tank) {
  std::vector<int> nodes;
  for (const Rooms::NodeRun& run : tank.runs()) {
    for (int node = run.begin; node < run.end && canSettle(tank.grid().rooms(), run.room); ++node)
      nodes.push_back(node);
  }
  std::vector<int> watched(watchedNodes);
  for (int i = 0; i < watchedNodes; ++i)
    watched[i] = nodes[floorToInt(std::fmod(i * std::numbers::phi, 1) * std::ssize(nodes))];
  std::ranges::sort(watched);
  return watched;
}

int affordableTerms(const Tank& tank) {
  const double termBytes =
      sizeof(std::complex<float>) * static_cast<double>(tank.grid().nodeCount());
  return 2 * floorToInt(std::clamp(bytesForTerms / termBytes / 2, 3.0, 16.0));
}

Extrapolation::Term meanPhasors(Tank& tank, TankState& state, const SettledWave& wave,
                                std::int64_t stretches, const std::stop_token& stop) {
  Extrapolation::Term sums(tank.grid().nodeCount());
  const float share = 1.0F / static_cast<float>(stretches);
  const Tank::Observer observe = [&](const TankState& now) {
    if (now.level % tank.layout().stepsPerStretch() != 0) return;
    const Demodulator demodulator(wave, tank.layout(), now.level);
    parallelRows({0, tank.grid().nodeCount()}, [&](Rows nodes) {
      for (int node = nodes.begin; node < nodes.end; ++node)
        sums[node] += share * demodulator.phasorOf(now.fields.u[node], now.fields.v[node]);
    });
  };
  for (std::int64_t stretch = 0; stretch < stretches; ++stretch) tank.advance(state, observe, stop);
  return sums;
}

double relativeChange(std::span<const std::complex<double>> now,
                      std::span<const std::complex<double>> before) {
  double change = 0;
  double size = 0;
  for (std::size_t i = 0; i < now.size(); ++i) {
    change += std::norm(now[i] - before[i]);
    size += std::norm(now[i]);
  }
  return change == 0 ? 0 : std::sqrt(change / size);
}

void keepPhasors(const Tank& tank, const Extrapolation::Term& phasors, SettledWave& wave) {
  const Rooms& rooms = tank.grid().rooms();
  wave.real = wave.imaginary = NodeField(tank.grid().nodeCount(), tank.layout().frame.side);
  for (const Rooms::NodeRun& run : rooms.runs()) {
    const bool settles = canSettle(rooms, run.room);
    bool sounds = false;
    for (int node = run.begin; node < run.end; ++node) {
      sounds = sounds || phasors[node] != 0.0F;
      if (!settles) continue;
      wave.real[node] = phasors[node].real();
      wave.imaginary[node] = phasors[node].imag();
    }
    if (sounds && !settles && std::ranges::count(wave.restlessRooms, run.room) == 0)
      wave.restlessRooms.push_back(run.room);
  }
}

void findRingModes(const CoreLayout& layout, std::span<const Incident> incidents,
                   SettledWave& wave) {
  RingSampler ring(layout);
  for (const bool imaginary : {false, true}) {
    const std::span<float> values = ring.sample(imaginary ? wave.imaginary : wave.real);
    for (const Incident& incident : incidents) {
      for (std::size_t i = 0; i < values.size(); ++i) {
        const std::complex<float> phasor(incident.phasorAt(ring.places()[i] * layout.frame.cell));
        values[i] -= imaginary ? phasor.imag() : phasor.real();
      }
    }
  }
  const std::span<const float> modes = ring.modes();
  wave.ringRadius = layout.ringRadius * layout.frame.cell;
  for (std::size_t i = 0; i < modes.size() / 2; ++i)
    wave.ringModes.emplace_back(modes[i], modes[modes.size() / 2 + i]);
}

}  // namespace

// With δ = ωΔt and u + iq = U·e^(−iωt):  v = (1 − cos δ)·u + sin δ·q
Demodulator::Demodulator(const SettledWave& wave, const CoreLayout& layout, std::int64_t level) {
  const double step = layout.timeStep * layout.frame.cell;
  const double delta = 2 * std::numbers::pi * wave.frequency * step;
  const std::complex<double> turn = wave.turnAt(level * step);
  toU_ = turn;
  toV_ = turn * std::complex(2 * square(std::sin(delta / 2)), -std::sin(delta));
  fromU_ = std::conj(turn) * std::complex(1.0, -std::tan(delta / 2));
  fromV_ = std::conj(turn) * std::complex(0.0, 1 / std::sin(delta));
}

Settling::Settling(Tank& tank, Emitters tones, double frequency, const SettleLimits& limits)
    : tank_(tank),
      limits_(limits),
      tones_(startedTogether(std::move(tones))),
      wave_{frequency, tank.layout().frame.units.space},
      state_(tank.stateWith(tones_)),
      sequence_(nodesToWatch(tank), affordableTerms(tank)) {
  wave_.uncertainty = 1;
}

std::int64_t Settling::stretchesSoFar() const {
  return state_.level / tank_.layout().stepsPerStretch();
}

std::int64_t Settling::stretchesFor(double time) const {
  const double stretch = tank_.layout().stretch() * tank_.layout().frame.cell;
  return static_cast<std::int64_t>(
      std::clamp<double>(std::ceil(time / stretch), 1, limits_.stretches));
}

// Against every estimate since one that is old enough for an echo to have come by.
void Settling::judgeChange() {
  const std::int64_t old =
      stretchesSoFar() - std::max(stretchesFor(limits_.crossing / 2), stretchesSoFar() / 8);
  while (estimates_.size() > 1 && estimates_[1].first <= old) estimates_.erase(estimates_.begin());
  if (!estimates_.empty() && estimates_.front().first <= old) {
    wave_.uncertainty = 0;
    for (const auto& [when, estimate] : estimates_)
      wave_.uncertainty = std::max(wave_.uncertainty, relativeChange(sequence_.sketch(), estimate));
  }
  estimates_.emplace_back(stretchesSoFar(), sequence_.sketch());
}

std::optional<SettledWave> Settling::advance(const std::stop_token& stop) {
  if (stretchesSoFar() < stretchesFor(gentleRise / wave_.frequency + limits_.crossing / 2)) {
    const Tank::Observer nobody = [](const TankState&) {};
    tank_.advance(state_, nobody, stop);
    return std::nullopt;
  }
  const std::int64_t window = stretchesFor(std::max(limits_.crossing / 6, 0.2 / wave_.frequency));
  sequence_.add(meanPhasors(tank_, state_, wave_, window * sequence_.span(), stop));
  judgeChange();
  if (wave_.uncertainty > limits_.tolerance && stretchesSoFar() < limits_.stretches)
    return std::nullopt;
  keepPhasors(tank_, sequence_.limit(), wave_);
  findRingModes(
      tank_.layout(),
      std::span(tones_.incidents).first(tank_.holdsIncident() ? tones_.incidents.size() : 0),
      wave_);
  return std::move(wave_);
}

}  // namespace farwave
