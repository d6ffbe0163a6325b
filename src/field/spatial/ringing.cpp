#include "field/spatial/ringing.h"

#include <algorithm>
#include <numbers>
#include <random>

#include "field/spatial/harmonic_inversion.h"
#include "math/arithmetic.h"
#include "platform/stopped.h"
#include "scene/body_geometry.h"
#include "solver/planning/cost.h"
#include "solver/spatial/interpolant.h"
#include "solver/spatial/stepper.h"

namespace farwave::spatial {
namespace {

using std::numbers::pi;

constexpr int kickCount = 48;
constexpr int receiverCount = 320;
constexpr std::size_t mostTransients = 6;
// There a kick is below float's rounding.
constexpr double sigmasInKick = 5.5;
// The resolution, times this, is the width of a window of frequencies.
constexpr double binsInWindow = 24;
// A decay that is less than this Q's is lost in the rounding.
constexpr double highestFiniteQ = 1e5;

// Seeded places in the fluid. Every other one is within a body's convex hull, where a narrow cavity
// or a pipe would else be missed.
class PlaceSampler {
 public:
  explicit PlaceSampler(const Plan& plan) : plan_(plan) {
    const auto addHull = [&](const Body& body) {
      if (std::holds_alternative<HalfSpace>(body)) return;
      std::vector<Sphere>& hull = hulls_.emplace_back();
      forEachBall(body, [&](const Sphere& ball) { hull.push_back(ball); });
    };
    for (const Obstacle& obstacle : plan.scene.obstacles) addHull(*obstacle.body);
    for (const Medium& medium : plan.scene.media) addHull(*medium.body);
  }

  std::vector<Vec3> take(int count) {
    constexpr int triesForEach = 100;
    std::vector<Vec3> places;
    for (int i = 0; i < triesForEach * count && std::ssize(places) < count; ++i) {
      const Vec3 place = i % 2 == 0 && !hulls_.empty() ? inHull(hulls_[random_() % hulls_.size()])
                                                       : plan_.units.userFromPlace(inBall());
      if (clearanceAt(plan_.scene, place, plan_.cell) > plan_.cell / 10) places.push_back(place);
    }
    return places;
  }

  // From 0 to 1. The standard distributions differ from one library to the next.
  double uniform() { return (random_() + 0.5) / (1.0 + std::mt19937::max()); }

 private:
  Vec3 inBall() {
    for (;;) {
      const Vec3 place = 2.0 * Vec3{uniform(), uniform(), uniform()} - 1.0;
      if (glm::length(place) < 1) return place;
    }
  }

  Vec3 inHull(const std::vector<Sphere>& hull) {
    Vec3 sum(0);
    double total = 0;
    for (int corner = 0; corner < 4; ++corner) {
      const Sphere& ball = hull[random_() % hull.size()];
      const double weight = square(uniform());
      sum += weight * (ball.center + ball.radius * glm::normalize(inBall()));
      total += weight;
    }
    return sum / total;
  }

  const Plan& plan_;
  std::vector<std::vector<Sphere>> hulls_;
  std::mt19937 random_{1};
};

Plan flooded(Plan plan) {
  for (const Vec3 place : PlaceSampler(plan).take(receiverCount))
    plan.scene.sources.emplace_back(Tone{Vec2(place), 0, 1, {}, {}, place.z});
  return plan;
}

// Times and frequencies are in scene units.
class Ringing {
 public:
  // The stepper is that of the flooded plan.
  Ringing(Stepper& stepper, const Plan& plan, Vec2 band, int receivers, const std::stop_token& stop)
      : plan_(plan),
        band_(band),
        stop_(stop),
        sampler_(plan),
        stepper_(stepper),
        intervalsLeft_(std::max(plan.slabLimit, affordableSlabs(plan))),
        // At the ends of the band its spectrum has fallen to e⁻². While a longer one sounded, the
        // modes that fade quickly would be lost.
        sigma_(std::min(2 / (pi * (band[1] - band[0])), std::max(0.4, 1 / (pi * band[1])))) {
    // No alias of what a kick holds may fall into the band.
    const double rate = (band[0] + band[1]) / 2 + sigmasInKick / (2 * pi * sigma_) + band[1];
    const int sample = stepper_.layout().stepsPerSample;
    stride_ =
        sample * std::max(1, floorToInt(1 / std::max(rate, 4 * band[1]) / stepper_.timeOf(sample)));
    for (const Vec3 place : sampler_.take(receivers))
      receivers_.emplace_back(stepper_.grid(), stepper_.grid().lattice().fromUser(place));
  }

