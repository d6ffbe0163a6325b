#include "solver/mesh/patch.h"

#include <algorithm>
#include <mutex>

#include "platform/parallel.h"
#include "solver/mesh/axial_weight.h"
#include "solver/mesh/local_system.h"
#include "solver/mesh/singular_boxes.h"
#include "solver/mesh/trace.h"

namespace farwave {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

// A circle of radius a has the sharpness 1/2a. Finer levels weigh less, and may be less exact.
constexpr double leastSharpness = 0.1;
constexpr double leastSharpnessBelow = 0.2;
constexpr int deepestLevel = 20;
// A patch that is stiffer still would act as a heavy lump, and its rounding could feed a slow mode.
constexpr double mostStiffening = 20;
// The step adds a patch to the plain elements in float. Where the two cancel, their rounding could
// leave a negative stiffness, so this share of every plain link is added with a positive weight.
constexpr double roundingOfLinks = 1e-6;
// Inside a patch, in links of a whole cell.
constexpr double stiffestLink = 4;
// In fine cells, for a whole scene.
constexpr double workForAll = 1.5e6;

struct Descent {
  int level = 0;
  int loneLevels = 0;  // those on which the box held nothing but one stretch of wall
  double work = 0;
};

// The error at a corner falls by 2^(2λ) on each level, with λ = ½ at a tip and ⅔ at a right angle.
// These leave a few thousandths of what a tip's would be.
int levelsFor(double sharpness) { return sharpness > 0.8 ? 8 : sharpness > 0.35 ? 5 : 2; }

// Under an even load the inside must swell as far as it truly does, or a cavity behind a narrow
// neck would ring at the wrong pitch. This is the BFGS update, which keeps K positive definite.
void matchSwell(MatrixXd& interior, const VectorXd& load, const VectorXd& own,
                const VectorXd& swell) {
  const VectorXd force = interior * swell;
  if (std::abs(swell.dot(load) - own.dot(load)) < 0.1 * own.dot(load)) return;
  if (!(swell.dot(force) > 0 && swell.dot(load) > 0 && own.maxCoeff() < 1e6)) return;
  interior +=
      load * load.transpose() / swell.dot(load) - force * force.transpose() / swell.dot(force);
}

// Makes the matrix exactly symmetric, with rows that sum to zero, and checks what results.
bool storesEnergy(MatrixXd& matrix) {
  matrix = ((matrix + matrix.transpose()) / 2).eval();
  matrix.diagonal() -= matrix.rowwise().sum();
  return isPositiveSemiDefinite(matrix);
}

std::vector<Patch> patchesBelow(const Mesh& mesh, const Conductance& conductance, Descent descent);
const Patch& patchOfEmptyBox(Cell size);
int strandsInto(const Mesh& mesh, const CellBox& box);

// One box and its refinement. The coarse rows are the box's edge and the terminals, then the rest.
class Refinement {
 public:
  Refinement(const Mesh& mesh, const CellBox& box, const Conductance& conductance, Descent descent)
      : mesh_(mesh),
        box_(box),
        conductance_(conductance),
        fineMesh_(mesh, box),
        trace_(traceOnEdge(mesh, box, fineMesh_)) {
    const Conductance inherited = [&](ElementId element) { return conductance(parent(element)); };
    fineMesh_.forEachElementIn(fineMesh_.cells(), [&](ElementId id) {
      fineElements_.emplace_back(id, elementOf(fineMesh_, id));
    });
    numberEdge();
    gentle_ = coarse_;
    mesh.forEachElementIn(box, [&](ElementId id) { addCoarse(id); });
    for (const auto& [id, element] : fineElements_) fine_.add(element, inherited(id));
    for (const Patch& patch : patchesBelow(fineMesh_, inherited, descent)) fine_.add(patch);
  }

