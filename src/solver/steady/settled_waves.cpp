#include "solver/steady/settled_waves.h"

#include <numbers>

#include "math/arithmetic.h"
#include "platform/stopped.h"
#include "solver/planning/cost.h"
#include "solver/problem/incident_waves.h"
#include "solver/steady/pole_search.h"
#include "solver/steady/settle.h"
#include "solver/steady/subspace.h"
#include "solver/steady/tone_loads.h"

namespace farwave {
namespace {

constexpr double twoPi = 2 * std::numbers::pi;
constexpr int fieldsInFocus = 56;

Emitters tonesOf(const Plan& plan, double frequency, const CoreLayout& layout) {
  return Emitters(plan.scene, plan.units, 0, plan.excitation.amplitude, layout.frame.cell)
      .endlessTones(frequency * plan.units.duration(), {-infinity, infinity});
}

double bytesToFactorise(const Plan& plan) {
  return Helmholtz::bytesFor(CoreLayout(plan)) + static_cast<double>(plan.cost.solveBytes);
}

class SteppedWaves : public SettledWaves {
 public:
  SteppedWaves(const Plan& plan, const std::stop_token& stop) : stepper_(plan, stop) {}

  CoreGrid& core() override { return stepper_.core(); }
  [[nodiscard]] double nodeSteps() const override { return stepper_.nodeSteps(); }

  TimeHarmonicWave waveOf(const Plan& plan, double frequency,
                          const std::stop_token& stop) override {
    Settling settling(stepper_, tonesOf(plan, frequency, stepper_.layout()),
                      frequency * plan.units.duration(), settleLimitsOf(plan, plan.slabLimit));
    std::optional<TimeHarmonicWave> wave;
    while (!wave) wave = settling.advance(stop);
    return std::move(*wave);
  }

 private:
  CoupledStepper stepper_;
};

class FactorisedWaves : public SettledWaves {
 public:
  FactorisedWaves(const Plan& plan, const std::stop_token& stop)
      : core_(plan, CoreGrid::Use::Factorising, stop),
        perHertz_(twoPi * core_.layout.frame.duration()),
        equation_(core_,
                  plan.options.resonance ? Unknowns::Rooms::All : Unknowns::Rooms::ThatSettle,
                  perHertz_ * settledFrequencies(plan).back()),
        values_(plan, core_.grid, equation_.samples()),
        extraction_(core_.layout, core_.interpolant),
        precision_(plan.ringDownAmplitude / 10) {}

  CoreGrid& core() override { return core_; }
  [[nodiscard]] double nodeSteps() const override { return equation_.nodeSteps(); }

  // The ring must stay near a polynomial, and the resonances few.
  [[nodiscard]] double reachFrom(double frequency) const override {
    constexpr double mostResonances = 24;
    return std::min(
        {0.4 * frequency, 2.5 * core_.layout.frame.cell / perHertz_,
         mostResonances / equation_.densityOfModesAt(perHertz_ * frequency) / perHertz_});
  }

  void release() override {
    space_.reset();
    equation_.release();
  }

  void focusOn(Vec2 frequencies) override {
    focus_ = frequencies;
    space_.reset();
  }

  TimeHarmonicWave waveOf(const Plan& plan, double frequency,
                          const std::stop_token& stop) override {
    if (plan.options.resonance) return shapeOf(plan, frequency, stop);
    const Emitters tones = tonesOf(plan, frequency, core_.layout);
    const Helmholtz::Tuning tuning = equation_.tunedTo(perHertz_ * frequency);
    const bool faint = scattersFaintly(plan);
    const ToneLoads loads(core_, equation_, tuning, tones, values_, faint);
    const bool isInFocus = frequency >= focus_[0] && frequency <= focus_[1];
    const Eigen::VectorXcd solution = loads.load().isZero(0) ? loads.load()
                                      : isInFocus ? solveInFocus(tuning, loads.load(), stop)
                                                  : solveAfresh(tuning, loads.load(), stop);
    TimeHarmonicWave wave =
        waveFrom(loads.phasorsOf(solution), frequency,
                 std::span(tones.incidents).first(faint ? 0 : tones.incidents.size()));
    wave.restlessComponents = loads.restlessComponents();
    wave.surfaceImpedance = impedanceOf(tones, wave);
    return wave;
  }

