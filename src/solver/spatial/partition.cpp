#include "solver/spatial/partition.h"

#include <bit>
#include <deque>

#include "math/arithmetic.h"
#include "scene/body_geometry.h"
#include "solver/problem/plan_data.h"

namespace farwave::spatial {
namespace {

constexpr int parts = Lattice::parts;
// The points on the low face across each axis, and from one point to the next along it.
constexpr std::array<PointSet, 3> lowFaces{0x1111111111111111, 0x000f000f000f000f, 0xffff};
constexpr std::array<unsigned, 3> shifts{1, 4, 16};

// A fin has next to none, and yet enough to tell which way it faces.
double areaOf(const RayHit& hit, int axis) {
  return std::abs(hit.normal[axis]) * (hit.isFin ? 1e-9 : 1);
}

}  // namespace

bool meet(PointSet lower, PointSet upper, int axis) {
  return (lower >> parts * shifts[axis] & upper & lowFaces[axis]) != 0;
}

Partition::Partition(const Scene& scene, const GridFrame& frame, const EdgeCorrections& edges)
    : scene_(scene),
      lattice_(scene, frame),
      walls_(lattice_, scene, Rays::Of::Obstacles, edges.fins),
      borders_(lattice_, scene, Rays::Of::Media),
      firstPieces_(lattice_.slotCount(), -1),
      wetCells_(lattice_.slotCount()) {
  markCutCells(walls_);
  markCutCells(borders_);
  for (const auto& [slot, gain] : edges.gains) firstPieces_[slot] = 0;
  if (!scene.media.empty()) findMaterials();
  for (int slot = 0; slot < lattice_.slotCount(); ++slot) {
    if (firstPieces_[slot] >= 0) partCell(lattice_.cellIn(slot));
  }
  wetPieces_.resize(pieces_.size());
  flood({});
  for (const Source& source : scene.sources) {
    const std::optional<Sphere> spot = spotOf(source);
    if (const auto home = spot ? homeOf(lattice_.fromUser(spot->center)) : std::nullopt)
      flood(*home);
  }
}

// A ray on a face or an edge belongs to all the cells that share it.
void Partition::markCutCells(const Rays& rays) {
  for (int axis = 0; axis < 3; ++axis) {
    const Index across = stepAlong((axis + 1) % 3);
    const Index down = stepAlong((axis + 2) % 3);
    const int width = lattice_.cells[(axis + 1) % 3] * parts;
    for (int ray = 0; ray < width * lattice_.cells[(axis + 2) % 3] * parts; ++ray) {
      Index point = across * (ray % width) + down * (ray / width);
      for (const RayHit& hit : rays.through(axis, point)) {
        point[axis] = floorToInt(hit.at);
        for (const Index back : {Index(0), across, down, across + down}) {
          if (const Index cell = (point - back) / parts; lattice_.holdsCell(cell))
            firstPieces_[lattice_.slotOf(cell)] = 0;
        }
      }
    }
  }
}

void Partition::findMaterials() {
  materials_.resize(lattice_.slotCount());
  for (int first = 0; first < lattice_.slotCount(); first += lattice_.cells.x) {
    for (const RayHit& hit : borders_.through(0, lattice_.cellIn(first) * parts)) {
      const int x = std::clamp(floorToInt(hit.at / parts) + 1, 0, lattice_.cells.x);
      std::fill_n(materials_.begin() + first + x, lattice_.cells.x - x,
                  static_cast<std::int16_t>(hit.item));
    }
  }
}

void Partition::partCell(Index cell) {
  std::array<PointSet, 3> open{};  // from each point to the next
  for (int axis = 0; axis < 3; ++axis) {
    open[axis] = ~(lowFaces[axis] << parts * shifts[axis]);
    forEachRayOfCell(axis, [&](Index point, double) {
      for (const RayHit& hit : walls_.after(axis, cell * parts + point, parts)) {
        point[axis] = floorToInt(hit.at) - cell[axis] * parts;
        open[axis] &= ~(PointSet{1} << (point.x + 4 * point.y + 16 * point.z));
      }
    });
  }
  firstPieces_[lattice_.slotOf(cell)] = static_cast<int>(pieces_.size());
  for (PointSet left = ~PointSet{0}; left != 0; left &= ~pieces_.back().points) {
    PointSet points = PointSet{1} << std::countr_zero(left);
    for (PointSet before = 0; before != points;) {
      before = points;
      for (int axis = 0; axis < 3; ++axis)
        points |= (points & open[axis]) << shifts[axis] | (points >> shifts[axis] & open[axis]);
    }
    pieces_.push_back({cell, points, static_cast<int>(pieces_.size())});
  }
}

void Partition::flood(const Piece& seed) {
  std::deque<Piece> waiting;
  const auto wet = [&](const Piece& piece) {
    (piece.index >= 0 ? wetPieces_[piece.index] : wetCells_[lattice_.slotOf(piece.cell)]) = 1;
    waiting.push_back(piece);
  };
  if (!isWet(seed)) wet(seed);
  for (; !waiting.empty(); waiting.pop_front()) {
    const Piece own = waiting.front();
    for (int face = 0; face < 6; ++face) {
      const int axis = face / 2;
      forEachPieceOf(own.cell + stepAlong(axis) * (1 - face % 2 * 2), [&](const Piece& other) {
        if (!isWet(other) && (face % 2 == 0 ? meet(own.points, other.points, axis)
                                            : meet(other.points, own.points, axis)))
          wet(other);
      });
    }
  }
}

double Partition::signOfImages() const {
  const Obstacle* ground = groundOf(scene_);
  return ground != nullptr && ground->boundary == Boundary::Soft ? -1 : 1;
}

std::vector<std::pair<Vec3, double>> Partition::imagesOf(Vec3 user) const {
  const Vec3 place = lattice_.frame.units.placeFromUser(user);
  if (!lattice_.isMirrored) return {{lattice_.fromScene(place), 1}};
  return {{lattice_.fromScene(place), 1},
          {lattice_.fromScene(place * Vec3(1, 1, -1)), signOfImages()}};
}

// A ray's share of a surface is its own area times the normal's part along it, so the three axes
// together give the whole.
std::vector<Contact> Partition::contactsOf(const Piece& piece) const {
  std::vector<Contact> contacts;
  for (int axis = 0; axis < 3 && piece.index >= 0; ++axis) {
    forEachRayOfCell(axis, [&](Index point, double weight) {
      const auto add = [&](const RayHit& hit, double towards) {
        Vec3 within(point);
        within[axis] = hit.at - piece.cell[axis] * parts;
        const Vec3 normal(hit.normal);
        contacts.push_back({within / double{parts}, normal[axis] * towards > 0 ? normal : -normal,
                            weight * areaOf(hit, axis), hit.item});
      };
      if (walls_.after(axis, piece.cell * parts + point, parts).empty()) return;
      for (; point[axis] < parts; ++point[axis]) {
        const std::span<const RayHit> hits = walls_.after(axis, piece.cell * parts + point, 1);
        if (!hits.empty() && holds(piece.points, point)) add(hits.front(), -1);
        if (!hits.empty() && holds(piece.points, point + stepAlong(axis))) add(hits.back(), 1);
      }
    });
  }
  return contacts;
}

// By its deepest or its clearest point, since the others may lie on a face.
bool Partition::isSolid(const Piece& piece) const {
  if (isWet(piece)) return false;
  const double reach = lattice_.frame.length() / 10;
  double furthest = 0;
  for (PointSet left = piece.points; left != 0 && std::abs(furthest) < reach; left &= left - 1) {
    const Vec3 place = Vec3(piece.cell) + Vec3(pointOf(std::countr_zero(left))) / double{parts};
    const double clearance = clearanceAt(scene_, lattice_.toUser(place), reach);
    if (std::abs(clearance) > std::abs(furthest)) furthest = clearance;
  }
  return furthest < reach / 1000;
}

std::optional<Piece> Partition::homeOf(Vec3 place, Vec3 side) const {
  // A contact's plane strays from a curved wall by less than this, in cells.
  constexpr double lean = 0.2;
  place += 1e-4 * side;
  const double slack = 2 * surfaceTolerance / lattice_.frame.cell;
  std::optional<Piece> home;
  double best = -infinity;
  // How far the place is in front of the nearest wall of a piece.
  const auto consider = [&](const Piece& piece) {
    if (isSolid(piece)) return;
    double nearest = infinity;
    double clearance = 0;
    for (const Contact& contact : contactsOf(piece)) {
      const Vec3 arm = place - Vec3(piece.cell) - contact.within;
      if (glm::length(arm) < nearest)
        nearest = glm::length(arm), clearance = glm::dot(arm + lean * side, contact.normal);
    }
    if (clearance > best) best = clearance, home = piece;
  };
  forEachPieceOf(Index(glm::floor(place)), consider);
  for (int corner = 0; corner < 8 && !home; ++corner)
    forEachPieceOf(Index(glm::floor(place + slack * Vec3(2 * cornerOf(corner) - 1))), consider);
  return home;
}

}  // namespace farwave::spatial
