#pragma once

#include <vector>

#include "solver/boundary/rooms.h"
#include "solver/source/emitter.h"

namespace farwave {

// Among hard boundaries, once the sources are silent, ∫u dx = offset + impulse·t.
struct Moments {
  double offset = 0;
  double impulse = 0;
  double grossImpulse = 0;  // with no cancelling between places
};

// One for each room.
std::vector<Moments> momentsByRoom(const Emitters& emitters, const Terrain& terrain,
                                   const Rooms& rooms);

}  // namespace farwave
