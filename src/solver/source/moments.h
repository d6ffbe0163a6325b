#pragma once

#include <functional>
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

// One for each room. The sources are weighted by a function of position, if one is given.
std::vector<Moments> momentsByRoom(const Emitters& emitters, const Terrain& terrain,
                                   const Rooms& rooms,
                                   const std::function<double(Vec2)>& weight = {});

}  // namespace farwave
