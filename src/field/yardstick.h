#pragma once

#include <map>
#include <span>
#include <vector>

#include "field/sampling.h"

namespace farwave {

// What the values of a query are.
enum class Reading {
  Signals,  // u at a place and a time
  Phasors,  // parts of amplitudes at a place, whose events have no times between them
  Figures,  // each stands for itself, and only its event's direction tells it from the others
};

// Judges the difference of two solves against the size of the wave at each place asked. A value
// near zero says little of that size, so it adds events around those that were asked: a shadow is
// quiet all round, while a node, a zero crossing and a silence have a loud wave beside them.
class Yardstick {
 public:
  // Of many places it judges an even sample.
  Yardstick(const Plan& plan, const EventQuery& query, Reading reading, bool isPicture);

  // What every solve samples: the events asked, and then some at nearby times.
  [[nodiscard]] EventQuery query() const { return extendedBy(nearby_); }
  // What one more solve samples, to find the sizes. The values are those of query(). With none, it
  // leaves out what they would choose, and the sizes may be too small.
  EventQuery surroundings(std::span<const double> values);
  // Whether the latest surroundings left anything out.
  [[nodiscard]] bool awaitsValues() const { return awaitsValues_; }
  // Takes that solve's values, and Samples::loudest.
  void calibrate(std::span<const double> values, std::span<const double> surrounding,
                 double loudest);

  // At the worst place, over the size of the wave there.
  [[nodiscard]] double difference(std::span<const double> values,
                                  std::span<const double> others) const;

 private:
  struct Place {
    std::vector<std::size_t> events = {};  // of query()
    // Ranges of the surroundings: earlier times, and the places on either side in two directions.
    std::size_t history = 0;
    std::size_t sides = 0;
    std::size_t eventsPerSide = 0;
    double leastPeak = 0;
  };

  void pickPlaces();
  void addNearbyTimes(Place& place);
  void addHistory(const Place& place);
  void addSides(Place& place, std::span<const double> values);
  [[nodiscard]] bool awaitsFront(const Place& place, std::span<const double> values,
                                 std::span<const double> surrounding) const;
  [[nodiscard]] Event eventAt(std::size_t index) const;
  [[nodiscard]] std::size_t channelOf(std::size_t index) const;
  [[nodiscard]] EventQuery extendedBy(std::size_t count) const;

  const Plan& plan_;
  const EventQuery& asked_;
  Reading reading_;
  bool isPicture_;
  double excused_;     // the share of the places that may be worse
  double wavelength_;  // the shortest in open water, in scene units
  std::vector<Place> places_;
  std::vector<Event> added_;
  std::map<std::size_t, std::size_t> channels_;  // of those at the sides
  std::size_t nearby_ = 0;
  bool awaitsValues_ = false;
};

}  // namespace farwave