  // With g on the edge, let the true harmonic field have the energy gᵀSg and the values E·g at the
  // nodes inside. The new energy is gᵀSg + yᵀKy, where y = u − E·g inside. So the box answers
  // truly at rest, and its mass moves with the true field, which is the next order in frequency.
  Patch patch(bool outermost) {
    // A tile of a long box may lie wholly in a solid.
    if (coarse_.size() == 0) return {};
    const SparseMatrix fineStiffness = fine_.stiffness();
    const MatrixXd own = coarse_.stiffness();
    const Eigen::Index inside = coarse_.size() - edge_;
    const MatrixXd given = edgeValues();
    const MatrixXd field = solveInside(fineStiffness, given, fine_.mass() / 4);
    const MatrixXd energy =
        given.transpose() * (fineStiffness * field.leftCols(edge_)).topRows(given.rows());
    MatrixXd values =
        solveInside(own.sparseView(), MatrixXd::Identity(edge_, edge_), coarse_.mass());
    const MatrixXd ownValues = values.bottomRows(inside);
    inject(field, values);
    project(field, values);

    MatrixXd interior = gentle_.stiffness().bottomRightCorner(inside, inside);
    narrowNecks(interior, own, ownValues, values.bottomRows(inside));
    for (const std::vector<int>& rows : groupsOf(interior)) {
      MatrixXd block = interior(rows, rows);
      matchSwell(block, coarse_.mass().tail(inside)(rows), ownValues.col(edge_)(rows),
                 values.col(edge_).tail(inside)(rows));
      interior(rows, rows) = block;
    }
    const MatrixXd pull = interior * values.bottomLeftCorner(inside, edge_);
    MatrixXd matrix(own.rows(), own.cols());
    matrix << energy + values.bottomLeftCorner(inside, edge_).transpose() * pull, -pull.transpose(),
        -pull, interior;
    freeConstants(matrix);
    MatrixXd sharpened = matrix;
    addCornerTerms(sharpened);
    if (holdsOnlySpecks()) subtractEmptyBox(sharpened);
    // Failing both, the box keeps its plain elements.
    if (storesEnergy(sharpened)) {
      matrix = std::move(sharpened);
    } else if (!storesEnergy(matrix)) {
      return {};
    }
    if (outermost && matrix.diagonal().maxCoeff() > mostStiffening * own.diagonal().maxCoeff())
      return {};
    if (outermost) {
      matrix -= roundingOfLinks * own.cwiseAbs();
      matrix.diagonal() -= matrix.rowwise().sum();
    }
    const MatrixXd correction = matrix - own;
    Patch patch{box_, coarse_.ids(), {correction.data(), correction.data() + correction.size()}};
    if (outermost) patch.bound = blocksAbove(matrix, patch.ids, mesh_, links_, diagonalAbove);
    return patch;
  }

 private:
  // Inside the box any stiffness gives the true answer at rest. A stiff tie across a border would
  // turn the least change of the values there into a great mass, so it is eased.
  void addCoarse(ElementId id) {
    const Element element = elementOf(mesh_, id);
    const double conductance = conductance_(id);
    coarse_.add(element, conductance);
    const double limit = stiffestLink * AxialWeight::of(mesh_, id.cell).corners[0];
    double most = limit;
    for (const Link& link : element.links) most = std::max(most, std::abs(link.weight));
    gentle_.add(element, conductance * limit / most);
    links_.insert(links_.end(), element.links.begin(), element.links.end());
  }

  [[nodiscard]] ElementId parent(ElementId element) const {
    return parentOf(mesh_, box_, fineMesh_, element);
  }

  void numberEdge() {
    for (const auto& [node, terms] : trace_) {
      fine_.rowOf(node);
      for (const Term& term : terms) coarse_.rowOf(term.id);
    }
    mesh_.forEachElementIn(box_, [&](ElementId id) {
      if (id.piece == ElementId::whole) return;
      forEachEdge(mesh_.pieces()[id.piece].region, [&](const Vertex& from, const Vertex&) {
        if (!from.startsFace() || !mesh_.walls().holdsValue(from.face) ||
            mesh_.walls().isBorder(from.face))
          return;
        const int terminal = terminalOf(mesh_.walls().conditionOf(from.face));
        coarse_.rowOf(terminal);
        fine_.rowOf(terminal);
      });
    });
    edge_ = coarse_.size();
    fineEdge_ = fine_.size();
  }

  MatrixXd edgeValues() {
    MatrixXd given = MatrixXd::Zero(fineEdge_, edge_);
    for (int row = 0; row < fineEdge_; ++row) {
      const int id = fine_.ids()[row];
      for (const Term& term : isTerminal(id) ? std::vector<Term>{{id, 1}} : trace_.at(id)) {
        given(row, coarse_.rowOf(term.id)) += term.weight;
      }
    }
    return given;
  }

  // Nodes in the fluid take the fine values.
  void inject(const MatrixXd& field, MatrixXd& values) {
    for (const auto& [id, element] : fineElements_) {
      const int corner = id.cell.x % 2 + 2 * (id.cell.y % 2);
      if (!fineMesh_.contains(id, corner)) continue;
      const int row = coarse_.find(mesh_.nodesOf(parent(id))[corner]);
      if (row >= edge_) values.row(row) = field.row(fine_.rowOf(element.nodes[corner]));
    }
  }

