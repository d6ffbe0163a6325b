#include "solver/steady/settle.h"

#include <algorithm>
#include <numbers>
#include <utility>

#include "math/arithmetic.h"
#include "platform/parallel.h"
#include "scene/edge_wave.h"
#include "solver/planning/cost.h"

namespace farwave {
namespace {

// In cycles. A slow start rings few other frequencies.
constexpr double gentleRise = 3;
constexpr int watchedNodes = 2000;
constexpr double bytesForTerms = 8e7;

// The same settled wave, from tones that all start at once.
Emitters startedTogether(Emitters tones) {
  const auto restart = [](Burst& burst, double earlier) {
    burst.phase -= 360 * std::fmod(burst.frequency * (burst.delay + earlier), 1);
    burst.delay = 0;
  };
  for (ForcingTerm& forcingTerm : tones.forcingTerms) {
    restart(forcingTerm.burst, 0);
    forcingTerm.rise = gentleRise;
  }
  for (DrivenSurface& surface : tones.surfaces) {
    restart(surface.term.burst, 0);
    surface.term.rise = gentleRise;
  }
  for (Incident& wave : tones.incidents) {
    restart(wave.burst, -1 - wave.front);
    wave.front = -1;
    wave.rise = gentleRise;
    if (wave.edge) wave.edge = std::make_shared<const EdgeWave>(wave.burst, 0, wave.rise);
  }
  return tones;
}

// Spread by the golden ratio, so that they line up with no wave.
std::vector<int> nodesToWatch(const CoupledStepper& stepper) {
  std::vector<int> nodes;
  for (const Components::NodeRun& run : stepper.runs()) {
    for (int node = run.begin;
         node < run.end && stepper.grid().components().canSettle(run.component); ++node)
      nodes.push_back(node);
  }
  std::vector<int> watched(watchedNodes);
  for (int i = 0; i < watchedNodes; ++i)
    watched[i] = nodes[floorToInt(std::fmod(i * std::numbers::phi, 1) * std::ssize(nodes))];
  std::ranges::sort(watched);
  return watched;
}

int affordableTerms(const CoupledStepper& stepper) {
  const double termBytes =
      sizeof(std::complex<float>) * static_cast<double>(stepper.grid().nodeCount());
  return 2 * floorToInt(std::clamp(bytesForTerms / termBytes / 2, 3.0, 16.0));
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

void keepPhasors(const CoupledStepper& stepper, const Extrapolation::Term& phasors,
                 TimeHarmonicWave& wave) {
  const Components& components = stepper.grid().components();
  wave.real = wave.imaginary = NodeField(stepper.grid().nodeCount(), stepper.layout().frame.side);
  for (const Components::NodeRun& run : components.runs()) {
    const bool settles = components.canSettle(run.component);
    bool sounds = false;
    for (int node = run.begin; node < run.end; ++node) {
      sounds = sounds || phasors[node] != 0.0F;
      if (!settles) continue;
      wave.real[node] = phasors[node].real();
      wave.imaginary[node] = phasors[node].imag();
    }
    if (sounds && !settles && std::ranges::count(wave.restlessComponents, run.component) == 0)
      wave.restlessComponents.push_back(run.component);
  }
}

}  // namespace

SettleLimits settleLimitsOf(Plan plan, std::int64_t slabs) {
  plan.options.effort = std::max(1.0, plan.options.effort);
  // The wave from an edge settles as a power of the time, so its change understates its error.
  const bool hasEdge = std::ranges::any_of(
      plan.incidents, [](const Incident& wave) { return wave.edge != nullptr; });
  return {plan.ringDownAmplitude / (hasEdge ? 4 : 1),
          2 * plan.scene.waveSpeed / plan.speeds.slowest,
          std::max<std::int64_t>(slabs, affordableSlabs(plan)) * CoreLayout(plan).intervalsPerSlab};
}

std::optional<Diagnostic> shortfallOf(const TimeHarmonicWave& wave, const Plan& plan) {
  if (wave.uncertainty <= std::max(plan.ringDownAmplitude, plan.tolerance / 3)) return std::nullopt;
  return {{Code::StillSettling,
           {},
           {wave.frequency / plan.units.duration(), 100 * wave.uncertainty},
           Advice::WaitLonger}};
}

// With δ = ωΔt and u + iq = U·e^(−iωt):  v = (1 − cos δ)·u + sin δ·q
Demodulator::Demodulator(const TimeHarmonicWave& wave, const CoreLayout& layout,
                         std::int64_t level) {
  const double step = layout.timeStep * layout.frame.cell;
  const double delta = 2 * std::numbers::pi * wave.frequency * step;
  const std::complex<double> turn = wave.turnAt(level * step);
  toU_ = turn;
  toV_ = turn * std::complex(2 * square(std::sin(delta / 2)), -std::sin(delta));
  fromU_ = std::conj(turn) * std::complex(1.0, -std::tan(delta / 2));
  fromV_ = std::conj(turn) * std::complex(0.0, 1 / std::sin(delta));
}

Settling::Settling(CoupledStepper& stepper, Emitters tones, double frequency,
                   const SettleLimits& limits)
    : stepper_(stepper),
      limits_(limits),
      tones_(startedTogether(std::move(tones))),
      wave_{frequency, stepper.layout().frame.units.space},
      state_(stepper.stateWith(tones_)),
      sequence_(nodesToWatch(stepper), affordableTerms(stepper)) {
  wave_.uncertainty = 1;
}

std::int64_t Settling::intervalsSoFar() const {
  return state_.level / stepper_.layout().stepsPerInterval();
}

std::int64_t Settling::intervalsFor(double time) const {
  const double interval = stepper_.layout().interval() * stepper_.layout().frame.cell;
  return static_cast<std::int64_t>(
      std::clamp<double>(std::ceil(time / interval), 1, limits_.intervals));
}

// Against every estimate since one that is old enough for an echo to have come by.
void Settling::judgeChange() {
  const std::int64_t old =
      intervalsSoFar() - std::max(intervalsFor(limits_.crossing / 2), intervalsSoFar() / 8);
  while (estimates_.size() > 1 && estimates_[1].first <= old) estimates_.erase(estimates_.begin());
  if (!estimates_.empty() && estimates_.front().first <= old) {
    wave_.uncertainty = 0;
    for (const auto& [when, estimate] : estimates_)
      wave_.uncertainty = std::max(wave_.uncertainty, relativeChange(sequence_.sketch(), estimate));
  }
  estimates_.emplace_back(intervalsSoFar(), sequence_.sketch());
}

void Settling::addToMean(float share) {
  mean_.resize(stepper_.grid().nodeCount());
  const Demodulator demodulator(wave_, stepper_.layout(), state_.level);
  parallelRows({0, stepper_.grid().nodeCount()}, [&](Rows nodes) {
    for (int node = nodes.begin; node < nodes.end; ++node)
      mean_[node] += share * demodulator.phasorOf(state_.fields.u[node], state_.fields.v[node]);
  });
}

std::optional<TimeHarmonicWave> Settling::advance(const std::stop_token& stop) {
  const CoupledStepper::Observer nobody = [](const StepperState&) {};
  stepper_.advance(state_, nobody, stop);
  stepper_.trim(state_);
  if (intervalsSoFar() <= intervalsFor(gentleRise / wave_.frequency + limits_.crossing / 2))
    return std::nullopt;
  const std::int64_t window =
      sequence_.span() * intervalsFor(std::max(limits_.crossing / 6, 0.2 / wave_.frequency));
  addToMean(1.0F / static_cast<float>(window));
  if (++intervalsInMean_ < window) return std::nullopt;
  intervalsInMean_ = 0;
  sequence_.add(std::exchange(mean_, {}));
  judgeChange();
  if (wave_.uncertainty > limits_.tolerance && intervalsSoFar() < limits_.intervals)
    return std::nullopt;
  keepPhasors(stepper_, sequence_.limit(), wave_);
  Extraction ring(stepper_.layout(), stepper_.interpolant());
  wave_.findRingModes(
      stepper_.layout(), ring,
      std::span(tones_.incidents).first(stepper_.holdsIncident() ? tones_.incidents.size() : 0));
  return std::move(wave_);
}

}  // namespace farwave
