#pragma once

#include <vector>

#include "solver/boundary/terrain.h"

namespace farwave {

// The connected parts of the fluid. Room 0 is the outside.
class Rooms {
 public:
  struct Room {
    bool touchesSoft = false;  // u is tied to a value somewhere, so ∫u_t is not conserved
    double admittance = 0;     // the largest 1/Z
    bool touchesData = false;
  };

  Rooms(const Solids& solids, const Terrain& terrain);

  [[nodiscard]] const std::vector<Room>& all() const { return rooms_; }
  // A point a little inside a hard obstacle counts to the room next to it. −1 deeper inside.
  [[nodiscard]] int at(Vec2 position) const;

 private:
  void label();
  void noteContacts(const Solids& solids);

  const Terrain& terrain_;
  Lattice labels_;  // empty if the obstacles enclose nothing
  std::vector<Room> rooms_{1};
};

}  // namespace farwave