  [[nodiscard]] bool hasWorkLeft() const { return intervalsLeft_ > 0; }
  [[nodiscard]] double nodeSteps() const { return stepper_.nodeSteps(); }

  // It ends early once the wave has faded into the rounding. Given places, it returns a row for
  // each of the transient's: the ring's modes, and then the places.
  std::vector<std::vector<float>> listen(double duration, const Places* places = nullptr) {
    constexpr double faded = 1e-5;
    constexpr std::size_t leastRows = 16;
    const double silence = 2 * sigmasInKick * sigma_;
    // A standing wave has one shape for both its phases, so u alone would fit any frequency.
    Transient transient{2 * receivers_.size()};
    const double perStep = 2 * pi * band_[1] * stepper_.timeOf(1);
    double peak = 0;
    double heard = silence;
    std::vector<std::vector<float>> rows;
    stepper_.start(kicked(), 0, stop_);
    const auto record = [&] {
      if (stepper_.level() % stride_ != 0) return;
      for (const Receiver& receiver : receivers_) {
        const double value = receiver.read(stepper_.fields().u);
        peak = std::max(peak, std::abs(value));
        if (std::abs(value) > faded * peak) heard = std::max(heard, stepper_.time());
        if (stepper_.time() >= silence)
          transient.readings.insert(transient.readings.end(),
                                    {value, receiver.read(stepper_.fields().v) / perStep});
      }
      if (places != nullptr && stepper_.time() >= silence) rows.push_back(rowOf(*places));
    };
    for (; transient.rows() < leastRows ||
           (hasWorkLeft() && stepper_.time() < std::min(silence + duration, heard + silence));
         --intervalsLeft_) {
      const std::size_t known = rows.size();
      stepper_.advance(record, stop_);
      addRingModes(std::span(rows).subspan(known));
    }
    if (transients_.size() == mostTransients) transients_.erase(transients_.begin());
    transients_.push_back(std::move(transient));
    return rows;
  }

  // In the last transient.
  [[nodiscard]] RitzVector vectorOf(std::complex<double> frequency) const {
    const double spacing = stepper_.timeOf(stride_);
    RitzVector vector = ritzVectorOf(transients_.back(), frequency * spacing);
    vector.residual /= spacing;
    return vector;
  }
  [[nodiscard]] const Transient& latest() const { return transients_.back(); }

  // One over the length of the longest transient.
  [[nodiscard]] double resolution() const {
    return 1 / (stepper_.timeOf(stride_) *
                std::ranges::max_element(transients_, {}, &Transient::rows)->rows());
  }

  [[nodiscard]] std::vector<RitzPole> polesIn(Vec2 range) const {
    const double spacing = stepper_.timeOf(stride_);
    const int windows = ceilToInt((range[1] - range[0]) / resolution() / binsInWindow);
    // They overlap, so that no pole slips between two.
    const auto edgeAt = [&](double index) {
      return spacing * std::lerp(range[0], range[1], std::clamp(index / windows, 0.0, 1.0));
    };
    std::vector<RitzPole> all;
    for (int i = 0; i < windows; ++i) {
      throwIfStopped(stop_);
      for (const RitzPole& pole : invertHarmonics(transients_, edgeAt(i - 0.01), edgeAt(i + 1.01)))
        all.push_back({pole.frequency / spacing, pole.residual / spacing, pole.share});
    }
    return all;
  }

 private:
  [[nodiscard]] std::vector<float> rowOf(const Places& places) const {
    std::vector<float> row(stepper_.basis().modeCount());
    for (int i = 0; i < places.count(); ++i)
      row.push_back(static_cast<float>(places.read(i, stepper_.fields().u)));
    return row;
  }

