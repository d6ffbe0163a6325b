#include "scene/triangle_mesh.h"

#include <Eigen/Geometry>
#include <algorithm>
#include <glm/matrix.hpp>
#include <map>
#include <numbers>
#include <numeric>
#include <set>
#include <unsupported/Eigen/BVH>

#include "math/arithmetic.h"
#include "math/disjoint_sets.h"

namespace farwave {
namespace {

using Box3 = Eigen::AlignedBox3d;

Eigen::Vector3d toEigen(Vec3 point) { return {point.x, point.y, point.z}; }

std::array<Vec3, 3> cornersOf(const TriangleList& list, std::size_t triangle) {
  const glm::ivec3 corners = list.triangles[triangle];
  return {list.vertices[corners.x], list.vertices[corners.y], list.vertices[corners.z]};
}

double areaOf(const std::array<Vec3, 3>& corners) {
  return glm::length(glm::cross(corners[1] - corners[0], corners[2] - corners[0])) / 2;
}

// Vertices count as one if they round to the same millionth of the size. Unused ones are dropped,
// and the others keep their order.
TriangleList welded(const TriangleList& list) {
  Box3 box;
  std::vector<char> isUsed(list.vertices.size());
  for (const glm::ivec3 corners : list.triangles)
    isUsed[corners.x] = isUsed[corners.y] = isUsed[corners.z] = 1;
  for (std::size_t i = 0; i < isUsed.size(); ++i) {
    if (isUsed[i] != 0) box.extend(toEigen(list.vertices[i]));
  }
  const double step = std::max(box.sizes().maxCoeff() * 1e-6, 1e-300);
  std::vector<std::pair<std::int64_t, int>> keys;
  for (int i = 0; i < std::ssize(isUsed); ++i) {
    if (isUsed[i] == 0) continue;
    // Round numbers must not fall on the border between two steps.
    const Eigen::Vector3d place = (toEigen(list.vertices[i]) - box.min()) / step;
    const auto rounded = [&](int axis) { return static_cast<std::int64_t>(place[axis] + 0.43); };
    keys.emplace_back((rounded(0) * (1 << 21) + rounded(1)) * (1 << 21) + rounded(2), i);
  }
  std::ranges::sort(keys);
  // Each vertex names the first of its kind, and then its new index.
  std::vector<int> joined(list.vertices.size());
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const bool repeats = i > 0 && keys[i].first == keys[i - 1].first;
    joined[keys[i].second] = repeats ? joined[keys[i - 1].second] : keys[i].second;
  }
  TriangleList result;
  for (int i = 0; i < std::ssize(joined); ++i) {
    if (isUsed[i] == 0) continue;
    if (joined[i] == i) result.vertices.push_back(list.vertices[i]);
    joined[i] = joined[i] == i ? static_cast<int>(result.vertices.size()) - 1 : joined[joined[i]];
  }
  for (const glm::ivec3 given : list.triangles) {
    const glm::ivec3 own{joined[given.x], joined[given.y], joined[given.z]};
    if (own.x != own.y && own.y != own.z && own.z != own.x) result.triangles.push_back(own);
  }
  return result;
}

// Those that an odd number of faces share. A closed surface has none.
std::vector<std::pair<int, int>> rimOf(const std::vector<glm::ivec3>& triangles) {
  std::vector<std::pair<int, int>> edges;
  edges.reserve(3 * triangles.size());
  for (const glm::ivec3 corners : triangles) {
    for (int i = 0; i < 3; ++i) edges.emplace_back(std::minmax(corners[i], corners[(i + 1) % 3]));
  }
  std::ranges::sort(edges);
  std::vector<std::pair<int, int>> rim;
  for (const std::pair<int, int>& edge : edges)
    !rim.empty() && rim.back() == edge ? rim.pop_back() : rim.push_back(edge);
  return rim;
}

// Two solids that touch have a face twice over, and need both.
void dropRepeatedFaces(std::vector<glm::ivec3>& triangles) {
  std::vector<std::array<int, 4>> keys;
  for (const glm::ivec3 corners : triangles) {
    std::array<int, 4>& key = keys.emplace_back(
        std::array{corners.x, corners.y, corners.z, static_cast<int>(keys.size())});
    std::sort(key.begin(), key.begin() + 3);
  }
  std::ranges::sort(keys);
  std::vector<glm::ivec3> once;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    if (i == 0 || !std::equal(keys[i].begin(), keys[i].begin() + 3, keys[i - 1].begin()))
      once.push_back(triangles[keys[i][3]]);
  }
  if (once.size() < triangles.size() && rimOf(once).size() <= rimOf(triangles).size())
    triangles = once;
}

// Of a shell's area, about one of its points.
struct Spread {
  Vec3 origin{0};
  double area = 0;
  Vec3 first{0};
  glm::dmat3 second{0};

  void add(const std::array<Vec3, 3>& corners) {
    if (area == 0) origin = corners[0];
    const double share = areaOf(corners) / 3;
    for (const Vec3& corner : corners) {
      area += share;
      first += share * (corner - origin);
      second += share * glm::outerProduct(corner - origin, corner - origin);
    }
  }

