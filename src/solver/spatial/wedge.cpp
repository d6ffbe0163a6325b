#include "solver/spatial/wedge.h"

#include <Eigen/SparseCholesky>
#include <complex>
#include <numbers>
#include <unordered_map>

#include "math/arithmetic.h"
#include "solver/spatial/grid.h"

namespace farwave::spatial {
namespace {

using Complex = std::complex<double>;
using std::numbers::pi;

// In cells. Laplace's equation is solved within the first distance of the edge. The error in the
// energy is summed with a weight that fades between the next two, and along the edge.
constexpr double solvedRadius = 2.2;
constexpr double fullRadius = 1.6;
constexpr double summedRadius = 3.2;
constexpr double summedLength = 3.5;

// From 1 at 0 to 0 at 1.
double fade(double share) { return square(std::cos(pi / 2 * std::clamp(share, 0.0, 1.0))); }

// The faces reach past every cell that has a node in the sum.

std::vector<Fin> finsOf(const Wedge& wedge, const GridFrame& frame) {
  std::vector<Fin> fins;
  for (int side = 1; wedge.fin > 0 && side >= (wedge.thickness > 0 ? -1 : 1); side -= 2) {
    const auto at = [&](double x, double end) {
      return frame.placeFromGrid(wedge.placeOf(
          {x, side * wedge.thickness / 2, end * (summedLength + std::numbers::sqrt3)}));
    };
    fins.push_back({{at(0, -1), at(0, 1), at(wedge.fin, 1)}, 0});
    fins.push_back({{at(0, -1), at(wedge.fin, 1), at(wedge.fin, -1)}, 0});
  }
  return fins;
}

Scene sceneOf(const Wedge& wedge, const GridFrame& frame) {
  TriangleList list;
  for (const Vec2 corner :
       {wedge.onFace(1, summedRadius + std::numbers::sqrt3), wedge.onFace(1, 0),
        wedge.onFace(-1, 0), wedge.onFace(-1, summedRadius + std::numbers::sqrt3)}) {
    for (const double end : {-1, 1})
      list.vertices.push_back(
          frame.placeFromGrid(wedge.placeOf({corner, end * (summedLength + std::numbers::sqrt3)})));
  }
  const bool isSheet = wedge.halfAngle == pi && wedge.thickness == 0;
  for (int first = 0; first < (isSheet ? 2 : 6); ++first)
    list.triangles.emplace_back(first, first + 1, first + 2);
  Scene scene;
  Obstacle& obstacle = scene.obstacles.emplace_back();
  obstacle.boundary = wedge.isSoft ? Boundary::Soft : Boundary::Hard;
  obstacle.body = MeshBody{Shared<TriangleMesh>::make(std::move(list))};
  return scene;
}

// The conformal map of the fluid onto Re ζ > 0, continued through the face on one side. A plate's
// is Schwarz and Christoffel's, z = ζ·√(ζ² + c²) + c²·asinh(ζ/c), with the thickness πc².
double singularFieldAt(const Wedge& wedge, Vec3 local, double side) {
  const Complex fromCorner(local.x, side * local.y - wedge.thickness / 2);
  const double power = pi / 2 / wedge.halfAngle;
  const double angle = std::arg(fromCorner) + (local.x < 0 && fromCorner.imag() < 0 ? 2 * pi : 0);
  Complex zeta = std::polar(std::pow(std::abs(fromCorner), power), side * power * angle);
  const double c2 = wedge.thickness / pi;
  // Nearer nodes are solved for, so a rough value will do.
  for (int round = 0; round < 6 && c2 > 0 && wedge.distanceOf(local) > 1; ++round) {
    const Complex root = zeta * std::sqrt(1.0 + c2 / (zeta * zeta));
    zeta -=
        (zeta * root + c2 * std::log((zeta + root) / std::sqrt(c2)) - Complex(local.x, local.y)) /
        (2.0 * root);
  }
  return wedge.isSoft ? zeta.real() : zeta.imag();
}

// 1 or −1 for the face that a piece is in front of, and 0 if it is behind them.
double sideOf(const Piece& piece, const Wedge& wedge, const Partition& partition) {
  Vec2 votes(0);
  const auto vote = [&](Vec3 place, double weight) {
    const Vec3 local = wedge.localOf(Vec3(piece.cell) + place);
    const bool isBehind =
        local.x < 0 &&
        std::abs(local.y) < wedge.thickness / 2 + local.x * std::tan(wedge.halfAngle);
    votes += weight * Vec2(isBehind ? -1 : 1, local.y < 0 ? -1 : 1);
  };
  vote(Vec3(0.5), 1e-12);
  for (const Contact& contact : partition.contactsOf(piece))
    vote(contact.within + 1e-3 * contact.normal, contact.area);
  return votes[0] < 0 ? 0 : std::copysign(1, votes[1]);
}

// Laplace's equation about a wedge, with its singular field s given away from the edge.
class WedgeProblem {
 public:
  WedgeProblem(const Wedge& wedge, const Grid& grid) : wedge_(wedge), grid_(grid) {
    const int half =
        ceilToInt(std::hypot(summedRadius + wedge.thickness / 2 + wedge.fin, summedLength));
    const int side = 2 * half + 1;
    for (int i = 0; i < side * side * side; ++i) {
      const Index cell =
          Index(wedge.apex) - half + Index(i % side, i / side % side, i / side / side);
      const Vec3 middle = wedge.localOf(Vec3(cell) + 0.5);
      if (wedge.distanceOf(middle) < summedRadius + wedge.fin + 0.87 &&
          std::abs(middle.z) < summedLength + 0.87)
        grid.partition().forEachPieceOf(
            cell, [&](const Piece& piece) { add(piece, shareOfGain(wedge.distanceOf(middle))); });
    }
  }

