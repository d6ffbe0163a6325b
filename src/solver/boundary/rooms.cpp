#include "solver/boundary/rooms.h"

#include "scene/geometry.h"

namespace farwave {
namespace {

constexpr float solid = -1;
constexpr float unlabelled = -2;

void noteContact(const Obstacle& obstacle, Rooms::Room& room) {
  room.touchesSoft |= obstacle.boundary == Boundary::Soft;
  if (obstacle.boundary == Boundary::Impedance) {
    room.admittance = std::max(room.admittance, 1 / obstacle.impedance);
  }
  room.touchesData |= !obstacle.value.empty();
}

bool mayEnclose(const Solids& solids) {
  const auto isHole = [](const Path& ring) { return signedArea(ring) < 0; };
  return (!solids.soft.empty() && !solids.hard.empty()) ||
         std::ranges::any_of(solids.soft, isHole) || std::ranges::any_of(solids.hard, isHole);
}

void flood(Plane& labels, glm::ivec2 seed, float label) {
  std::vector<glm::ivec2> open{seed};
  labels[seed.y][seed.x] = label;
  while (!open.empty()) {
    const glm::ivec2 cell = open.back();
    open.pop_back();
    for (const glm::ivec2 step : {glm::ivec2{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
      const glm::ivec2 next = cell + step;
      if (labels[next.y][next.x] != unlabelled) continue;
      labels[next.y][next.x] = label;
      open.push_back(next);
    }
  }
}

}  // namespace

Rooms::Rooms(const Solids& solids, const Terrain& terrain) : terrain_(terrain) {
  if (!mayEnclose(solids)) {
    for (const Obstacle& obstacle : solids.obstacles) noteContact(obstacle, rooms_[0]);
    return;
  }
  label();
  noteContacts(solids);
}

void Rooms::label() {
  const Lattice& any = terrain_.soft.empty() ? terrain_.hard : terrain_.soft;
  const int half = any.values.half();
  labels_ = {Plane(half), any.spacing};
  Plane& labels = labels_.values;
  for (int y = -half; y <= half; ++y) {
    for (int x = -half; x <= half; ++x) {
      const auto inside = [&](const Lattice& kind) {
        return !kind.empty() && kind.values[y][x] <= 0;
      };
      labels[y][x] = inside(terrain_.soft) || inside(terrain_.hard) ? solid : unlabelled;
    }
  }
  flood(labels, {half, half}, 0);
  // The tip of a narrow cusp can be cut off by the lattice. A room must be wide enough for a cell.
  for (int y = -half; y <= half; ++y) {
    for (int x = -half; x <= half; ++x) {
      if (labels[y][x] != unlabelled) continue;
      if (terrain_.distanceAt(Vec2(x, y) * any.spacing) < terrain_.finestCell) continue;
      flood(labels, {x, y}, static_cast<float>(rooms_.size()));
      rooms_.emplace_back();
    }
  }
}

void Rooms::noteContacts(const Solids& solids) {
  const int half = labels_.values.half();
  for (int y = -half; y <= half; ++y) {
    for (int x = -half; x <= half; ++x) {
      if (labels_.values[y][x] < 0) continue;
      Room& room = rooms_[static_cast<int>(labels_.values[y][x])];
      const auto touches = [&](const Lattice& kind) {
        return !kind.empty() && kind.values[y][x] < kind.spacing;
      };
      room.touchesSoft |= touches(terrain_.soft);
      if (touches(terrain_.hard)) {
        noteContact(solids.obstacles[terrain_.hardOwnerAt(Vec2(x, y) * labels_.spacing)], room);
      }
    }
  }
  for (const Circle& speck : solids.specks) {
    if (const int room = at(speck.center); room >= 0) rooms_[room].touchesSoft = true;
  }
}

int Rooms::at(Vec2 position) const {
  if (labels_.empty()) return 0;
  // In a corner it takes one step out from each side.
  constexpr int mostSteps = 4;
  for (int step = 0; step < mostSteps; ++step) {
    if (const float room = labels_.nearest(position); room >= 0) return static_cast<int>(room);
    if (terrain_.hard.empty()) break;
    const double depth = labels_.spacing - terrain_.hard.at(position);
    if (depth < 0 || depth > terrain_.cap / 2) break;
    position += depth * terrain_.hardNormalAt(position);
  }
  return -1;
}

}  // namespace farwave
