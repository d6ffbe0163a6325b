#include "solver/spatial/edges.h"

#include <algorithm>
#include <numbers>
#include <numeric>

#include "math/arithmetic.h"
#include "platform/parallel.h"
#include "platform/stopped.h"
#include "scene/body_geometry.h"
#include "solver/spatial/element.h"
#include "solver/spatial/wedge.h"

namespace farwave::spatial {
namespace {

using std::numbers::pi;

// The part of an edge that is in one cell.
struct Segment {
  Vec3 middle;
  Vec3 along;
  std::array<Vec3, 2> faces;  // from the edge into each; a sheet's are the same
  double length;
  bool isSoft;
};

// A short part of a mesh's edge, from one joint to another.
struct Strand {
  std::array<int, 2> joints;
  int segment;
  int obstacle;
};

// Calls visit(from, to, apexes) for each edge of one face or two, with the faces' third vertices.
template <class Visit>
void forEachEdge(const TriangleList& list, Visit visit) {
  std::vector<int> starts(list.vertices.size() + 1);
  for (const glm::ivec3 face : list.triangles) {
    for (int i = 0; i < 3; ++i) ++starts[std::min(face[i], face[(i + 1) % 3])];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<std::pair<int, int>> ends(3 * list.triangles.size());
  for (const glm::ivec3 face : list.triangles) {
    for (int i = 0; i < 3; ++i) {
      const auto [from, to] = std::minmax(face[i], face[(i + 1) % 3]);
      ends[--starts[from]] = {to, face[(i + 2) % 3]};
    }
  }
  for (int from = 0; from < std::ssize(list.vertices); ++from) {
    std::sort(ends.begin() + starts[from], ends.begin() + starts[from + 1]);
    for (int first = starts[from], end = first; first < starts[from + 1]; first = end) {
      while (end < starts[from + 1] && ends[end].first == ends[first].first) ++end;
      if (end - first <= 2)
        visit(from, ends[first].first, std::array{ends[first].second, ends[end - 1].second});
    }
  }
}

// The sharp edges of a scene's meshes. However finely one is meshed, it has one segment for each
// cell and each way that it faces.
class Creases {
 public:
  Creases(const Scene& scene, const Lattice& lattice) : lattice_(lattice) {
    for (int i = 0; i < std::ssize(scene.obstacles); ++i) {
      if (const std::optional<PlacedMesh> surface = surfaceOf(*scene.obstacles[i].body))
        add(*surface, i, isTied(scene.obstacles[i]));
    }
    sortByCell();
  }

  std::vector<Vec3> joints;
  std::vector<Strand> strands;
  std::vector<Segment> segments;

 private:
  void add(const PlacedMesh& surface, int obstacle, bool isSoft) {
    const auto first = static_cast<int>(joints.size());
    for (const Vec3& vertex : surface.mesh->list().vertices)
      joints.push_back(lattice_.fromUser(surface.linear * vertex + surface.offset));
    forEachEdge(surface.mesh->list(), [&](int from, int to, std::array<int, 2> apexes) {
      // The error goes as (1 − λ)², so faces that turn by less than 35° need nothing.
      constexpr double leastCosine = -0.82;
      const Vec3 along = glm::normalize(joints[first + to] - joints[first + from]);
      const auto into = [&](int apex) {
        const Vec3 arm = joints[first + apex] - joints[first + from];
        return glm::normalize(arm - along * glm::dot(arm, along));
      };
      const std::array faces{into(apexes[0]), into(apexes[1])};
      if (glm::dot(faces[0], faces[1]) > leastCosine)
        addEdge(first + from, first + to, {Vec3(0), along, faces, 0, isSoft}, obstacle);
    });
  }

  void addEdge(int from, int to, const Segment& empty, int obstacle) {
    const Vec3 start = joints[from];
    const Vec3 way = joints[to] - start;
    // A ground may hide an edge of any length.
    const int count = ceilToInt(std::min(4 * glm::length(way), 1e5));
    const Index facing = glm::round(1.5 * glm::normalize(empty.faces[0] + empty.faces[1]));
    for (int i = 0, next = 0; i < count; ++i, from = next) {
      next = i + 1 < count ? static_cast<int>(joints.size()) : to;
      if (next != to) joints.push_back(start + way * ((i + 1.0) / count));
      const Vec3 place = start + way * ((i + 0.5) / count);
      if (lattice_.isImage(place) || !lattice_.holdsCell(place)) continue;
      const auto [entry, isNew] = indices_.try_emplace(
          {lattice_.slotOf(place), facing.x, facing.y, facing.z}, segments.size());
      Segment& segment = isNew ? segments.emplace_back(empty) : segments[entry->second];
      segment.length += glm::length(way) / count;
      segment.middle += (place - segment.middle) * (glm::length(way) / count / segment.length);
      strands.push_back({{from, next}, entry->second, obstacle});
    }
  }

  // So that the order of a mesh's vertices changes nothing.
  void sortByCell() {
    std::vector<Segment> sorted;
    std::vector<int> ranks(segments.size());
    for (const auto& [key, index] : indices_) {
      ranks[index] = static_cast<int>(sorted.size());
      sorted.push_back(segments[index]);
    }
    segments = std::move(sorted);
    for (Strand& strand : strands) strand.segment = ranks[strand.segment];
    std::ranges::sort(strands, {}, &Strand::segment);
  }

  const Lattice& lattice_;
  std::map<std::array<int, 4>, int> indices_;
};

// Finds the wedge that a segment looks like from a cell away.
class Surveyor {
 public:
  Surveyor(const Scene& scene, const Lattice& lattice) : scene_(scene), lattice_(lattice) {}

  [[nodiscard]] std::optional<Wedge> wedgeAt(const Segment& segment) const {
    const double cosine = std::min(1.0, glm::dot(segment.faces[0], segment.faces[1]));
    for (int face = 0; face < 2 && std::abs(cosine) < 0.75; ++face) {
      if (const std::optional<Wedge> plate = plateAt(segment, face); plate && fits(*plate))
        return withFin(*plate);
    }
    const Wedge wedge{segment.middle,
                      segment.along,
                      -glm::normalize(segment.faces[0] + segment.faces[1]),
                      cosine > 1 - 1e-6 ? pi : pi - std::acos(cosine) / 2,
                      0,
                      segment.isSoft};
    return fits(wedge) ? std::optional(withFin(wedge)) : std::nullopt;
  }

 private:
  // In cells: how far the faces must be flat, and how nearly.
  static constexpr double flatFor = 0.8;
  static constexpr double flatWithin = 0.12;
  static constexpr double thinnest = 0.01;

  // A ground does not count, since an image stands for it.
  [[nodiscard]] double clearanceOf(Vec3 place) const {
    const double cell = lattice_.frame.length();
    double least = 3 * cell;
    for (const Obstacle& obstacle : scene_.obstacles) {
      if (!std::holds_alternative<HalfSpace>(*obstacle.body))
        least = std::min(least, signedDistance(*obstacle.body, lattice_.toUser(place), 3 * cell));
    }
    return least / cell;
  }

  // With this face as its side. The edges of a thicker one are far enough apart to be taken singly.
  [[nodiscard]] std::optional<Wedge> plateAt(const Segment& segment, int face) const {
    constexpr double thickest = 2;
    const Vec3 side = segment.faces[face];
    const Vec3 end = segment.faces[1 - face];
    const Vec3 through = glm::normalize(end - side * glm::dot(end, side));
    // From further off, another wall might be the nearest.
    double thickness = infinity;
    for (const double depth : {0.5, 1.2, thickest + 0.2}) {
      const double clearance = clearanceOf(segment.middle + flatFor * side + depth * through);
      if (clearance > flatWithin) thickness = std::min(thickness, depth - clearance);
    }
    if (thickness > thickest) return std::nullopt;
    return Wedge{segment.middle + thickness / 2 * through, segment.along, -side, pi,
                 thickness < thinnest ? 0 : thickness,     segment.isSoft};
  }

  // On the grid a sheet acts as if it were shorter, and a fin puts its rim back in its place. A
  // hard one needs more, since the cell in which it ends has one node at each corner for both
  // sides. A fin leaves any gap open.
  [[nodiscard]] Wedge withFin(Wedge wedge) const {
    const double widthOfCell = glm::dot(glm::abs(wedge.outward), Vec3(1));
    const double finOfHardSheet = widthOfCell - 0.3;
    constexpr double finOfSoftSheet = 0.25;
    // A plate that is this thick needs none, nor does a right angle.
    constexpr double bluntPlate = 1.5;
    constexpr double step = 0.3;
    const double bluntness = wedge.thickness / bluntPlate + (pi - wedge.halfAngle) / (pi / 4);
    wedge.fin = (wedge.isSoft ? finOfSoftSheet : finOfHardSheet) * (1 - bluntness);
    while (wedge.fin > 0 &&
           clearanceOf(wedge.placeOf({wedge.fin + step, 0, 0})) < wedge.fin + step - flatWithin)
      wedge.fin -= step;
    if (wedge.fin < thinnest) wedge.fin = 0;
    return wedge;
  }

  // It does not where the edge is concave, is buried, touches another wall, or is mere roughness.
  [[nodiscard]] bool fits(const Wedge& wedge) const {
    constexpr double gap = 0.5;
    const auto isAt = [&](Vec2 local, double clearance) {
      return std::abs(clearanceOf(wedge.placeOf({local, 0})) - clearance) < flatWithin;
    };
    const auto fitsOn = [&](double side) {
      const Vec2 normal{std::sin(wedge.halfAngle), -side * std::cos(wedge.halfAngle)};
      return isAt(wedge.onFace(side, flatFor), 0) &&
             isAt(wedge.onFace(side, gap) + gap * normal, gap);
    };
    return isAt({gap, 0}, gap) && fitsOn(1) && fitsOn(-1);
  }

  const Scene& scene_;
  const Lattice& lattice_;
};

struct Stretch {
  Wedge wedge;
  double length;
  std::size_t segment;
  int run = -1;
};

// Neighbouring fins share their joints, so that no ray slips between them.
std::vector<Fin> finsOf(const Creases& creases, std::span<const std::optional<Wedge>> wedges,
                        const Lattice& lattice) {
  std::vector<Strand> strands = creases.strands;
  std::erase_if(strands, [&](const Strand& own) {
    return !wedges[own.segment] || wedges[own.segment]->fin == 0;
  });
  std::map<int, Vec3> tips;
  for (const Strand& strand : strands) {
    for (const int joint : strand.joints)
      tips[joint] =
          creases.joints[joint] + wedges[strand.segment]->fin * wedges[strand.segment]->outward;
  }
  std::vector<Fin> fins;
  for (const Strand& strand : strands) {
    const auto [from, to] = strand.joints;
    const Vec3 root = lattice.toUser(creases.joints[from]);
    const Vec3 tip = lattice.toUser(tips[to]);
    fins.push_back({{root, lattice.toUser(creases.joints[to]), tip}, strand.obstacle});
    fins.push_back({{root, lattice.toUser(tips[from]), tip}, strand.obstacle});
  }
  return fins;
}

// Whether the second goes on from the first, as nearly the same edge.
bool continues(const Wedge& first, const Wedge& second) {
  const Vec3 offset = first.localOf(second.apex);
  return first.isSoft == second.isSoft && glm::dot(first.outward, second.outward) > 0.85 &&
         std::abs(first.halfAngle - second.halfAngle) < 0.1 &&
         std::abs(first.thickness - second.thickness) < 0.2 &&
         std::abs(first.fin - second.fin) < 0.2 &&
         glm::length(Vec2(offset)) < 0.2 + 0.3 * std::abs(offset.z);
}

// Parts the stretches into runs a few cells long, and returns the wedge in the middle of each. The
// stretches are in the order of their layers.
std::vector<Wedge> findRuns(std::span<Stretch> stretches) {
  // No whole number, at which the cells along an edge would tie.
  constexpr double runLength = 3.1;
  std::vector<Wedge> middles;
  for (auto first = stretches.begin(); first != stretches.end(); ++first) {
    if (first->run >= 0) continue;
    std::vector<Wedge> members;
    Vec3 sum(0);
    for (auto next = first;
         next != stretches.end() && next->wedge.apex.z < first->wedge.apex.z + runLength + 2;
         ++next) {
      if (next->run >= 0 || glm::distance(next->wedge.apex, first->wedge.apex) > runLength ||
          !continues(first->wedge, next->wedge))
        continue;
      next->run = static_cast<int>(middles.size());
      sum += members.emplace_back(next->wedge).apex;
    }
    middles.push_back(std::ranges::min(members, {}, [&](const Wedge& own) {
      return glm::distance(own.apex, sum / (1.0 * members.size()));
    }));
  }
  return middles;
}

// For each cell by an edge: its distance, and the stretch that is nearest.
std::map<int, std::pair<double, int>> cellsBy(std::span<const Stretch> stretches,
                                              const Lattice& lattice) {
  std::map<int, std::pair<double, int>> cells;
  for (int index = 0; index < std::ssize(stretches); ++index) {
    const auto& [wedge, length, segment, run] = stretches[index];
    for (int i = 0; i < 7 * 7 * 7; ++i) {
      const Index cell = Index(wedge.apex) + Index(i % 7, i / 7 % 7, i / 49) - 3;
      const Vec3 local = wedge.localOf(Vec3(cell) + 0.5);
      const std::pair own{
          std::hypot(wedge.distanceOf(local), std::max(0.0, std::abs(local.z) - length / 2)),
          index};
      if (own.first >= reachOfGain || lattice.isImage(Vec3(cell) + 0.6)) continue;
      auto& known = cells.try_emplace(lattice.slotOf(cell), own).first->second;
      known = std::min(known, own);
    }
  }
  return cells;
}

}  // namespace

EdgeCorrections edgeCorrectionsOf(const Scene& scene, const GridFrame& frame,
                                  const std::stop_token& stop) {
  const Lattice lattice(scene, frame);
  const Creases creases(scene, lattice);
  std::vector<std::optional<Wedge>> wedges(creases.segments.size());
  parallelRows({0, static_cast<int>(wedges.size())}, [&](Rows part) {
    for (int i = part.begin; i < part.end; ++i)
      wedges[i] = Surveyor(scene, lattice).wedgeAt(creases.segments[i]);
  });
  std::vector<Stretch> stretches;
  for (std::size_t i = 0; i < wedges.size(); ++i) {
    // The edge through a thin plate at its corner is too short to be taken as straight.
    if (wedges[i] && (wedges[i]->fin > 0 || creases.segments[i].length > 0.2))
      stretches.push_back({*wedges[i], creases.segments[i].length, i});
  }
  std::vector<Wedge> runs = findRuns(stretches);
  parallelFor(static_cast<int>(runs.size()), [&](int run) {
    if (!stop.stop_requested()) tune(runs[run]);
  });
  throwIfStopped(stop);
  for (const Stretch& own : stretches) wedges[own.segment]->fin = runs[own.run].fin;
  EdgeCorrections found{finsOf(creases, wedges, lattice)};
  for (const auto& [slot, nearest] : cellsBy(stretches, lattice)) {
    Index cell = lattice.cellIn(slot);
    const Stretch& stretch = stretches[nearest.second];
    Gain gain =
        stretch.wedge.gainWith(std::lerp(1.0, runs[stretch.run].gain, shareOfGain(nearest.first)));
    found.gains[slot] = gain;
    for (Vec3& direction : gain.spared) direction.z = -direction.z;
    cell.z = frame.side - 2 * lattice.low.z - 2 - cell.z;
    if (lattice.isMirrored) found.gains[lattice.slotOf(cell)] = gain;
  }
  return found;
}

}  // namespace farwave::spatial