  // The error is concave in the gain, so Newton's method is safe.
  [[nodiscard]] double gain() const {
    constexpr double leastGain = 0.05;
    constexpr double mostGain = 4;
    Eigen::SimplicialLDLT<Matrix> factors;
    double gain = 1;
    for (int round = 0; round < 6; ++round) {
      const Matrix matrix = matrixAt(gain);
      if (round == 0) factors.analyzePattern(matrix);
      factors.factorize(matrix);
      const Vec2 error = errorAt(gain, factors);
      if (!(error[1] > 0)) break;
      const double change = std::clamp(gain - error[0] / error[1], leastGain, mostGain) - gain;
      gain += change;
      if (std::abs(change) < 0.02 * gain) break;
    }
    return gain;
  }

 private:
  using Matrix = Eigen::SparseMatrix<double>;

  struct Node {
    double field;
    double radialWeight;
    double weight;  // along the edge
    int unknown;    // or −1
  };

  // The energy is stiffness·(u[from] − u[to])², in which the node −1 is a soft wall.
  struct Link {
    int from;
    int to;
    double stiffness;
    double slope;  // of that in the gain

    [[nodiscard]] double at(double gain) const { return stiffness + (gain - 1) * slope; }
  };

  int indexOf(int node, Index place, double side) {
    const Vec3 local = wedge_.localOf(place);
    // The nodes on both sides of a fin must be among those that are solved for.
    const double distance =
        wedge_.distanceOf(local - Vec3(std::clamp(local.x, 0.0, wedge_.fin), 0, 0));
    const bool isSolved = distance < solvedRadius && std::abs(local.z) < summedLength;
    // Where the faces stop, the grid joins their two sides, which an endless wedge would not.
    const bool isParted = !isSolved && local.x < -std::numbers::sqrt3;
    const auto [entry, isNew] =
        indices_.try_emplace(isParted && side < 0 ? -1 - node : node, nodes_.size());
    if (!isNew) return entry->second;
    const WallNode* own = grid_.wallNodeOf(node);
    if (!isParted && (own == nullptr || own->isInFluid) && std::abs(local.y) > 1e-4)
      side = std::copysign(1, local.y);
    nodes_.push_back({singularFieldAt(wedge_, local, side),
                      fade((distance - fullRadius) / (summedRadius - fullRadius)),
                      fade(std::abs(local.z) / summedLength), isSolved ? unknownCount_++ : -1});
    return entry->second;
  }

