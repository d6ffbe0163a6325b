#include "field/spatial/settled.h"

#include <algorithm>
#include <glm/trigonometric.hpp>
#include <numbers>
#include <numeric>
#include <utility>

#include "field/response.h"
#include "field/spatial/pulse_response.h"
#include "field/spatial/ringing.h"
#include "math/arithmetic.h"
#include "scene/body_geometry.h"
#include "scene/geometry.h"
#include "solver/tail/bessel.h"

namespace farwave::spatial {
namespace {

using Complex = std::complex<double>;
using std::numbers::pi;

// One endless source, which goes as e^(i·phase)·e^(2πif(t − delay)) in scene units.
struct Voicing {
  bool sounds = false;
  bool isSpread = false;  // a tone with a σ, whose force grows as f²
  double phase = 0;
  double delay = 0;
};

// By burstsOf. It moves the front of each plane wave to the centre.
std::vector<Voicing> takeVoicings(Plan& plan) {
  const Units& units = plan.units;
  const auto voicingOf = [&](const Burst& burst) {
    return Voicing{burst.isEndless() && burst.frequency == *plan.options.steadyFrequency, false,
                   glm::radians(burst.phase), burst.delay / units.duration()};
  };
  std::vector<Voicing> voicings;
  for (Source& source : plan.scene.sources) {
    if (burstOf(source) == nullptr) continue;
    Voicing& own = voicings.emplace_back(voicingOf(*burstOf(source)));
    if (const auto* tone = std::get_if<Tone>(&source)) own.isSpread = !tone->isPoint();
    if (auto* wave = std::get_if<PlaneWave>(&source)) {
      own.sounds = own.sounds && scattersPlaneWaves(plan.scene);
      own.delay -= incidentOf(*wave, units, 1).front;
      wave->through = units.center;
      wave->z = units.centerZ;
    }
  }
  for (const Obstacle& obstacle : plan.scene.obstacles) {
    if (obstacle.isDriven()) voicings.push_back(voicingOf(obstacle.burst));
  }
  return voicings;
}

// A pulse is real, and has one spectrum. So sources in quadrature take a run of their own, as do
// those that are spread.
class PulseRuns {
 public:
  // The frequencies are the user's.
  PulseRuns(Stepper& stepper, const Plan& plan, const Places& places,
            std::span<const double> frequencies, const std::stop_token& stop)
      : duration_(plan.units.duration()), width_(stepper.basis().modeCount() + places.count()) {
    if (plan.options.resonance) {
      resonance_ = shapeOfResonance(stepper, plan, places, stop);
      return;
    }
    std::vector<double> rates(frequencies.begin(), frequencies.end());
    for (double& rate : rates) rate *= duration_;
    Plan centred = plan;
    std::vector<Voicing> voicings = takeVoicings(centred);
    for (Voicing& own : voicings) {
      if (rates.size() == 1)
        own.phase -= 2 * pi * std::fmod(rates[0] * std::exchange(own.delay, 0), 1);
    }
    for (const bool isSpread : {false, true})
      addRuns(stepper, places, centred, voicings, isSpread, rates, stop);
  }

  [[nodiscard]] SettledPhasors phasorsAt(double frequency) const {
    if (resonance_) return *resonance_;
    SettledPhasors sum{frequency * duration_, {AlignedFloats(width_), AlignedFloats(width_)}};
    auto& [real, imaginary] = sum.parts;
    for (const auto& [voicing, response] : runs_) {
      const AlignedFloats own = response.phasorsAt(sum.frequency);
      const double gain = voicing.isSpread ? square(sum.frequency) : 1;
      const std::complex<float> factor(
          std::polar(gain, voicing.phase - 2 * pi * std::fmod(sum.frequency * voicing.delay, 1)));
      for (int i = 0; i < width_; ++i) {
        real[i] += factor.real() * own[i] - factor.imag() * own[own.size() / 2 + i];
        imaginary[i] += factor.imag() * own[i] + factor.real() * own[own.size() / 2 + i];
      }
      sum.loudest = std::max(sum.loudest, gain * response.loudest());
      if (response.uncertainty() > 0)
        sum.shortfall = {
            Code::StillSettling, {}, {frequency, 100 * response.uncertainty()}, Advice::WaitLonger};
    }
    return sum;
  }

 private:
  struct Run {
    Voicing voicing;
    PulseResponse response;
  };