  std::vector<Pole> poles(const Plan& plan, Vec2 frequencies, const std::stop_token& stop) {
    return polesOf(equation_, perHertz_ * frequencies,
                   perHertz_ * depthOfPolesAt(plan, frequencies[1]), stop);
  }
  [[nodiscard]] double perHertz() const { return perHertz_; }

 private:
  Eigen::VectorXcd solveAfresh(const Helmholtz::Tuning& tuning, const Eigen::VectorXcd& load,
                               const std::stop_token& stop) {
    space_.reset();
    equation_.factorise(tuning, stop);
    Eigen::VectorXcd x = equation_.solve(load);
    for (int round = 0; round < 4; ++round) {
      const Eigen::VectorXcd residual = load - equation_.productOf(tuning, x);
      if (residual.norm() <= 1e-8 * load.norm()) break;
      x += equation_.solve(residual);
    }
    return x;
  }

  // The answer is the best mix of the fields so far. While its residual matters, what the factors
  // make of that becomes a further field.
  Eigen::VectorXcd solveInFocus(const Helmholtz::Tuning& tuning, const Eigen::VectorXcd& load,
                                const std::stop_token& stop) {
    if (!space_) {
      constexpr int count = 6;
      const double middle = perHertz_ * (focus_[0] + focus_[1]) / 2;
      std::vector<std::complex<double>> nodes(count);
      for (int i = 0; i < count; ++i)
        nodes[i] =
            middle + (perHertz_ * focus_[1] - middle) * std::cos(twoPi / 2 * (i + 0.5) / count);
      equation_.factorise(equation_.tunedTo(middle), stop);
      space_.emplace(equation_, nodes, fieldsInFocus);
    }
    Eigen::VectorXcd x = Eigen::VectorXcd::Zero(load.size());
    Eigen::VectorXcd residual = load;
    for (int round = 0; round < 2 * fieldsInFocus; ++round) {
      throwIfStopped(stop);
      if (space_->size() > 0) {
        x += space_->fieldOf(solveSmall(space_->matrixOf(space_->weightsAt(tuning.frequency)),
                                        space_->projected(residual)));
        residual = load - equation_.productOf(tuning, x);
        if (magnification_ * residual.norm() <= precision_ * x.norm()) return x;
      }
      if (space_->isFull()) {
        equation_.factorise(tuning, stop);
        space_->clear();
        space_->add(x);
      }
      const Eigen::VectorXcd correction = equation_.solve(residual);
      magnification_ = std::max(magnification_ / 2, correction.norm() / residual.norm());
      space_->add(correction);
    }
    return solveAfresh(tuning, load, stop);
  }

  // It is real and 1 where it is greatest.
  TimeHarmonicWave shapeOf(const Plan& plan, double frequency, const std::stop_token& stop) {
    const Vec2 range = frequency + Vec2(-0.25, 0.25) * widestSearchFrom(plan, frequency);
    const std::vector<Pole> found = poles(plan, range, stop);
    if (found.empty()) throw Refusal({Code::NoResonanceNear, {}, {range[0], range[1]}});
    const Helmholtz::Tuning tuning = equation_.tunedTo(perHertz_ * frequency);
    Eigen::VectorXcd phasors =
        ToneLoads(core_, equation_, tuning, {}, values_, false).phasorsOf(found.front().field);
    const std::vector<int>& nodes = equation_.unknowns().nodeOfRow;
    std::complex<double> peak = 0;
    int room = 0;
    for (int row = 0; row < phasors.size(); ++row) {
      // A node beyond a wall only continues the field.
      if (core_.grid.conductanceOf(nodes[row]) == 0 || std::norm(phasors[row]) <= std::norm(peak))
        continue;
      peak = phasors[row];
      room = core_.grid.components().componentOf(nodes[row]);
    }
    // Other rooms hold only what the search left there.
    for (int row = 0; row < phasors.size(); ++row) {
      if (core_.grid.components().componentOf(nodes[row]) != room) phasors[row] = 0;
    }
    return waveFrom(phasors / peak, frequency, {});
  }

  TimeHarmonicWave waveFrom(const Eigen::VectorXcd& phasors, double frequency,
                            std::span<const Incident> held) {
    const GridFrame& frame = core_.layout.frame;
    TimeHarmonicWave wave{frequency * frame.units.duration(),
                          frame.units.space,
                          {core_.grid.nodeCount(), frame.side},
                          {core_.grid.nodeCount(), frame.side}};
    for (int node = 0; node < core_.grid.nodeCount(); ++node) {
      const int row = equation_.unknowns().rowOfNode[node];
      if (row < 0 || row >= phasors.size()) continue;
      wave.real[node] = static_cast<float>(phasors[row].real());
      wave.imaginary[node] = static_cast<float>(phasors[row].imag());
    }
    wave.findRingModes(core_.layout, extraction_, held);
    return wave;
  }

