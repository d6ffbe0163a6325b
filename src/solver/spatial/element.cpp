#include "solver/spatial/element.h"

#include <Eigen/Core>
#include <algorithm>
#include <numeric>

#include "math/arithmetic.h"
#include "scene/profile.h"
#include "solver/spatial/curvature.h"

namespace farwave::spatial {
namespace {

using Corners = Eigen::Matrix<double, 8, 1>;
using CornerMatrix = Eigen::Matrix<double, 8, 8>;

constexpr int partsOfEdge = Lattice::parts;

double signOf(int corner, int axis) { return (corner >> axis & 1) != 0 ? 1 : -1; }

Corners cornersFrom(const CornerValues& values) { return Corners::Map(values.data()); }

// Integrals of the corners' functions over a piece: plain, times σ, and times σ·s.
struct Moments {
  Corners volume = Corners::Zero();
  Corners weight = Corners::Zero();
  Corners mass = Corners::Zero();
  double density = 0;  // ∫ρ
};

// Calls visit(start, end, material) for each part of a ray between two borders.
template <class Visit>
void forEachStretch(std::span<const RayHit> borders, double from, double to, Visit visit) {
  for (auto next = std::ranges::upper_bound(borders, from, {}, &RayHit::at); from < to; ++next) {
    const double end = next == borders.end() ? to : std::min(to, next->at);
    visit(from, end, next == borders.begin() ? 0 : std::prev(next)->item);
    from = end;
    if (next == borders.end()) break;
  }
}

// Along the rays, each of whose stretches is exact.
Moments momentsOf(const Piece& piece, const Partition& partition,
                  std::span<const Material> materials, int axis) {
  Moments sums;
  const Index origin = piece.cell * partsOfEdge;
  forEachRayOfCell(axis, [&](Index point, double share) {
    const std::span<const RayHit> borders = partition.borders().through(axis, origin + point);
    const auto add = [&](double from, double to) {
      forEachStretch(borders, from, to, [&](double start, double end, int index) {
        const Material& material = materials[index];
        Vec3 middle(point);
        middle[axis] = (start + end) / 2 - origin[axis];
        const Corners own = cornersFrom(sharesAt(middle / double{partsOfEdge})) *
                            (share * (end - start) / partsOfEdge);
        sums.volume += own;
        sums.weight += own * material.conductance;
        sums.mass += own * (material.conductance * material.squaredSlowness);
        sums.density += own.sum() / material.conductance;
      });
    };
    for (; point[axis] < partsOfEdge; ++point[axis]) {
      const std::span<const RayHit> hits = partition.walls().after(axis, origin + point, 1);
      const double start = origin[axis] + point[axis];
      if (holds(piece.points, point)) add(start, hits.empty() ? start + 1 : hits.front().at + 1e-9);
      if (!hits.empty() && holds(piece.points, point + stepAlong(axis)))
        add(hits.back().at, start + 1);
    }
  });
  return sums;
}

struct Borders {
  Eigen::Matrix3d facing = Eigen::Matrix3d::Zero();  // Σ area·n·nᵀ
  Eigen::Vector3d moment = Eigen::Vector3d::Zero();  // Σ area·x
};

Eigen::Vector3d vectorOf(Vec3 own) { return {own.x, own.y, own.z}; }

Borders bordersOf(Index cell, const Partition& partition) {
  Borders sums;
  for (int axis = 0; axis < 3 && !partition.scene().media.empty(); ++axis) {
    forEachRayOfCell(axis, [&](Index point, double share) {
      for (const RayHit& hit :
           partition.borders().after(axis, cell * partsOfEdge + point, partsOfEdge)) {
        const Eigen::Vector3d normal = vectorOf(hit.normal);
        Eigen::Vector3d at = vectorOf(point);
        at[axis] = hit.at - cell[axis] * partsOfEdge;
        sums.facing += share * std::abs(normal[axis]) * normal * normal.transpose();
        sums.moment += share * std::abs(normal[axis]) / partsOfEdge * at;
      }
    });
  }
  return sums;
}

// The mean gradient of each corner's function, over a part with these shares, which sum to 1.
Eigen::Matrix<double, 8, 3> slopesOf(const Corners& shares) {
  return Eigen::Matrix<double, 8, 3>::NullaryExpr([&](Eigen::Index corner, Eigen::Index axis) {
    return signOf(static_cast<int>(corner), static_cast<int>(axis)) *
           (shares[corner] + shares[corner ^ 1 << axis]);
  });
}

// The mean gradient is exact, so a linear field meets no false force. The twists have the weights
// that give a whole cell the nineteen points.
CornerMatrix gradientForm(const Corners& shares, const Eigen::Matrix3d& conductance,
                          double twisting) {
  const Eigen::Matrix<double, 8, 3> slopes = slopesOf(shares);
  Eigen::Matrix<double, 8, 3> twists;
  Corners turn;
  for (int corner = 0; corner < 8; ++corner) {
    turn[corner] = signOf(corner, 0) * signOf(corner, 1) * signOf(corner, 2);
    for (int axis = 0; axis < 3; ++axis) {
      const int across = 1 << (axis + 1) % 3;
      const int down = 1 << (axis + 2) % 3;
      twists(corner, axis) = turn[corner] * signOf(corner, axis) *
                             (shares[corner] + shares[corner ^ across] + shares[corner ^ down] +
                              shares[corner ^ across ^ down]);
    }
  }
  return slopes * conductance * slopes.transpose() +
         twisting * (twists * twists.transpose() / 3 + turn * turn.transpose() / 16);
}

// A multiple of the weights that no form of this matrix exceeds. The greatest eigenvalue of A is at
// most the 128th root of the trace of A¹²⁸, and within 2% of it.
Corners boundOf(const CornerMatrix& matrix, const Corners& weights) {
  const Corners scale = weights.cwiseSqrt().cwiseInverse();
  CornerMatrix power = scale.asDiagonal() * matrix * scale.asDiagonal();
  const double trace = power.trace();
  if (!(trace > 0)) return Corners::Zero();
  power /= trace;
  for (int round = 0; round < 6; ++round) power = power.lazyProduct(power).eval();
  return weights * (trace * std::pow(power.squaredNorm(), 1.0 / 128));
}

void setMatrices(Element& element, const CornerMatrix& stiffness, const Corners& mass,
                 const Corners& weight, const Corners& bound) {
  Eigen::Matrix<float, 8, 8>::Map(element.stiffness.data()) = stiffness.cast<float>();
  Corners::Map(element.mass.data()) = mass;
  Corners::Map(element.weight.data()) = weight;
  Corners::Map(element.bound.data()) = bound;
}

bool isSoftWall(const Partition& partition, int obstacle) {
  return partition.scene().obstacles[obstacle].boundary == Boundary::Soft;
}

// Calls visit(corner, axis, hit) for both ends of each edge that are in the piece, with the first
// hit from there or null.
template <class Visit>
void forEachEdgeEnd(const Piece& piece, const Partition& partition, Visit visit) {
  for (int corner = 0; corner < 8; ++corner) {
    for (int axis = 0; axis < 3 && holds(piece.points, cornerOf(corner) * partsOfEdge); ++axis) {
      const int start = corner & ~(1 << axis);
      const std::span<const RayHit> hits =
          partition.walls().after(axis, (piece.cell + cornerOf(start)) * partsOfEdge, partsOfEdge);
      visit(corner, axis, hits.empty() ? nullptr : corner == start ? &hits.front() : &hits.back());
    }
  }
}

// An edge that a soft wall cuts ends there (Gibou, Fedkiw, Cheng and Kang, 2002). By Reilly's
// formula a curved wall then acts as if it were set back by (κ₁ + κ₂)/12, which is made up.
std::vector<Tie> tiesOfEdges(const Piece& piece, const Partition& partition,
                             const glm::dmat3& curvature) {
  // A nearer wall is no different to a wave.
  constexpr double leastLength = 1e-3;
  const double setback = (curvature[0][0] + curvature[1][1] + curvature[2][2]) / 12;
  std::vector<Tie> ties;
  forEachEdgeEnd(piece, partition, [&](int corner, int axis, const RayHit* hit) {
    if (hit == nullptr || !isTied(partition.scene().obstacles[hit->item])) return;
    Vec3 within(cornerOf(corner));
    within[axis] = hit->at / partsOfEdge - piece.cell[axis];
    const Vec3 normal = glm::abs(hit->normal);
    const double length = glm::distance(within, Vec3(cornerOf(corner)));
    const double shortened = length - setback / glm::dot(normal, normal * normal);
    ties.push_back({corner, 0.25 / std::max({shortened, length / 4, leastLength}),
                    0.25 * normal[axis], within, hit->item, axis});
  });
  return ties;
}

// A soft wall that misses every edge is held by a penalty of this stiffness for each unit of area.
constexpr double penalty = 4;

// The part of a cell's edge that is in the fluid. Its energy is length·slope²/4.
struct WetEdge {
  Corners slope = Corners::Zero();
  double length = 0;
};

// By 8·axis + the lower corner.
using WetEdges = std::array<WetEdge, 24>;

// What the nineteen points take from the energy of the edges, for the twist of each face. Two
// opposite edges give a share below 1 of (l₁l₂/(l₁ + l₂))·(g₁ − g₂)², which is at most
// l₁g₁² + l₂g₂², so a sum of squares is left.
CornerMatrix twistsOf(const WetEdges& edges) {
  // A face that is cut has lost a pair, or part of one, and the other stands in for it.
  constexpr double shareOfWhole = 2.0 / 3;
  constexpr double shareOfCut = 0.95;
  CornerMatrix twists = CornerMatrix::Zero();
  for (int pair = 0; pair < 3 * std::ssize(edges); ++pair) {
    const int index = pair / 3;
    const int across = 1 << pair % 3;
    const WetEdge& first = edges[index];
    const WetEdge& second = edges[index | across];
    if ((index & across) != 0 || first.length * second.length == 0) continue;
    const Corners twist = first.slope - second.slope;
    twists += (first.length == 1 && second.length == 1 ? shareOfWhole : shareOfCut) / 8 *
              first.length * second.length / (first.length + second.length) * twist *
              twist.transpose();
  }
  return twists;
}

void makeSoft(Element& element, const Piece& piece, const Partition& partition, const Moments& sums,
              std::span<const Tie> ties) {
  CornerMatrix links = CornerMatrix::Zero();
  Corners shares = Corners::Zero();
  WetEdges edges;
  forEachEdgeEnd(piece, partition, [&](int corner, int axis, const RayHit* hit) {
    shares[corner] = 1.0 / 8;
    if (hit != nullptr) return;
    links(corner, corner) += 0.25;
    links(corner, corner ^ 1 << axis) -= 0.25;
    WetEdge& edge = edges[8 * axis + (corner & ~(1 << axis))];
    edge.slope[corner] = signOf(corner, axis);
    edge.length = 1;
  });
  Corners grounding = Corners::Zero();
  for (const Tie& tie : ties) {
    if (!isSoftWall(partition, tie.obstacle)) continue;
    grounding[tie.corner] += tie.stiffness;
    // A drive pulls on the ties alone.
    if (!partition.scene().obstacles[tie.obstacle].isDriven())
      edges[8 * tie.axis + (tie.corner & ~(1 << tie.axis))] = {
          4 * tie.stiffness * signOf(tie.corner, tie.axis) * Corners::Unit(tie.corner),
          0.25 / tie.stiffness};
  }
  const double conductance = element.conductance;
  const CornerMatrix stiffness =
      conductance * (links + CornerMatrix(grounding.asDiagonal()) - twistsOf(edges));
  Corners::Map(element.grounding.data()) = stiffness.rowwise().sum();
  setMatrices(element, stiffness, shares * (sums.mass.sum() / sums.volume.sum()),
              shares * conductance, conductance * (boundOf(links, Corners::Ones()) + grounding));
}

// The bound is shared out as the stiffness is, and more where the mass is. A corner that got more
// than it needs would become heavy, and ring among the waves.
void setFreeMatrices(Element& element, const CornerMatrix& stiffness, const Moments& sums) {
  constexpr double leaningToMass = 3;
  // No corner is left with no mass at all.
  constexpr double leastShare = 1e-9;
  setMatrices(element, stiffness, sums.mass.cwiseMax(leastShare * sums.mass.sum()),
              sums.weight.cwiseMax(leastShare * sums.weight.sum()),
              boundOf(stiffness, stiffness.diagonal() / stiffness.trace() +
                                     sums.weight * (leaningToMass / sums.weight.sum())));
}

// Across a border the conductances are in series, and along it side by side. By Reilly's formula a
// curved wall gives the energy ∮∇u·S·∇u/12 too much, where `bend` is ∮S.
void makeFree(Element& element, const Moments& sums, const Eigen::Matrix3d& borders,
              const glm::dmat3& bend, std::span<const Contact> soft) {
  const double volume = sums.volume.sum();
  const double along = sums.weight.sum();
  const double across = square(volume) / sums.density;
  Eigen::Matrix3d conductance = along * Eigen::Matrix3d::Identity();
  if (borders.trace() > 0) conductance -= std::max(0.0, along - across) / borders.trace() * borders;
  const Eigen::Matrix3d excess = Eigen::Matrix3d::Map(&bend[0][0]) * (along / volume / 12);
  // A sliver must keep some stiffness.
  conductance -= excess * std::min(1.0, 0.8 * std::min(along, across) / (excess.norm() + 1e-300));
  CornerMatrix stiffness = gradientForm(sums.volume / volume, conductance, across);
  for (const Contact& contact : soft) {
    const Corners shares = cornersFrom(sharesAt(contact.within));
    const double strength = penalty * contact.area * along / volume;
    stiffness += strength * shares * shares.transpose();
    Corners::Map(element.grounding.data()) += strength * shares;
  }
  setFreeMatrices(element, stiffness, sums);
  if (!element.hasWalls && across > along * (1 - 1e-9)) element.plainConductance = along;
}

// Where one flat border parts two densities, the corners' functions get the kink that keeps the
// flux across it (Li, Lin and Wu, 2003). `own` holds the corners' conductances.
std::optional<CornerMatrix> kinkedStiffness(const Corners& own, const Moments& sums,
                                            const Borders& borders) {
  constexpr double leastFlatness = 0.9;
  const double high = own.maxCoeff();
  const double low = own.minCoeff();
  const double area = borders.facing.trace();
  if (high == low || !(area > 0)) return std::nullopt;
  const Corners inHigh = ((sums.weight - low * sums.volume) / (high - low)).cwiseMax(1e-12);
  const Corners inLow = (sums.volume - inHigh).cwiseMax(1e-12);
  int axis = 0;
  borders.facing.diagonal().maxCoeff(&axis);
  Eigen::Vector3d normal = (borders.facing * borders.facing.col(axis)).normalized();
  const bool hasThirdDensity =
      std::abs(inHigh.sum() / high + inLow.sum() / low - sums.density) > 1e-6 * sums.density;
  if (hasThirdDensity || normal.dot(borders.facing * normal) < leastFlatness * area)
    return std::nullopt;

  const Eigen::Vector3d middle = borders.moment / area;
  const auto depths = [&] {
    return Corners(Corners::NullaryExpr([&](Eigen::Index corner) {
      return normal.dot(vectorOf(cornerOf(static_cast<int>(corner))) - middle);
    }));
  };
  if (depths().dot(inLow / inLow.sum() - inHigh / inHigh.sum()) < 0) normal = -normal;
  const Corners depth = depths();  // into the low side
  const Corners slope = slopesOf(cornersFrom(sharesAt({middle[0], middle[1], middle[2]}))) * normal;
  const double excess = high / low - 1;
  const Corners kink = excess * slope / (1 + excess * slope.dot(depth.cwiseMax(0)));
  const CornerMatrix toHigh = CornerMatrix::Identity() - depth.cwiseMax(0) * kink.transpose();
  const auto side = [](const CornerMatrix& to, const Corners& volume, double conductance) {
    const double all = conductance * volume.sum();
    return CornerMatrix(
        to.transpose() *
        gradientForm(volume / volume.sum(), all * Eigen::Matrix3d::Identity(), all) * to);
  };
  return side(toHigh, inHigh, high) + side(toHigh + depth * kink.transpose(), inLow, low);
}

std::optional<Contact> faceOf(std::span<const Contact> contacts) {
  Contact face{Vec3(0), Vec3(0), 0, contacts.front().obstacle};
  for (const Contact& contact : contacts) {
    if (contact.obstacle != face.obstacle) return std::nullopt;
    face = {face.within + contact.area * contact.within,
            face.normal + contact.area * contact.normal, face.area + contact.area, face.obstacle};
  }
  if (!(glm::length(face.normal) > 0.98 * face.area)) return std::nullopt;
  return Contact{face.within / face.area, glm::normalize(face.normal), face.area, face.obstacle};
}

}  // namespace

// What is scaled is the part of K that is orthogonal in energy to the fields that are spared.
void Element::stiffen(const Gain& by) {
  if (hasTies) return;
  auto matrix = Eigen::Matrix<float, 8, 8>::Map(stiffness.data());
  CornerMatrix rest = matrix.cast<double>();
  const double least = 1e-3 * rest.trace();
  for (const Vec3 direction : by.spared) {
    const Corners field = Corners::NullaryExpr([&](Eigen::Index corner) {
      return glm::dot(direction, Vec3(cornerOf(static_cast<int>(corner))) - 0.5);
    });
    const Corners force = rest * field;
    if (force.dot(field) > least) rest -= force * force.transpose() / force.dot(field);
  }
  matrix += ((by.factor - 1) * rest).cast<float>();
  Corners::Map(bound.data()) *= std::max(1.0, by.factor);
  plainConductance = 0;
}

std::vector<Material> materialsOf(const Scene& scene) {
  std::vector<Material> materials(1);
  for (const Medium& medium : scene.media)
    materials.push_back({1 / medium.density,
                         square(scene.waveSpeed / plainSpeed(medium, scene.waveSpeed).value())});
  return materials;
}

// The error of ties grows as Z², and that of a lumped damper as a power of 1/Z.
bool isTied(const Obstacle& obstacle) {
  constexpr double lowImpedance = 0.35;
  return obstacle.boundary == Boundary::Soft ||
         (obstacle.boundary == Boundary::Impedance && !obstacle.measured && !obstacle.isDriven() &&
          obstacle.impedance < lowImpedance);
}

CornerValues sharesAt(Vec3 within) {
  const Vec3 rest = 1.0 - within;
  CornerValues shares{};
  for (int corner = 0; corner < 8; ++corner)
    shares[corner] = ((corner & 1) != 0 ? within : rest).x * ((corner & 2) != 0 ? within : rest).y *
                     ((corner & 4) != 0 ? within : rest).z;
  return shares;
}

Element wholeElement(const Material& material) {
  const Corners shares = Corners::Constant(1.0 / 8);
  const double conductance = material.conductance;
  Element element{.conductance = conductance, .plainConductance = conductance};
  setMatrices(element, gradientForm(shares, conductance * Eigen::Matrix3d::Identity(), conductance),
              shares * (conductance * material.squaredSlowness), shares * conductance,
              shares * (conductance * 16 / 3));
  return element;
}

Element elementOf(const Piece& piece, const Partition& partition,
                  std::span<const Material> materials) {
  std::vector<Contact> contacts = partition.contactsOf(piece);
  const Borders borders = bordersOf(piece.cell, partition);
  // The rays that meet the surfaces most squarely measure the volume best.
  Eigen::Vector3d facing =
      contacts.empty() ? Eigen::Vector3d(borders.facing.diagonal()) : Eigen::Vector3d::Zero();
  for (const Contact& contact : contacts) {
    for (int axis = 0; axis < 3; ++axis)
      facing[axis] += contact.area * square(contact.normal[axis]);
  }
  int axis = 0;
  facing.maxCoeff(&axis);
  const Moments sums = momentsOf(piece, partition, materials, axis);
  Element element{.conductance = sums.weight.sum() / sums.volume.sum(),
                  .hasWalls = !contacts.empty(),
                  .face = contacts.empty() ? std::nullopt : faceOf(contacts)};
  element.hasTies = std::ranges::any_of(contacts, [&](const Contact& contact) {
    return isTied(partition.scene().obstacles[contact.obstacle]);
  });
  const glm::dmat3 curvature = curvatureOf(contacts);
  const double area = facing.sum();
  const std::vector<Tie> ties =
      element.hasTies ? tiesOfEdges(piece, partition, curvature) : std::vector<Tie>{};
  std::erase_if(contacts,
                [&](const Contact& contact) { return !isSoftWall(partition, contact.obstacle); });
  element.isSoft = !contacts.empty();
  Corners own;
  for (int corner = 0; corner < 8; ++corner)
    own[corner] = materials[partition.materialAt(piece.cell + cornerOf(corner))].conductance;
  if (!ties.empty()) {
    makeSoft(element, piece, partition, sums, ties);
  } else if (const auto kinked =
                 element.hasWalls ? std::nullopt : kinkedStiffness(own, sums, borders)) {
    setFreeMatrices(element, *kinked, sums);
  } else {
    makeFree(element, sums, borders.facing, area * curvature, contacts);
  }
  return element;
}

std::vector<Tie> tiesOf(const Piece& piece, const Partition& partition) {
  const std::vector<Contact> contacts = partition.contactsOf(piece);
  std::vector<Tie> ties = tiesOfEdges(piece, partition, curvatureOf(contacts));
  if (!ties.empty()) return ties;
  for (const Contact& contact : contacts) {
    const CornerValues shares = sharesAt(contact.within);
    for (int corner = 0; corner < 8 && isTied(partition.scene().obstacles[contact.obstacle]);
         ++corner)
      ties.push_back({corner, penalty * contact.area * shares[corner],
                      contact.area * shares[corner], contact.within, contact.obstacle});
  }
  return ties;
}

}  // namespace farwave::spatial
