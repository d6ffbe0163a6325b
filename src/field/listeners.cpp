#include "field/listeners.h"

#include <algorithm>
#include <map>

namespace farwave {

std::vector<Listener> listenersOf(const EventQuery& query, std::size_t most) {
  std::map<std::array<double, 4>, std::size_t> places;
  std::vector<Listener> listeners;
  for (std::uint32_t i = 0; i < query.count; ++i) {
    const Event event = query.eventAt(i);
    const auto [entry, isNew] = places.try_emplace(event.placeKey(), places.size());
    if (places.size() > most) return {};
    Listener& listener = isNew ? listeners.emplace_back(Listener{event}) : listeners[entry->second];
    listener.events.push_back(i);
    listener.times = {std::min(listener.times[0], event.retardedTime),
                      std::max(listener.times[1], event.retardedTime)};
  }
  return listeners;
}

}  // namespace farwave
