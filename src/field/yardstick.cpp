#include "field/yardstick.h"

#include <algorithm>
#include <bit>
#include <map>
#include <numbers>

#include "math/arithmetic.h"

namespace farwave {
namespace {

// Each place adds some fifty events to a solve, which must stay a small part of its cost.
constexpr std::size_t mostPlaces = 512;
// A sample cannot find the worst of very many places, which would lie on some corner.
constexpr double excusedOfSample = 0.01;
// The pixels on the corners of obstacles are too few to be seen.
constexpr double excusedOfPicture = 0.05;
// Of the brightest in a picture. The tolerance of a darker place would be far below one colour.
constexpr double darkShare = 0.3;
// With so many times, a place's own values show the size of its wave.
constexpr std::size_t timesOfSeries = 16;
constexpr int timesOfHistory = 32;
constexpr std::size_t timesPerSide = 6;
// A time at which a place is quieter than this share of its loudest is a silence.
constexpr double silence = 0.1;
// Of the largest value in the scene. No cell gets below float's rounding.
constexpr double roundingNoise = 1e-6;
// Of the largest value in the scene. Behind a beam and beside it, its two halves cancel to this.
constexpr double silenceOfBeam = 1e-3;
// A finer one must not make a loud wave pass for that noise.
constexpr double finestTolerance = 3e-4;

// The finaliser of SplitMix64 (Steele, Lea and Flood, 2014), over the place's three numbers.
std::uint64_t hashOfPlace(const Event& event, std::uint64_t quantity) {
  std::uint64_t hash = quantity * 0xd1b54a32d192ed03U;
  for (const double number :
       {event.direction.x + std::numbers::pi * event.height, event.direction.y, event.radius}) {
    hash += std::bit_cast<std::uint64_t>(number) + 0x9e3779b97f4a7c15U;
    hash = (hash ^ (hash >> 30U)) * 0xbf58476d1ce4e5b9U;
    hash = (hash ^ (hash >> 27U)) * 0x94d049bb133111ebU;
    hash ^= hash >> 31U;
  }
  return hash;
}

// How long ago the first wave could have come by.
double ageOf(const Event& event) { return event.retardedTime + std::min(event.radius, 1.0); }

// A value that was lost counts as 0.
double sizeOfValue(double value) { return std::isnan(value) ? 0 : std::abs(value); }

double peakOf(std::span<const double> values) {
  double peak = 0;
  for (const double value : values) peak = std::max(peak, sizeOfValue(value));
  return peak;
}

// Within the scene at the same time, and beyond it by the same angle for every radius.
Event movedBy(Event event, Vec2 offset) {
  const double level = glm::length(event.direction);
  const Vec3 across =
      level > 0 ? Vec3(-event.direction.y, event.direction.x, 0) / level : Vec3(1, 0, 0);
  if (event.radius < 1)
    return Event::inSpace(event.place() + offset.x * event.unit() + offset.y * across,
                          event.time());
  return Event::towards(event.unit() * std::cos(offset.y) + across * std::sin(offset.y),
                        event.radius + offset.x,
                        event.retardedTime - (std::isinf(event.radius) ? 0 : offset.x));
}

}  // namespace

Yardstick::Yardstick(const Plan& plan, const EventQuery& query, Reading reading, bool isPicture)
    : plan_(plan),
      asked_(query),
      reading_(reading),
      isPicture_(isPicture),
      excused_(isPicture ? excusedOfPicture : 0),
      wavelength_(std::min(plan.excitation.shortestWave / plan.units.radius, 1e6)) {
  pickPlaces();
  for (Place& place : places_) {
    if (reading == Reading::Signals && place.events.size() < timesOfSeries) addNearbyTimes(place);
  }
  nearby_ = added_.size();
}

// Those with the least hashes are a sample that no order of the events can bias.
void Yardstick::pickPlaces() {
  std::map<std::uint64_t, Place> places;
  for (std::size_t i = 0; i < asked_.count; ++i) {
    const std::uint64_t hash =
        hashOfPlace(asked_.eventAt(i), channelOf(i) / asked_.channelsTogether);
    if (places.size() < mostPlaces || hash <= places.rbegin()->first) {
      places[hash].events.push_back(i);
      if (places.size() <= mostPlaces) continue;
      places.erase(std::prev(places.end()));
    }
    excused_ = std::max(excused_, excusedOfSample);
  }
  for (auto& [hash, place] : places) places_.push_back(std::move(place));
}

// Mostly earlier ones, so that the solve need not go much further. They span a wave, or in a slow
// tail a share of its age.
void Yardstick::addNearbyTimes(Place& place) {
  const std::size_t asked = place.events.size();
  const std::size_t each = std::max<std::size_t>(2, timesOfSeries / 2 / asked);
  for (std::size_t i = 0; i < asked; ++i) {
    const Event event = eventAt(place.events[i]);
    const double age = plan_.options.steady ? wavelength_ : std::max(0.0, ageOf(event));
    const double back = std::clamp(wavelength_, age / 20, age);
    // Even at t = 0 one later time must show a front that is on its way.
    const double ahead = std::min(std::max(back, wavelength_) / 4, std::max(age / 10, 0.25));
    for (std::size_t k = 0; k < each; ++k) {
      place.events.push_back(asked_.count + added_.size());
      added_.push_back(event);
      added_.back().retardedTime += k == 0 ? ahead : -back * k / static_cast<double>(each - 1);
    }
  }
}

// While the latest sound passed.
void Yardstick::addHistory(const Place& place) {
  if (reading_ != Reading::Signals || plan_.options.steady || plan_.excitation.episodes.empty())
    return;
  Event event = eventAt(std::ranges::min(
      place.events, {}, [&](std::size_t index) { return eventAt(index).retardedTime; }));
  const double age = ageOf(event);
  const double start = event.retardedTime - age;
  const auto later = std::ranges::upper_bound(plan_.excitation.episodes,
                                              age * plan_.units.duration(), {}, &Vec2::x);
  if (later == plan_.excitation.episodes.begin()) return;
  const Vec2 episode = *std::prev(later) / plan_.units.duration();
  const double end = std::min(age, episode[1] + 3 * plan_.scene.waveSpeed / plan_.speeds.slowest);
  for (int k = 0; k < timesOfHistory; ++k) {
    event.retardedTime = start + std::lerp(episode[0], end, std::fmod(k * std::numbers::phi, 1));
    added_.push_back(event);
  }
}

// At the times when the place itself is loudest.
void Yardstick::addSides(Place& place, std::span<const double> values) {
  if (reading_ == Reading::Figures) return;
  std::vector<std::size_t> loudest = place.events;
  if (loudest.size() > timesPerSide) {
    if (values.empty()) {
      awaitsValues_ = true;
      return;
    }
    loudest.resize(timesPerSide);
    std::ranges::partial_sort_copy(place.events, loudest, [&](std::size_t a, std::size_t b) {
      return sizeOfValue(values[a]) > sizeOfValue(values[b]);
    });
  }
  place.eventsPerSide = loudest.size();
  const bool inside = eventAt(loudest.front()).radius < 1;
  const double step =
      std::min(wavelength_ / 8 * (inside ? plan_.speeds.slowest / plan_.scene.waveSpeed : 1), 0.1);
  for (const Vec2 offset : {Vec2(step, 0), Vec2(-step, 0), Vec2(0, step), Vec2(0, -step)}) {
    for (const std::size_t index : loudest) {
      channels_[asked_.count + added_.size()] = channelOf(index);
      added_.push_back(movedBy(eventAt(index), offset));
    }
  }
}

EventQuery Yardstick::surroundings(std::span<const double> values) {
  added_.resize(nearby_);
  awaitsValues_ = false;
  for (Place& place : places_) {
    place.history = asked_.count + added_.size();
    addHistory(place);
    place.sides = asked_.count + added_.size();
    addSides(place, values);
  }
  return extendedBy(added_.size());
}

// The place is at its loudest at the very end, and was far quieter not long before.
bool Yardstick::awaitsFront(const Place& place, std::span<const double> values,
                            std::span<const double> surrounding) const {
  if (reading_ != Reading::Signals || plan_.options.steady) return false;
  std::vector<std::pair<double, double>> sizes;
  for (const std::size_t index : place.events) {
    sizes.emplace_back(eventAt(index).retardedTime,
                       std::max(sizeOfValue(values[index]), sizeOfValue(surrounding[index])));
  }
  std::ranges::sort(sizes);
  const auto size = &std::pair<double, double>::second;
  const auto loudest = std::ranges::max_element(sizes, {}, size);
  const double before =
      std::max(std::ranges::max(std::span(sizes).first(sizes.size() / 3 + 1), {}, size).second,
               peakOf(surrounding.subspan(place.history, place.sides - place.history)));
  return sizes.end() - loudest <= 2 + std::ssize(sizes) / 20 && before < silence * loudest->second;
}

void Yardstick::calibrate(std::span<const double> values, std::span<const double> surrounding,
                          double loudest) {
  const bool hasBeam = std::ranges::any_of(plan_.scene.sources, [](const Source& source) {
    return std::holds_alternative<Beam>(source);
  });
  const auto weakeningAt = [&](const Place& place) {
    const double radius = eventAt(place.events.front()).radius;
    return std::isinf(radius) ? 1 : spreading(plan_.units.space, std::max(1.0, radius));
  };
  double brightest = 0;
  for (const Place& place : places_) {
    for (const std::size_t i : place.events)
      brightest =
          std::max(brightest,
                   isPicture_ ? std::min(loudest, sizeOfValue(values[i]) * weakeningAt(place)) : 0);
  }
  for (Place& place : places_) {
    const double reach = loudest / weakeningAt(place);
    const bool isCancelled = hasBeam && std::ranges::all_of(place.events, [&](std::size_t i) {
                               return sizeOfValue(values[i]) < silenceOfBeam * reach;
                             });
    place.leastPeak =
        std::max({darkShare * brightest / weakeningAt(place),
                  roundingNoise * reach / std::max(plan_.tolerance, finestTolerance),
                  silence * peakOf(surrounding.subspan(place.history, place.sides - place.history)),
                  isCancelled || awaitsFront(place, values, surrounding) ? silence * reach : 0});
    const auto peakOfSide = [&](int side) {
      return peakOf(
          surrounding.subspan(place.sides + side * place.eventsPerSide, place.eventsPerSide));
    };
    // A side that reads 0 is in a solid, whose surface may be a node.
    for (const int side : {0, 2}) {
      const auto [quieter, louder] = std::minmax({peakOfSide(side), peakOfSide(side + 1)});
      place.leastPeak = std::max(place.leastPeak, quieter > 0 ? quieter : louder / 2);
    }
  }
}

double Yardstick::difference(std::span<const double> values, std::span<const double> others) const {
  std::vector<double> differences;
  for (const Place& place : places_) {
    double peak = 0;
    for (const std::size_t i : place.events)
      peak = std::max({peak, sizeOfValue(values[i]), sizeOfValue(others[i])});
    if (peak == 0) continue;
    double change = 0;
    double size = 0;
    for (const std::size_t i : place.events) {
      if (std::isnan(values[i] - others[i])) continue;
      change += square((values[i] - others[i]) / peak);
      size += square(std::max(std::abs(values[i]), std::abs(others[i])) / peak);
    }
    if (size > 0)
      differences.push_back(std::sqrt(change / size) / std::max(1.0, place.leastPeak / peak));
  }
  if (differences.empty()) return 0;
  const auto worst =
      differences.end() - 1 - floorToInt(excused_ * static_cast<double>(differences.size()));
  std::ranges::nth_element(differences, worst);
  return *worst;
}

Event Yardstick::eventAt(std::size_t index) const {
  return index < asked_.count ? asked_.eventAt(index) : added_[index - asked_.count];
}

std::size_t Yardstick::channelOf(std::size_t index) const {
  if (!asked_.channelAt) return 0;
  return index < asked_.count ? asked_.channelAt(index) : channels_.at(index);
}

EventQuery Yardstick::extendedBy(std::size_t count) const {
  EventQuery query = asked_;
  query.count += count;
  query.aids += count;
  query.eventAt = [this](std::size_t index) { return eventAt(index); };
  query.channelAt = [this](std::size_t index) { return channelOf(index); };
  return query;
}

}  // namespace farwave