  // Each node adds its share of what the bilinear functions still miss, so that the lumped masses
  // integrate the true field.
  void project(const MatrixXd& field, MatrixXd& values) {
    MatrixXd missed = MatrixXd::Zero(values.rows(), values.cols());
    VectorXd mass = VectorXd::Constant(values.rows(), 1e-12);
    const Eigen::RowVectorXd none = Eigen::RowVectorXd::Zero(values.cols());
    const auto missAt = [&](Eigen::RowVectorXd truth, Vec4 share, const std::array<int, 4>& rows) {
      for (int a = 0; a < 4; ++a) truth -= share[a] * values.row(rows[a]);
      return truth;
    };
    for (const auto& [id, element] : fineElements_) {
      const std::array<int, 4> rows = coarse_.rowsOf(mesh_.nodesOf(parent(id)));
      const bool complete =
          parent(id).piece == ElementId::whole || !mesh_.pieces()[parent(id).piece].held;
      for (int corner = 0; corner < 4; ++corner) {
        const Vec4 share = bilinearAt(Vec2(id.cell % 2 + cornerOffset(corner)) / 2.0);
        if (complete && element.nodes[corner] == noNode) continue;
        const Eigen::RowVectorXd miss =
            complete ? missAt(field.row(fine_.rowOf(element.nodes[corner])), share, rows) : none;
        for (int a = 0; a < 4; ++a) {
          if (rows[a] < 0) continue;
          missed.row(rows[a]) += share[a] * element.mass[corner] * miss;
          mass[rows[a]] += share[a] * element.mass[corner];
        }
      }
    }
    for (int row = edge_; row < values.rows(); ++row) {
      values.row(row).head(edge_) += missed.row(row).head(edge_) / mass[row];
    }
  }

  // A link that slips through a slit between soft walls would carry y as if the slit were a cell
  // wide. It keeps only as much as its two ends truly share of what comes from the edge.
  void narrowNecks(MatrixXd& interior, const MatrixXd& own, const MatrixXd& ownValues,
                   const MatrixXd& values) const {
    VectorXd isNode(edge_);
    for (int row = 0; row < edge_; ++row) isNode[row] = isTerminal(coarse_.ids()[row]) ? 0 : 1;
    const VectorXd dirichletLinks =
        own.bottomLeftCorner(interior.rows(), edge_) * (isNode.array() - 1).matrix();
    const auto shared = [&](const MatrixXd& all, int a, int b) {
      return all.row(a).head(edge_).cwiseMin(all.row(b).head(edge_)).cwiseMax(0).dot(isNode);
    };
    for (int a = 0; a < interior.rows(); ++a) {
      for (int b = 0; b < a && dirichletLinks[a] > 0; ++b) {
        if (interior(a, b) >= 0 || dirichletLinks[b] <= 0) continue;
        if (shared(values, a, b) < shared(ownValues, a, b) / 4) interior(a, b) = interior(b, a) = 0;
      }
    }
  }

  // Hard ones, in one medium of the plane, which leave the grid's nodes as they are.
  [[nodiscard]] bool holdsOnlySpecks() const {
    if (mesh_.walls().axis()) return false;
    bool any = false;
    bool plain = coarse_.size() == (box_.size().x + 1) * (box_.size().y + 1);
    mesh_.forEachElementIn(box_, [&](ElementId id) {
      any = any || id.piece != ElementId::whole;
      plain = plain && std::abs(conductance_(id) / conductance_({box_.low}) - 1) < 1e-9;
    });
    const auto isOwn = [&](int id) { return id >= 0 && id < mesh_.gridNodeCount(); };
    return any && plain && std::ranges::all_of(coarse_.ids(), isOwn) &&
           strandsInto(mesh_, box_) == 0;
  }

  // Refining scatters a little by itself, which would drown the echo of a speck.
  void subtractEmptyBox(MatrixXd& matrix) {
    const Patch& empty = patchOfEmptyBox(box_.size());
    std::vector<int> rows;
    for (const int id : empty.ids) {
      rows.push_back(coarse_.rowOf(
          mesh_.nodeAt(box_.low + Cell{id % (box_.size().x + 1), id / (box_.size().x + 1)})));
    }
    matrix(rows, rows) -=
        conductance_({box_.low}) *
        Eigen::Map<const MatrixXd>(empty.correction.data(), matrix.rows(), matrix.cols());
  }

