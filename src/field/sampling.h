#pragma once

#include <functional>
#include <vector>

#include "field/probe.h"

// What probes and the far field share.
namespace farwave {

// No tail goes on for more than so many times as long as the events before it.
inline constexpr double longestTail = 1e6;

struct EventQuery {
  std::size_t count = 0;
  std::function<Event(std::size_t)> eventAt;
  // For events at infinity, in order of time: those after the waves have left, or have been lost,
  // are not wanted. The values then end early.
  bool endsWithWaves = false;
  // Given how many those were, further events of the tail. Their values follow the others.
  std::function<std::vector<Event>(std::size_t)> tailAfter = {};
  int eventsPerPoint = 1;           // for the counts in warnings
  bool warnsOfBuriedPoints = true;  // a picture or a screen is expected to cross obstacles
  std::size_t aids = 0;             // so many of the last events only help to judge the others
  // For a solve that answers several things at one place: what each event asks for. So many
  // channels in a row are parts of one quantity.
  std::function<std::size_t(std::size_t)> channelAt = {};
  std::size_t channelsTogether = 1;
  bool needsGradients = false;  // for a solve that must know beforehand what to record
};

// Whether an event beyond the scene is too deep in an infinite solid to be read.
bool isBehindWall(const Sectors& sectors, const Event& event);

// u at each event in the user's amplitude, or the limit of √r·u where the radius is infinite.
// It is one solve, whatever the tolerance.
Samples sampleOnce(const Plan& plan, const EventQuery& query, const SolveControl& control);

}  // namespace farwave