  // The velocity is ∂u/∂n over iωρ, and the impedance ∮u·v̄ over ∮|v|².
  [[nodiscard]] std::optional<std::complex<double>> impedanceOf(
      const Emitters& tones, const TimeHarmonicWave& wave) const {
    std::complex<double> work = 0;
    double motion = 0;
    for (const auto& [obstacle, term] : tones.surfaces) {
      for (const auto& [index, value, meanSquare] : values_.patternOf(obstacle)) {
        const WallSample& sample = equation_.samples()[index];
        if (core_.grid.walls().conditions()[sample.condition].kind != Boundary::Hard)
          return std::nullopt;
        for (const auto& [node, weight] : sample.loadOfValue()) {
          work += weight * sample.width * value * std::conj(phasorOf(term.burst)) *
                  std::complex<double>(wave.real[node], wave.imaginary[node]);
          motion += weight * sample.width * sample.conductance * meanSquare;
        }
      }
    }
    if (motion == 0) return std::nullopt;
    return std::complex(0.0, twoPi * wave.frequency * core_.layout.frame.cell) * work / motion;
  }

  CoreGrid core_;
  double perHertz_;  // ω in the grid's units, for a frequency of 1 in the user's
  Helmholtz equation_;
  WallValues values_;
  Extraction extraction_;
  double precision_;
  Vec2 focus_{0, 0};
  std::optional<Subspace> space_;
  double magnification_ = 0;  // of a residual, by the factors
};

void requireRoomForPoles(const Plan& plan) {
  constexpr double megabyte = 1 << 20;
  // The fields take about as much again as the factors.
  const double bytes = 2 * bytesToFactorise(plan);
  if (bytes <= memoryLimitOf(plan.options)) return;
  throw Refusal({Code::TooMuchMemory,
                 {},
                 {0, bytes / megabyte, memoryLimitOf(plan.options) / megabyte},
                 Advice::MoreMemory});
}

}  // namespace

int roomForSettledWaves(const Plan& plan) {
  if (plan.units.space == Space::Full) return 1;
  return std::max(
      1, floorToInt(std::min(memoryLimitOf(plan.options) / 8 / bytesToFactorise(plan), 1e3)));
}

bool isFactorised(const Plan& plan) {
  // Stepping takes a thirtieth of the memory, and is as quick unless the scene rings.
  constexpr double mostBytes = 1.6e9;
  if (plan.units.space == Space::Full) return false;
  return plan.options.resonance ||
         bytesToFactorise(plan) <= std::min(mostBytes * std::max(1.0, plan.options.effort),
                                            memoryLimitOf(plan.options) / 2);
}

std::unique_ptr<SettledWaves> settledWavesOf(const Plan& plan, const std::stop_token& stop) {
  if (plan.options.resonance) requireRoomForPoles(plan);
  return refusingAsDrawn(plan, [&]() -> std::unique_ptr<SettledWaves> {
    if (isFactorised(plan)) return std::make_unique<FactorisedWaves>(plan, stop);
    return std::make_unique<SteppedWaves>(plan, stop);
  });
}

double depthOfPolesAt(const Plan& plan, double frequency) {
  return std::min(1 / (twoPi * plan.units.duration()), frequency / 4);
}

double widestSearchFrom(const Plan& plan, double frequency) {
  constexpr double mostResonances = 20;
  const double depth = depthOfPolesAt(plan, frequency);
  const double density = square(twoPi * plan.units.radius / plan.speeds.slowest) * frequency / 2;
  return std::clamp(mostResonances / density, depth, 1.6 * depth);
}

PoleList polesBetween(const Plan& plan, Vec2 frequencies, const std::stop_token& stop) {
  requireRoomForPoles(plan);
  PoleList list;
  refusingAsDrawn(plan, [&] {
    FactorisedWaves waves(plan, stop);
    for (const Pole& pole : waves.poles(plan, frequencies, stop))
      list.frequencies.push_back(pole.frequency / waves.perHertz());
    list.nodeSteps = waves.nodeSteps();
  });
  return list;
}

}  // namespace farwave
