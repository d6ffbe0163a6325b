#include "field/open_water.h"

#include <algorithm>
#include <numbers>
#include <numeric>

#include "field/listeners.h"
#include "field/retarded_potential.h"
#include "math/arithmetic.h"
#include "math/lagrange.h"
#include "platform/parallel.h"
#include "platform/stopped.h"
#include "scene/geometry.h"
#include "solver/planning/cost.h"
#include "solver/problem/core_layout.h"

namespace farwave {
namespace {

// A tone, or its image in the ground. Outside its spot, its wave is that of a point, averaged over
// a Gaussian in time with the spot's σ. The point's wave is found at the ticks of a fine clock.
struct Voice {
  ForcingTerm term;
  std::vector<Waypoint> path;
  double strength = 0;  // of the whole spot
  double tick = 0;

  [[nodiscard]] double sigma() const { return term.spot.sigma; }
  // On either side of a time.
  [[nodiscard]] double ticksRead() const { return gaussianReach * sigma() / tick + tapCount; }
};

// Nothing if it is as fast as its wave, or a ring about the axis.
std::optional<Voice> voiceOf(Voice voice, const Plan& plan) {
  double mach = 0;
  for (std::size_t i = 0; i < voice.path.size(); ++i) {
    if (plan.units.space != Space::Plane && voice.path[i].at.y != 0) return std::nullopt;
    if (i > 0)
      mach = std::max(mach, glm::distance(voice.path[i - 1].at, voice.path[i].at) /
                                (voice.path[i].time - voice.path[i - 1].time));
  }
  if (mach >= 1) return std::nullopt;
  voice.strength = voice.term.strength;
  if (voice.sigma() > 0)
    voice.strength *= std::pow(2 * std::numbers::pi * square(voice.sigma()),
                               plan.units.space == Space::Plane ? 1 : 1.5);
  // The clock follows the cell, so that the tolerance checks it as it would a grid.
  const double shortest = std::min(plan.excitation.shortestWave / plan.units.radius,
                                   (1 - mach) / voice.term.burst.frequency);
  voice.tick = 0.5 * shortest * plan.cell / plan.excitation.shortestWave;
  return voice;
}

// The scene is centred on the ground's surface. Nothing if that cuts the spot.
std::optional<Voice> imageOf(Voice voice, const Obstacle& ground) {
  const Vec2 up = unitVector(std::get<HalfPlane>(ground.shape).direction);
  for (Waypoint& waypoint : voice.path) {
    const double height = glm::dot(waypoint.at, up);
    if (height < gaussianReach * voice.sigma()) return std::nullopt;
    waypoint.at -= 2 * height * up;
  }
  if (ground.boundary == Boundary::Soft) voice.strength *= -1;
  return voice;
}

bool isOpenWater(const Scene& scene) {
  const auto isMirror = [](const Obstacle& own) {
    return std::holds_alternative<HalfPlane>(own.shape) && own.boundary != Boundary::Impedance &&
           own.value.empty();
  };
  return scene.media.empty() && scene.obstacles.size() <= 1 &&
         std::ranges::all_of(scene.obstacles, isMirror) &&
         std::ranges::all_of(scene.sources,
                             [](const Source& own) { return std::holds_alternative<Tone>(own); });
}

// Empty unless they all have a closed form.
std::vector<Voice> voicesOf(const Plan& plan) {
  const Emitters emitters(plan.scene, plan.units, 0, plan.excitation.amplitude);
  std::vector<Voice> voices;
  const auto keep = [&](std::optional<Voice> voice) {
    if (voice) voices.push_back(std::move(*voice));
    return voice.has_value();
  };
  const auto add = [&](const ForcingTerm& term, const std::vector<Waypoint>& path) {
    const std::vector<Obstacle>& ground = plan.scene.obstacles;
    return keep(voiceOf({term, path}, plan)) &&
           (ground.empty() || keep(imageOf(voices.back(), ground.front())));
  };
  for (const ForcingTerm& term : emitters.forcingTerms) {
    if (!add(term, {{0, term.spot.from}})) return {};
  }
  for (const Mover& mover : emitters.movers) {
    if (!add(mover.forcingTerm, mover.route.path)) return {};
  }
  return voices;
}

// Nearer than a sixteenth of a wave, the point's own integral loses digits.
bool isClearOf(const Voice& voice, const Event& place) {
  const double clearance =
      std::max((gaussianReach + 0.5) * voice.sigma(), 1 / (16 * voice.term.burst.frequency));
  for (std::size_t i = 0; i < voice.path.size() && place.radius < 1 + clearance; ++i) {
    if (distanceToSegment(place.position(), voice.path[i].at, voice.path[i > 0 ? i - 1 : 0].at) <
        clearance)
      return false;
  }
  return true;
}

// The mean over the Gaussian, as weights of the ticks about the middle one.
std::vector<double> blurOf(const Voice& voice) {
  const double width = voice.sigma() / voice.tick;
  const int reach = ceilToInt(gaussianReach * width) + lastTap;
  const int parts = ceilToInt(gaussianReach * std::max(1.0, width));
  std::vector<double> weights(2 * reach + 1);
  for (int part = -parts; part <= parts; ++part) {
    const double sigmas = gaussianReach * part / parts;
    const double share =
        std::exp(-square(sigmas) / 2) * gaussianReach / parts / std::sqrt(2 * std::numbers::pi);
    const int below = floorToInt(sigmas * width);
    const std::array<double, tapCount> taps = lagrangeWeights(sigmas * width - below);
    for (int tap = 0; tap < tapCount; ++tap)
      weights[reach + below + firstTap + tap] += share * taps[tap];
  }
  return weights;
}

class VoiceField : public Field {
 public:
  VoiceField(Voice voice, Space space, double latest)
      : voice_(std::move(voice)),
        point_(voice_.term, voice_.path, space, latest + voice_.ticksRead() * voice_.tick),
        blur_(blurOf(voice_)) {}

