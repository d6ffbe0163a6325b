#include "field/spatial/settled.h"

#include <algorithm>
#include <glm/trigonometric.hpp>
#include <numbers>
#include <utility>

#include "field/response.h"
#include "field/spatial/pulse_response.h"
#include "math/arithmetic.h"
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
class PulsedScene : public SettledScene {
 public:
  PulsedScene(const Plan& plan, const EventQuery& query, std::span<const double> frequencies,
              const std::stop_token& stop)
      : plan_(plan), stepper_(plan, stop), places_(plan, stepper_, query) {
    std::vector<double> orders;
    for (int degree = 0; degree <= stepper_.layout().highestDegree; ++degree)
      orders.push_back(degree + 0.5);
    bessels_ = MacdonaldFunctions(orders);
    std::vector<double> rates(frequencies.begin(), frequencies.end());
    for (double& rate : rates) rate *= plan.units.duration();
    Plan centred = plan;
    std::vector<Voicing> voicings = takeVoicings(centred);
    for (Voicing& own : voicings) {
      if (rates.size() == 1)
        own.phase -= 2 * pi * std::fmod(rates[0] * std::exchange(own.delay, 0), 1);
    }
    for (const bool isSpread : {false, true}) addRuns(centred, voicings, isSpread, rates, stop);
  }

  std::unique_ptr<SettledReader> readerAt(double frequency) override;
  [[nodiscard]] double nodeSteps() const override { return stepper_.nodeSteps(); }
  [[nodiscard]] const Places& places() const { return places_; }

 private:
  class Reader;

  struct Run {
    Voicing voicing;
    PulseResponse response;
  };

  void addRuns(const Plan& centred, std::span<const Voicing> voicings, bool isSpread,
               std::span<const double> rates, const std::stop_token& stop) {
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
        runs_.push_back({first, PulseResponse(stepper_, centred, parts, places_, rates, stop)});
    }
  }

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
  Stepper stepper_;
  Places places_;
  std::vector<Run> runs_;
  MacdonaldFunctions bessels_;
  std::map<std::array<double, 3>, AlignedFloats> harmonics_;
  std::array<double, 3> latest_{};
};

// Its phasors are turned on to each event's time, so that their imaginary part is u.
class PulsedScene::Reader : public SettledReader {
 public:
  Reader(PulsedScene& scene, double frequency)
      : SettledReader(withPicked(scene.plan_), frequency),
        scene_(scene),
        rate_(frequency * plan().units.duration()),
        modes_(scene.stepper_.basis().modeCount()),
        real_(modes_ + scene.places_.count()),
        imaginary_(real_) {
    for (const auto& [voicing, response] : scene.runs_) {
      const AlignedFloats own = response.phasorsAt(rate_);
      const double gain = voicing.isSpread ? square(rate_) : 1;
      const std::complex<float> factor(std::polar(gain, voicing.phase) * turnAt(-voicing.delay));
      for (std::size_t i = 0; i < real_.size(); ++i) {
        real_[i] += factor.real() * own[i] - factor.imag() * own[own.size() / 2 + i];
        imaginary_[i] += factor.imag() * own[i] + factor.real() * own[own.size() / 2 + i];
      }
      loudest_ = std::max(loudest_, gain * response.loudest());
    }
  }

  [[nodiscard]] bool isInSolid(const Event& event) const override {
    return scene_.places_.indexOf(event) == Places::inSolid;
  }

  Complex valueAt(const Event& event) override {
    const int place = scene_.places_.indexOf(event);
    if (place == Places::inSolid) return 0;
    const Complex own = place >= 0 ? Complex(real_[modes_ + place], imaginary_[modes_ + place]) *
                                         turnAt(event.time())
                                   : outsideAt(event);
    return (own * plan().excitation.amplitude + planeWavesAt(event, place >= 0 ? INFINITY : 0)) *
           (std::isinf(event.radius) ? plan().units.radius : 1);
  }

  Complex velocityAt(const Event& /*event*/, Vec2 /*direction*/) override {
    throw Refusal({Code::NotInSpace});
  }

  [[nodiscard]] Samples findings() const override {
    Samples found;
    found.accuracy.cell = plan().cell;
    found.loudest = loudest_ * plan().excitation.amplitude;
    for (const Run& run : scene_.runs_) {
      if (run.response.uncertainty() > 0)
        found.accuracy.shortfall = {Code::StillSettling,
                                    {},
                                    {frequency(), 100 * run.response.uncertainty()},
                                    Advice::WaitLonger};
    }
    return found;
  }

 private:
  static Plan withPicked(Plan plan) {
    plan.scene = withOnlyEndless(std::move(plan.scene), *plan.options.steadyFrequency);
    return plan;
  }

  [[nodiscard]] Complex turnAt(double time) const {
    return std::polar(1.0, 2 * pi * std::fmod(rate_ * time, 1));
  }

  // Each degree goes out as its spherical Hankel function, which is a multiple of K(ikr).
  Complex outsideAt(const Event& event) {
    const CoreLayout& layout = scene_.stepper_.layout();
    const double ring = layout.extractionRadius * layout.frame.cell;
    if (std::exchange(radius_, event.radius) != event.radius)
      quotients_ = scene_.bessels_.quotients({0, -std::min(2 * pi * rate_ * event.radius, 1e100)},
                                             {0, -2 * pi * rate_ * ring});
    const AlignedFloats& harmonics = scene_.harmonicsTowards(event.unit());
    Complex sum = 0;
    for (int degree = 0, mode = 0;
         degree < std::ssize(quotients_) && std::norm(quotients_[degree]) > 1e-14; ++degree) {
      glm::vec2 own(0);
      for (const int end = mode + degree + 1; mode < end; ++mode) {
        const int sine = mode + modes_ / 2;
        own += harmonics[mode] * glm::vec2(real_[mode], imaginary_[mode]) +
               harmonics[sine] * glm::vec2(real_[sine], imaginary_[sine]);
      }
      sum += std::conj(quotients_[degree]) * Complex(own.x, own.y);
    }
    return sum * turnAt(event.retardedTime + ring) *
           (std::isinf(event.radius) ? ring : ring / event.radius);
  }

  PulsedScene& scene_;
  double rate_;
  int modes_;
  std::vector<float> real_;
  std::vector<float> imaginary_;
  double loudest_ = 0;
  double radius_ = 0;
  std::vector<Complex> quotients_;  // at that radius
};

std::unique_ptr<SettledReader> PulsedScene::readerAt(double frequency) {
  return std::make_unique<Reader>(*this, frequency);
}

}  // namespace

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