  // To the rows of the last coupling interval, at whose end they become known.
  void addRingModes(std::span<std::vector<float>> rows) const {
    const CoreLayout& layout = stepper_.layout();
    const std::size_t count = stepper_.basis().modeCount();
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const std::size_t back =
          (stepper_.level() % stride_ + (rows.size() - 1 - i) * stride_) / layout.stepsPerSample;
      std::copy_n(&stepper_.ringModes()[(layout.samplesPerInterval - 1 - back) * count], count,
                  rows[i].begin());
    }
  }

  // A kick is odd in time, so that it leaves no steady growth in a closed room.
  Scene kicked() {
    constexpr int half = 512;
    const double spacing = sigmasInKick * sigma_ / half;
    Signal::Curve curve{-half * spacing, spacing};
    for (int i = -half; i <= half; ++i)
      curve.values.push_back(static_cast<float>(std::sin(pi * (band_[0] + band_[1]) * i * spacing) *
                                                std::exp(-square(i * spacing / sigma_) / 2)));
    const double unit = plan_.units.duration();
    const Burst burst = Burst::playing(Shared<Signal>::make(std::move(curve), 1 / unit, 1.0),
                                       sigmasInKick * sigma_ * unit);
    Scene scene = plan_.scene;
    for (const Vec3 place : sampler_.take(kickCount))
      scene.sources.emplace_back(Tone{
          Vec2(place), 0, (2 * sampler_.uniform() - 1) * plan_.units.radius, burst, {}, place.z});
    return scene;
  }

  const Plan& plan_;
  Vec2 band_;
  std::stop_token stop_;
  PlaceSampler sampler_;
  Stepper& stepper_;
  int intervalsLeft_;
  double sigma_;
  int stride_ = 1;
  std::vector<Receiver> receivers_;
  std::vector<Transient> transients_;
};

struct Verdict {
  std::vector<RitzPole> sure = {};
  std::optional<RitzPole> doubtful = {};  // the strongest
};

// A multiple pole is found once for each ring-down, so its best estimate stands for the others.
// Poles that are not yet told apart give one whose residual is below the resolution, or below its
// decay. One with a larger residual, or with next to no share, is only fitting the background.
Verdict judged(std::vector<RitzPole> poles, double resolution, const Plan& plan) {
  constexpr double leastShare = 2e-3;
  // Poles that are this close will be listed as one.
  const double closeness = plan.tolerance > 0 ? plan.tolerance / 3 : 1e-3;
  const double unit = plan.units.duration();
  std::ranges::sort(poles, {}, &RitzPole::residual);
  Verdict verdict;
  for (const RitzPole& pole : poles) {
    const double decay = std::max(0.0, -pole.frequency.imag());
    const double depth = unit * depthOfPolesAt(plan, pole.frequency.real() / unit);
    const bool isSure = pole.residual < 0.1 * decay + 3e-5 * pole.frequency.real();
    const auto standsForIt = [&](const RitzPole& better) {
      const double distance = std::abs(better.frequency - pole.frequency);
      return isSure ? distance < pole.residual
                    : distance < -better.frequency.imag() / 2 ||
                          distance + pole.residual < closeness * pole.frequency.real();
    };
    if (decay > 1.2 * depth || std::ranges::any_of(verdict.sure, standsForIt)) continue;
    if (isSure) {
      verdict.sure.push_back(pole);
    } else if (decay < depth && pole.residual < std::max(resolution, decay / 2) &&
               pole.share > (verdict.doubtful ? verdict.doubtful->share : leastShare)) {
      verdict.doubtful = pole;
    }
  }
  return verdict;
}

}  // namespace

Plan planOfStepper(Plan plan) { return plan.options.resonance ? flooded(std::move(plan)) : plan; }