  // Events at one place that are close in time share their ticks.
  void evaluate(const EventBatch& events, std::vector<double>& values,
                const std::stop_token& stop) override {
    constexpr std::size_t longestRun = 1 << 13;
    std::vector<IndexedEvent> sorted = events.gathered();
    std::ranges::stable_sort(sorted, {}, [](const auto& own) { return own.event.placeKey(); });
    std::vector<std::size_t> starts;
    for (std::size_t i = 0; i < sorted.size(); ++i) {
      if (i == 0 || i - starts.back() == longestRun ||
          !follows(sorted[i].event, sorted[i - 1].event))
        starts.push_back(i);
    }
    starts.push_back(sorted.size());
    parallelRows({0, static_cast<int>(starts.size()) - 1}, [&](Rows runs) {
      for (int run = runs.begin; run < runs.end; ++run) {
        throwIfStopped(stop);
        add(std::span(sorted).subspan(starts[run], starts[run + 1] - starts[run]), values);
      }
    });
  }

  void tabulate(SlabRecord& /*record*/, const std::stop_token& /*stop*/) override {
    throw std::logic_error("a picture was asked of a closed form, which is a fault in farwave");
  }

 private:
  [[nodiscard]] bool follows(const Event& event, const Event& earlier) const {
    return event.placeKey() == earlier.placeKey() &&
           event.retardedTime - earlier.retardedTime < 2 * voice_.ticksRead() * voice_.tick;
  }

  void add(std::span<const IndexedEvent> run, std::vector<double>& values) const {
    const Event& first = run.front().event;
    const auto placeOf = [&](const Event& event) {
      return (event.retardedTime - first.retardedTime) / voice_.tick - firstTap;
    };
    const std::size_t count = floorToInt(placeOf(run.back().event)) + lastTap + 1;
    std::vector<double> heard(count + blur_.size() - 1);
    const double lead = (blur_.size() - 1) / 2.0 - firstTap;
    Event event = first;
    for (std::size_t i = 0; i < heard.size(); ++i) {
      event.retardedTime = first.retardedTime + (i - lead) * voice_.tick;
      heard[i] = voice_.strength * point_.at(event);
    }
    for (std::size_t i = 0; i < count; ++i)
      heard[i] = std::inner_product(blur_.begin(), blur_.end(), &heard[i], 0.0);
    for (const auto& [index, own] : run) values[index] += interpolated(heard, placeOf(own));
  }

  Voice voice_;
  RetardedPotential point_;
  std::vector<double> blur_;
};

class OpenWaterSource : public SlabSource {
 public:
  OpenWaterSource(std::vector<Voice> voices, Space space, double latest, double work)
      : work_(work) {
    for (Voice& voice : voices)
      slab_.fields.push_back(std::make_shared<VoiceField>(std::move(voice), space, latest));
  }

  Slab slabAt(int /*index*/, const std::stop_token& /*stop*/) override { return slab_; }
  Findings findings() override { return {.nodeSteps = work_}; }

 private:
  Slab slab_{{.matchingRadius = 0, .begin = -1}};
  double work_;
};

double workOfGrid(const Plan& plan, double latest) {
  constexpr double ringDown = 8;
  const CoreLayout layout(plan);
  const double sounding = plan.excitation.episodes.back()[1] / plan.units.duration();
  return std::min(latest, sounding + ringDown) * layout.nodeSteps() / layout.slabDuration();
}

}  // namespace

std::unique_ptr<SlabSource> openWaterSlab(const Plan& plan, const EventQuery& query,
                                          double latest) {
  // In steps of a node. A smaller grid is over in a moment.
  constexpr double leastWork = 3e8;
  constexpr double workOfTree = 1500;
  constexpr double workOfLeg = 60;
  constexpr double bytesPerLeaf = 2 * sizeof(RetardedPotential::AtNodes);
  // Past this time a double no longer tells the ticks apart.
  constexpr double latestTime = 1e9;
  const double mostLeaves = std::min(2.5e8, memoryLimitOf(plan.options) / 2) / bytesPerLeaf;
  if (plan.options.steady || plan.method != Method::Matching || query.endsWithWaves ||
      plan.excitation.episodes.empty() || latest > latestTime || !isOpenWater(plan.scene))
    return nullptr;
  const double ofGrid = workOfGrid(plan, latest);
  std::vector<Voice> voices = ofGrid > leastWork ? voicesOf(plan) : std::vector<Voice>{};
  if (voices.empty()) return nullptr;

  const std::vector<Listener> listeners = listenersOf(
      query, static_cast<std::size_t>(std::min<double>(ofGrid / workOfTree, query.count)));
  if (listeners.empty()) return nullptr;
  double work = 0;
  double leaves = 0;
  for (const Voice& voice : voices) {
    leaves += RetardedPotential::leavesFor(voice.term, latest);
    for (const Listener& listener : listeners) {
      const bool isAsked = listener.events.front() + query.aids < query.count;
      work += std::min(2.0 * listener.events.size() * voice.ticksRead(), latest / voice.tick) *
              (workOfTree + workOfLeg * voice.path.size() + voice.ticksRead());
      if (work > ofGrid || leaves > mostLeaves || (isAsked && !isClearOf(voice, listener.place)))
        return nullptr;
    }
  }
  return std::make_unique<OpenWaterSource>(std::move(voices), plan.units.space, latest, work);
}

}  // namespace farwave