  // Where the cubics along the edge end, they miss the energy u_x·u_y/8. Without this term an even
  // gradient would not pass through the box unchanged.
  void addCornerTerms(MatrixXd& matrix) {
    for (int corner = 0; corner < 4; ++corner) {
      const Cell cell = box_.low + cornerOffset(corner) * (box_.size() - 1);
      if (!mesh_.isWhole(cell) || box_.size().x < 2 || box_.size().y < 2) continue;
      const std::array<int, 4> nodes = mesh_.nodesOf({cell});
      VectorXd x = VectorXd::Zero(matrix.rows()), y = x;
      x[coarse_.rowOf(nodes[corner])] = y[coarse_.rowOf(nodes[corner])] = -1;
      x[coarse_.rowOf(nodes[corner ^ 1])] = y[coarse_.rowOf(nodes[corner ^ 2])] = 1;
      matrix += (x * y.transpose() + y * x.transpose()) *
                (conductance_({cell}) * AxialWeight::of(mesh_, cell).links / 16);
    }
  }

  const Mesh& mesh_;
  CellBox box_;
  const Conductance& conductance_;
  Mesh fineMesh_;
  std::map<int, std::vector<Term>> trace_;
  std::vector<std::pair<ElementId, Element>> fineElements_;
  LocalSystem coarse_;
  LocalSystem gentle_;
  std::vector<Link> links_;  // of the coarse elements
  LocalSystem fine_;
  int edge_ = 0;
  int fineEdge_ = 0;
};

// How many stretches of wall or border come into a box.
int strandsInto(const Mesh& mesh, const CellBox& box) {
  int strands = 0;
  mesh.forEachElementIn(box, [&](ElementId id) {
    if (id.piece == ElementId::whole) return;
    forEachEdge(mesh.pieces()[id.piece].region, [&](const Vertex& before, const Vertex& at) {
      const Vec2 point = Vec2(id.cell) + at.at;
      const bool onEdge = point.x == box.low.x || point.x == box.high.x || point.y == box.low.y ||
                          point.y == box.high.y;
      if (!onEdge || !at.startsFace() || before.startsFace()) return;
      // A border has a face on either side.
      strands +=
          static_cast<int>(!mesh.walls().isBorder(at.face) || mesh.walls().holdsValue(at.face));
    });
  });
  return strands;
}

// Its ids are x + y·(size.x + 1).
const Patch& patchOfEmptyBox(Cell size) {
  static std::mutex mutex;
  static std::map<std::pair<int, int>, Patch> known;
  const std::scoped_lock lock(mutex);
  const auto [entry, isNew] = known.try_emplace({size.x, size.y});
  if (isNew) {
    const Walls none(Scene{}, {}, {});
    const Mesh mesh(none, std::max(size.x, size.y) + 1);
    const Conductance one = [](ElementId) { return 1.0; };
    entry->second = Refinement(mesh, {{0, 0}, size}, one, {}).patch(false);
    for (int& id : entry->second.ids) id = mesh.placeOf(id).x + mesh.placeOf(id).y * (size.x + 1);
  }
  return entry->second;
}

Patch patchOver(const Mesh& mesh, const SingularBox& box, const Conductance& conductance,
                Descent descent) {
  if (strandsInto(mesh, box.cells) == 1) ++descent.loneLevels;
  if (descent.loneLevels > levelsFor(box.sharpness) || ++descent.level > deepestLevel) return {};
  descent.work -= 4 * box.cells.size().x * box.cells.size().y;
  if (descent.work < 0) return {};
  return Refinement(mesh, box.cells, conductance, descent).patch(descent.level == 1);
}

double areaOf(const std::vector<SingularBox>& boxes) {
  double area = 0;
  for (const SingularBox& box : boxes) area += box.cells.size().x * box.cells.size().y;
  return area;
}

std::vector<Patch> patchesBelow(const Mesh& mesh, const Conductance& conductance, Descent descent) {
  const std::vector<SingularBox> boxes = singularBoxes(mesh, leastSharpnessBelow);
  const double workPerCell = descent.work / areaOf(boxes);
  std::vector<Patch> patches;
  for (const SingularBox& box : boxes) {
    descent.work = workPerCell * areaOf({box});
    patches.push_back(patchOver(mesh, box, conductance, descent));
  }
  return patches;
}

}  // namespace

std::vector<Patch> patchesOf(const Mesh& mesh, const Conductance& conductance,
                             const std::stop_token& stop) {
  const std::vector<SingularBox> boxes = singularBoxes(mesh, leastSharpness);
  const double workPerCell = workForAll / areaOf(boxes);
  std::vector<Patch> patches(boxes.size());
  parallelFor(static_cast<int>(boxes.size()), [&](int i) {
    if (stop.stop_requested()) return;
    patches[i] = patchOver(mesh, boxes[i], conductance, {.work = workPerCell * areaOf({boxes[i]})});
  });
  return patches;
}

}  // namespace farwave