  void addRuns(Stepper& stepper, const Places& places, const Plan& centred,
               std::span<const Voicing> voicings, bool isSpread, std::span<const double> rates,
               const std::stop_token& stop) {
    const auto belongs = [&](const Voicing& own) { return own.sounds && own.isSpread == isSpread; };
    Voicing first = std::ranges::min(
        voicings, {}, [&](const Voicing& own) { return belongs(own) ? own.delay : infinity; });
    for (int quarter = 0; quarter < 2; ++quarter, first.phase += pi / 2) {
      std::vector<PulseResponse::Part> parts;
      for (const Voicing& own : voicings) {
        const double share = belongs(own) ? std::cos(own.phase - first.phase) : 0;
        parts.push_back(std::abs(share) > 1e-9 ? PulseResponse::Part{share, own.delay - first.delay}
                                               : PulseResponse::Part{});
      }
      if (std::ranges::any_of(parts,
                              [](const PulseResponse::Part& part) { return part.amplitude != 0; }))
        runs_.push_back({first, PulseResponse(stepper, centred, parts, places, rates, stop)});
    }
  }

  double duration_;
  int width_;
  std::vector<Run> runs_;
  std::optional<SettledPhasors> resonance_;  // in place of those
};

class PulsedScene : public SettledScene {
 public:
  PulsedScene(const Plan& plan, const EventQuery& query, std::span<const double> frequencies,
              const std::stop_token& stop)
      : plan_(plan),
        gridded_(planOfStepper(plan)),
        stepper_(gridded_, stop),
        places_(plan, stepper_, query),
        runs_(stepper_, plan, places_, frequencies, stop) {}

  std::unique_ptr<SettledReader> readerAt(double frequency) override;
  [[nodiscard]] double nodeSteps() const override { return stepper_.nodeSteps(); }
  [[nodiscard]] const Places& places() const { return places_; }

 private:
  class Reader;

  // Kept for the next frequency, while they take little memory.
  const AlignedFloats& harmonicsTowards(Vec3 unit) {
    constexpr std::size_t mostFloats = 5e7;
    if (harmonics_.size() * stepper_.basis().modeCount() > mostFloats) harmonics_.erase(latest_);
    const auto [entry, isNew] =
        harmonics_.try_emplace({unit.x, unit.y, unit.z}, stepper_.basis().modeCount());
    if (isNew) stepper_.basis().evaluate(unit, entry->second), latest_ = entry->first;
    return entry->second;
  }

  const Plan& plan_;
  Plan gridded_;
  Stepper stepper_;
  Places places_;
  PulseRuns runs_;
  std::map<std::array<double, 3>, AlignedFloats> harmonics_;
  std::array<double, 3> latest_{};
};

// Its phasors are turned on to each event's time, so that their imaginary part is u.
class PulsedScene::Reader : public SettledReader {
 public:
  Reader(PulsedScene& scene, double frequency)
      : SettledReader(withPicked(scene.plan_), frequency),
        scene_(scene),
        modes_(scene.stepper_.basis().modeCount()),
        phasors_(scene.runs_.phasorsAt(frequency)) {}

  [[nodiscard]] bool isInSolid(const Event& event) const override {
    return scene_.places_.indexOf(event) == Places::inSolid;
  }

  Complex valueAt(const Event& event) override {
    const int place = scene_.places_.indexOf(event);
    if (place == Places::inSolid) return 0;
    const Complex own =
        place >= 0 ? Complex(phasorOf(modes_ + place)) * turnAt(event.time()) : outsideAt(event);
    return (own * plan().excitation.amplitude + planeWavesAt(event, place >= 0 ? INFINITY : 0)) *
           (std::isinf(event.radius) ? plan().units.radius : 1);
  }

  // The step is long enough for the series outside, whose terms are floats.
  Complex velocityAt(const Event& event, Vec3 along) override {
    const int place = scene_.places_.indexOf(event);
    if (place == Places::inSolid) return 0;
    const Units& units = plan().units;
    const Vec3 direction = units.axes * along;
    const double step = std::min(0.002 / phasors_.frequency, surfaceTolerance / 2);
    const double amplitude = plan().excitation.amplitude;
    Complex slope = 0;
    for (int axis = 0; axis < 3 && place >= 0; ++axis) {
      const int row = modes_ + scene_.places_.slopeOf(place, axis);
      slope += Complex(phasorOf(row)) * amplitude * direction[axis] /
               scene_.stepper_.layout().frame.cell;
    }
    for (const double side : {-step, step}) {
      const Event beside = Event::inSpace(event.place() + side * direction, 0);
      slope += (place >= 0 ? planeWavesAt(beside, INFINITY)
                           : planeWavesAt(beside, 0) + outsideAt(beside) * amplitude) /
               (2 * side);
    }
    const int medium = mediumIndexAt(plan().scene, units.userFromPlace(event.place()));
    return slope / Complex(0, -2 * pi * phasors_.frequency *
                                  (medium < 0 ? 1 : plan().scene.media[medium].density));
  }