SettledPhasors shapeOfResonance(Stepper& stepper, const Plan& plan, const Places& places,
                                const std::stop_token& stop) {
  constexpr double crossings = 24;
  constexpr double periods = 4;
  // Even a small room must hold far more than there are rows, or any shape could be fitted.
  constexpr int receivers = 2000;
  const double frequency = plan.options.resonance.value() * plan.units.duration();
  const double slowness = plan.scene.waveSpeed / plan.speeds.slowest;
  const Vec2 range = frequency * Vec2(0.85, 1.15);
  Ringing ringing(stepper, plan, {range[0], std::max(range[1], 0.2 / slowness)}, receivers, stop);
  std::vector<std::vector<float>> rows;
  RitzVector vector;
  bool isPure = false;
  for (int round = 0; round < 3 && !isPure && ringing.hasWorkLeft(); ++round) {
    rows = ringing.listen(std::ldexp(std::max(crossings * slowness, periods / frequency), round),
                          &places);
    // This grid has the pole a little off. A large residual marks one that only fits the
    // background.
    std::vector<RitzPole> poles = ringing.polesIn(range);
    poles.push_back({frequency, frequency});
    const RitzPole pole = std::ranges::min(poles, {}, [&](const RitzPole& own) {
      return std::abs(own.frequency.real() - frequency) + 10 * own.residual;
    });
    vector = ringing.vectorOf(pole.frequency);
    isPure = vector.residual < 0.05 * std::abs(pole.frequency.imag()) + 3e-4 * frequency;
  }

  const std::vector<std::complex<double>>& weights = vector.weights;
  const Transient& transient = ringing.latest();
  const std::size_t width = rows.front().size();
  std::vector<std::complex<double>> shape(width + transient.channels / 2);
  for (std::size_t row = 0; row < weights.size(); ++row) {
    for (std::size_t i = 0; i < shape.size(); ++i)
      shape[i] += weights[row] *
                  (i < width ? rows[row][i]
                             : transient.readings[row * transient.channels + 2 * (i - width)]);
  }
  const std::complex<double> greatest = std::ranges::max(
      std::span(shape).subspan(width), {}, [](std::complex<double> own) { return std::norm(own); });
  SettledPhasors phasors{frequency, {AlignedFloats(width), AlignedFloats(width)}, 1};
  for (std::size_t i = 0; i < width && greatest != 0.0; ++i) {
    const std::complex<float> own(shape[i] / greatest / plan.excitation.amplitude);
    phasors.parts[0][i] = own.imag();
    phasors.parts[1][i] = own.real();
  }
  if (!isPure)
    phasors.shortfall = {Code::StillSettling,
                         {},
                         {*plan.options.resonance, 100 * vector.residual / frequency},
                         Advice::WaitLonger};
  return phasors;
}

PoleList polesOfRinging(const Plan& plan, Vec2 frequencies, const std::stop_token& stop) {
  constexpr double firstDuration = 12;
  constexpr double growth = 1.5;
  const double unit = plan.units.duration();
  const double slowness = plan.scene.waveSpeed / plan.speeds.slowest;
  const Vec2 range = glm::max(frequencies, 0.0) * unit;
  // Long waves have few poles, and a part of a period gives them. So the kicks need not be as long.
  const Vec2 band{range[0], std::max(range[1], 0.2 / slowness)};
  const Plan everywhere = flooded(plan);
  Stepper stepper(everywhere, stop);
  Ringing ringing(stepper, plan, band, receiverCount, stop);
  double duration = std::max(firstDuration * slowness, 3 / band[1]);
  // One set of kicks may all but miss a mode.
  ringing.listen(duration);
  Verdict verdict;
  do {
    ringing.listen(duration *= growth);
    verdict = judged(ringing.polesIn(range), ringing.resolution(), plan);
  } while (verdict.doubtful && ringing.hasWorkLeft());
  PoleList list{{}, ringing.nodeSteps()};
  if (const std::optional<RitzPole>& pole = verdict.doubtful)
    list.shortfall = {Code::StillSettling,
                      {},
                      {pole->frequency.real() / unit, 100 * pole->share},
                      Advice::WaitLonger};
  for (const RitzPole& pole : verdict.sure) {
    const bool fades = -2 * highestFiniteQ * pole.frequency.imag() > pole.frequency.real();
    list.frequencies.push_back((fades ? pole.frequency : pole.frequency.real()) / unit);
  }
  return list;
}

}  // namespace farwave::spatial