  // Of the sphere that is as thick: 1.5 radii for a long tube, and 0 for a flat sheet.
  [[nodiscard]] double squaredRadius() const {
    const glm::dmat3 c = second / area - glm::outerProduct(first, first) / square(area);
    const double minors =
        glm::cross(c[1], c[2]).x + glm::cross(c[2], c[0]).y + glm::cross(c[0], c[1]).z;
    return minors > 0 ? 9 * glm::determinant(c) / minors : 0;
  }
};

struct Hole {
  std::vector<std::pair<int, int>> edges;
  Vec3 middle{0};
};

std::vector<Hole> holesOf(const TriangleList& list) {
  const std::vector<std::pair<int, int>> rim = rimOf(list.triangles);
  DisjointSets loops(list.vertices.size());
  for (const auto& [from, to] : rim) loops.join(from, to);
  std::map<int, Hole> found;
  for (const auto& [from, to] : rim) {
    Hole& hole = found[loops.find(from)];
    hole.edges.emplace_back(from, to);
    hole.middle +=
        ((list.vertices[from] + list.vertices[to]) / 2.0 - hole.middle) / (1.0 * hole.edges.size());
  }
  std::vector<Hole> holes;
  holes.reserve(found.size());
  for (auto& [loop, hole] : found) holes.push_back(std::move(hole));
  return holes;
}

double distanceToTriangle(Vec3 point, const std::array<Vec3, 3>& corners) {
  const Vec3 normal = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
  bool isOver = true;
  double nearest = infinity;
  for (int i = 0; i < 3; ++i) {
    const Vec3 edge = corners[(i + 1) % 3] - corners[i];
    const Vec3 arm = point - corners[i];
    isOver = isOver && glm::dot(glm::cross(edge, arm), normal) > 0;
    nearest = std::min(
        nearest,
        glm::length(arm - edge * std::clamp(glm::dot(arm, edge) / glm::dot(edge, edge), 0.0, 1.0)));
  }
  return isOver ? std::abs(glm::dot(point - corners[0], normal)) / glm::length(normal) : nearest;
}

// These three have the members that Eigen's searches call.
struct NearestFace {
  using Scalar = double;

  const TriangleList& list;
  Vec3 point;
  double reach;

  [[nodiscard]] double minimumOnVolume(const Box3& box) const {
    const double distance = box.exteriorDistance(toEigen(point));
    return distance > reach ? infinity : distance;
  }
  [[nodiscard]] double minimumOnObject(int face) const {
    return distanceToTriangle(point, cornersOf(list, face));
  }
};

struct EarlierFace {
  NearestFace near;
  int before;
  bool isFound = false;

  [[nodiscard]] bool intersectVolume(const Box3& box) const {
    return near.minimumOnVolume(box) < near.reach;
  }
  bool intersectObject(int face) {
    return isFound = face < before && near.minimumOnObject(face) < near.reach;
  }
};

struct FacesAbove {
  const TriangleList& list;
  Vec3 point;
  std::vector<int> faces = {};

  [[nodiscard]] bool intersectVolume(const Box3& box) const {
    return box.contains(Eigen::Vector3d(point.x, point.y, std::max(point.z, box.min().z())));
  }
  bool intersectObject(int face) {
    const auto [a, b, c] = cornersOf(list, face);
    if (pierce(a, b, c, Vec2(point)).value_or(-infinity) > point.z) faces.push_back(face);
    return false;
  }
};

}  // namespace

std::optional<double> pierce(const Vec3& a, const Vec3& b, const Vec3& c, Vec2 line) {
  const auto side = [line](const Vec3& from, const Vec3& to) {
    return (from.x - line.x) * (to.y - line.y) - (from.y - line.y) * (to.x - line.x);
  };
  const Vec3 shares{side(b, c), side(c, a), side(a, b)};
  const double sum = shares.x + shares.y + shares.z;
  if (sum == 0 || shares.x * sum < 0 || shares.y * sum < 0 || shares.z * sum < 0)
    return std::nullopt;
  return a.z + (shares.y * (b.z - a.z) + shares.z * (c.z - a.z)) / sum;
}

struct TriangleMesh::Tree {
  Eigen::KdBVH<double, 3, int> boxes;
};

TriangleMesh::TriangleMesh(TriangleList list) : list_(std::move(list)) {
  // What one pass drops can change the next, and a mesh that has been saved must stay as it is.
  for (std::size_t rows = 0; rows != list_.vertices.size() + list_.triangles.size();) {
    if (list_.triangles.empty()) return;
    rows = list_.vertices.size() + list_.triangles.size();
    list_ = welded(list_);
  }
  dropRepeatedFaces(list_.triangles);
  findShells();
  closeHoles();
  findCavities();
  low_ = high_ = list_.vertices.front();
  for (const Vec3& vertex : list_.vertices)
    low_ = glm::min(low_, vertex), high_ = glm::max(high_, vertex);
}

TriangleMesh::~TriangleMesh() = default;