  [[nodiscard]] Samples findings() const override {
    Samples found;
    found.accuracy.cell = plan().cell;
    found.accuracy.shortfall = phasors_.shortfall;
    found.loudest = phasors_.loudest * plan().excitation.amplitude;
    return found;
  }

 private:
  static Plan withPicked(Plan plan) {
    if (plan.options.resonance) return plan;
    plan.scene = withOnlyEndless(std::move(plan.scene), *plan.options.steadyFrequency);
    return plan;
  }

  [[nodiscard]] Complex turnAt(double time) const {
    return std::polar(1.0, 2 * pi * std::fmod(phasors_.frequency * time, 1));
  }

  [[nodiscard]] std::complex<float> phasorOf(int index) const {
    return {phasors_.parts[0][index], phasors_.parts[1][index]};
  }

  Complex outsideAt(const Event& event) {
    const CoreLayout& layout = scene_.stepper_.layout();
    const double ring = layout.extractionRadius * layout.frame.cell;
    if (std::exchange(radius_, event.radius) != event.radius)
      factors_ = outgoingFactors(layout, phasors_.frequency, event.radius);
    const AlignedFloats& harmonics = scene_.harmonicsTowards(event.unit());
    Complex sum = 0;
    for (int degree = 0, mode = 0;
         degree < std::ssize(factors_) && std::norm(factors_[degree]) > 1e-14; ++degree) {
      std::complex<float> own = 0;
      for (const int end = mode + degree + 1; mode < end; ++mode) {
        const int sine = mode + modes_ / 2;
        own += harmonics[mode] * phasorOf(mode) + harmonics[sine] * phasorOf(sine);
      }
      sum += factors_[degree] * Complex(own);
    }
    return sum * turnAt(event.retardedTime + ring) *
           (std::isinf(event.radius) ? ring : ring / event.radius);
  }

  PulsedScene& scene_;
  int modes_;
  SettledPhasors phasors_;
  double radius_ = 0;
  std::vector<Complex> factors_;  // at that radius
};

std::unique_ptr<SettledReader> PulsedScene::readerAt(double frequency) {
  return std::make_unique<Reader>(*this, frequency);
}

}  // namespace

SettledPhasors settledPhasors(Stepper& stepper, const Plan& plan, const Places& places,
                              const std::stop_token& stop) {
  const double frequency = plan.options.steadyFrequency.value();
  return PulseRuns(stepper, plan, places, {&frequency, 1}, stop).phasorsAt(frequency);
}

// Each degree goes out as its spherical Hankel function, which is a multiple of K(ikr).
std::vector<Complex> outgoingFactors(const CoreLayout& layout, double frequency, double radius) {
  std::vector<double> orders(layout.highestDegree + 1);
  std::iota(orders.begin(), orders.end(), 0.5);
  const double rate = 2 * pi * frequency;
  std::vector<Complex> factors = MacdonaldFunctions(orders).quotients(
      {0, -std::min(rate * radius, 1e100)},
      {0, -rate * layout.extractionRadius * layout.frame.cell});
  for (Complex& factor : factors) factor = std::conj(factor);
  return factors;
}

std::unique_ptr<SettledScene> settledScene(const Plan& plan, const EventQuery& query,
                                           std::span<const double> frequencies,
                                           const std::stop_token& stop) {
  return std::make_unique<PulsedScene>(plan, query, frequencies, stop);
}

Samples sampleSettled(const Plan& plan, const EventQuery& query, const std::stop_token& stop) {
  const double frequency = plan.options.steadyFrequency.value();
  PulsedScene scene(plan, query, {&frequency, 1}, stop);
  const std::unique_ptr<SettledReader> reader = scene.readerAt(frequency);
  Samples samples = reader->findings();
  samples.warnings = scene.places().warningsOfSolids(query);
  samples.accuracy.nodeSteps = scene.nodeSteps();
  for (std::size_t i = 0; i < query.count; ++i) {
    const Event event = query.eventAt(i);
    samples.values.push_back(reader->valueAt(event).imag() /
                             (std::isinf(event.radius) ? plan.units.radius : 1));
  }
  return samples;
}

}  // namespace farwave::spatial