  void add(const Piece& piece, double share) {
    const double side = sideOf(piece, wedge_, grid_.partition());
    if (side == 0 || !grid_.partition().isWet(piece)) return;
    const Element& element = grid_.elementOf(piece);
    Element doubled = element;
    if (share > 0) doubled.stiffen(wedge_.gainWith(1 + share));
    std::array<int, 8> own = grid_.nodesOf(piece);
    for (int corner = 0; corner < 8; ++corner) {
      if (own[corner] < 0) continue;
      own[corner] = indexOf(own[corner], piece.cell + cornerOf(corner), side);
      if (element.grounding[corner] != 0)
        links_.push_back({own[corner], -1, element.grounding[corner], 0});
      for (int other = 0; other < corner; ++other) {
        const double link = -element.stiffness[8 * corner + other];
        if (own[other] >= 0 && (share > 0 || std::abs(link) > 1e-12))
          links_.push_back(
              {own[corner], own[other], link, -doubled.stiffness[8 * corner + other] - link});
      }
    }
  }

  // Its lower half.
  [[nodiscard]] Matrix matrixAt(double gain) const {
    // It holds the nodes of slivers, which have next to no stiffness.
    constexpr double leastPivot = 1e-7;
    std::vector<double> diagonal(unknownCount_, leastPivot);
    std::vector<Eigen::Triplet<double>> entries;
    for (const Link& link : links_) {
      const int from = nodes_[link.from].unknown;
      const int to = link.to < 0 ? -1 : nodes_[link.to].unknown;
      if (from >= 0) diagonal[from] += link.at(gain);
      if (to >= 0) diagonal[to] += link.at(gain);
      if (from >= 0 && to >= 0)
        entries.emplace_back(std::max(from, to), std::min(from, to), -link.at(gain));
    }
    for (int i = 0; i < unknownCount_; ++i) entries.emplace_back(i, i, diagonal[i]);
    Matrix matrix(unknownCount_, unknownCount_);
    matrix.setFromTriplets(entries.begin(), entries.end());
    return matrix;
  }

  // The error in the energy, and its slope in the gain. By Green's identity it is the product of
  // the solution with the residual K·s, in which the true energy does not appear.
  [[nodiscard]] Vec2 errorAt(double gain, const Eigen::SimplicialLDLT<Matrix>& factors) const {
    std::vector<double> residuals(nodes_.size());
    for (const Link& link : links_) {
      const double flow =
          link.at(gain) * (nodes_[link.from].field - (link.to < 0 ? 0 : nodes_[link.to].field));
      residuals[link.from] += flow;
      if (link.to >= 0) residuals[link.to] -= flow;
    }
    Eigen::VectorXd load(unknownCount_);
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      if (nodes_[i].unknown >= 0) load[nodes_[i].unknown] = -residuals[i];
    }
    const Eigen::VectorXd changes = factors.solve(load);
    const auto changeOf = [&](const Node& node) {
      return node.unknown < 0 ? 0 : changes[node.unknown];
    };
    Vec2 error(0);
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      const Node& node = nodes_[i];
      error[0] += node.weight * (node.radialWeight * node.field + changeOf(node)) * residuals[i];
    }
    for (const Link& link : links_) {
      const Node& from = nodes_[link.from];
      const Node to = link.to < 0 ? Node{0, 0, from.weight, -1} : nodes_[link.to];
      error[1] += (from.weight + to.weight) / 2 * link.slope *
                  square(from.field + changeOf(from) - to.field - changeOf(to));
    }
    return error;
  }

  Wedge wedge_;
  const Grid& grid_;
  std::unordered_map<int, int> indices_;
  std::vector<Node> nodes_;
  std::vector<Link> links_;
  int unknownCount_ = 0;
};

double gainOf(Wedge wedge) {
  const GridFrame frame{{.space = Space::Full}, 1.0 / 16, 48};
  wedge.apex = glm::fract(wedge.apex) + frame.side / 2.0;
  const Scene scene = sceneOf(wedge, frame);
  const Grid grid(scene, frame, {finsOf(wedge, frame)});
  wedge.apex -= Vec3(grid.lattice().low);
  return WedgeProblem(wedge, grid).gain();
}

}  // namespace

double shareOfGain(double distance) {
  constexpr double fullWithin = 0.6;
  return distance < reachOfGain ? fade((distance - fullWithin) / (reachOfGain - fullWithin)) : 0;
}

void tune(Wedge& wedge) {
  constexpr double highGain = 2.5;
  constexpr double step = 0.3;
  wedge.gain = gainOf(wedge);
  while (wedge.gain > highGain && wedge.fin > 1.2 * step) {
    wedge.fin -= step;
    wedge.gain = gainOf(wedge);
  }
}

}  // namespace farwave::spatial