void TriangleMesh::findShells() {
  DisjointSets parts(list_.vertices.size());
  for (const glm::ivec3 corners : list_.triangles)
    parts.join(corners.x, corners.y), parts.join(corners.x, corners.z);
  std::vector<int> shellOfPart(list_.vertices.size(), -1);
  for (const glm::ivec3 corners : list_.triangles) {
    int& shell = shellOfPart[parts.find(corners.x)];
    if (shell < 0) shell = static_cast<int>(shells_.size()), shells_.push_back(Shell::Solid);
    shellOf_.push_back(shell);
  }
}

// On a sphere a small hole is up to 8° in radius, or one face. The ends of a tube never are.
void TriangleMesh::closeHoles() {
  constexpr double smallShare = 0.02 * std::numbers::pi;
  const std::vector<Hole> holes = holesOf(list_);
  if (holes.empty()) return;
  std::vector<Spread> spreads(shells_.size());
  std::vector<int> shellOfVertex(list_.vertices.size());
  for (std::size_t face = 0; face < shellOf_.size(); ++face) {
    spreads[shellOf_[face]].add(cornersOf(list_, face));
    for (int i = 0; i < 3; ++i) shellOfVertex[list_.triangles[face][i]] = shellOf_[face];
  }
  for (const Hole& hole : holes) {
    const int shell = shellOfVertex[hole.edges[0].first];
    double area = 0;
    for (const auto& [from, to] : hole.edges)
      area += areaOf({hole.middle, list_.vertices[from], list_.vertices[to]});
    if (!(area < (hole.edges.size() == 3 ? 4 : 1) * smallShare * spreads[shell].squaredRadius()))
      shells_[shell] = Shell::Open;
  }
  for (const Hole& hole : holes) {
    const int shell = shellOfVertex[hole.edges[0].first];
    if (shells_[shell] == Shell::Open) continue;
    for (const auto& [from, to] : hole.edges)
      list_.triangles.emplace_back(from, to, list_.vertices.size());
    list_.vertices.push_back(hole.middle);
    shellOf_.resize(list_.triangles.size(), shell);
    ++holesClosed_;
  }
}

// A cavity lies within the largest shell, and is wound the other way.
void TriangleMesh::findCavities() {
  if (shells_.size() < 2) return;
  std::vector<Box3> boxes(shells_.size());
  std::vector<double> volumes(shells_.size());
  for (std::size_t face = 0; face < shellOf_.size(); ++face) {
    for (const Vec3& corner : cornersOf(list_, face)) boxes[shellOf_[face]].extend(toEigen(corner));
  }
  for (std::size_t face = 0; face < shellOf_.size(); ++face) {
    const auto [a, b, c] = cornersOf(list_, face);
    if (shells_[shellOf_[face]] != Shell::Open)
      volumes[shellOf_[face]] +=
          toEigen(glm::cross(b - a, c - a)).dot(toEigen(a) - boxes[shellOf_[face]].center());
  }
  const auto largest = std::ranges::max_element(volumes, {}, square) - volumes.begin();
  for (std::size_t shell = 0; shell < shells_.size(); ++shell) {
    if (volumes[shell] * volumes[largest] < 0 && boxes[largest].contains(boxes[shell]))
      shells_[shell] = Shell::Cavity;
  }
}

bool TriangleMesh::contains(Vec3 point) const {
  // It keeps the ray off the edges of a mesh with round numbers.
  const Vec3 nudge =
      1e-10 * glm::distance(low_, high_) * Vec3(std::numbers::sqrt2, std::numbers::e, 0);
  FacesAbove search{list_, point + nudge};
  Eigen::BVIntersect(tree().boxes, search);
  std::set<int> around;
  for (const int face : search.faces) {
    if (around.erase(shellOf_[face]) == 0) around.insert(shellOf_[face]);
  }
  const auto isIn = [&](Shell kind) {
    return std::ranges::any_of(around, [&](int shell) { return shells_[shell] == kind; });
  };
  return isIn(Shell::Solid) && !isIn(Shell::Cavity);
}

const TriangleMesh::Tree& TriangleMesh::tree() const {
  std::call_once(planted_, [this] {
    std::vector<int> faces(list_.triangles.size());
    std::iota(faces.begin(), faces.end(), 0);
    std::vector<Box3> boxes(faces.size());
    for (const int face : faces) {
      for (const Vec3& corner : cornersOf(list_, face)) boxes[face].extend(toEigen(corner));
    }
    auto tree = std::make_unique<Tree>();
    tree->boxes.init(faces.begin(), faces.end(), boxes.begin(), boxes.end());
    tree_ = std::move(tree);
  });
  return *tree_;
}

double TriangleMesh::signedDistance(Vec3 point, double reach) const {
  if (glm::distance(point, glm::clamp(point, low_, high_)) > reach) return reach;
  NearestFace search{list_, point, reach};
  return std::min(reach, Eigen::BVMinimize(tree().boxes, search)) * (contains(point) ? -1 : 1);
}

bool TriangleMesh::hasFaceBefore(std::size_t triangle, Vec3 point, double reach) const {
  EarlierFace search{{list_, point, reach}, static_cast<int>(triangle)};
  Eigen::BVIntersect(tree().boxes, search);
  return search.isFound;
}

}  // namespace farwave
