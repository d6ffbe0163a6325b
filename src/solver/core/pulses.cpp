#include "solver/core/pulses.h"

#include <algorithm>
#include <numbers>

#include "math/arithmetic.h"
#include "math/lagrange.h"
#include "platform/parallel.h"
#include "platform/stopped.h"
#include "scene/geometry.h"
#include "solver/core/grid_operator.h"
#include "solver/core/leapfrog.h"
#include "solver/core/node_weights.h"
#include "solver/mesh/moments.h"
#include "solver/mesh/solids.h"
#include "solver/problem/core_layout.h"

namespace farwave {
namespace {

// In cells. The grid's outlines may miss a point on a curve by their tolerance.
constexpr double onOutline = 4 * chordTolerance;

bool isOnSoftWall(const MeshPoint& point, const Mesh& mesh) {
  bool touches = false;
  forEachEdge(mesh.regionOf(point.element), [&](const Vertex& from, const Vertex& to) {
    touches = touches || (from.startsFace() && mesh.walls().holdsValue(from.face) &&
                          !mesh.walls().isBorder(from.face) &&
                          distanceToSegment(point.within, from.at, to.at) < onOutline);
  });
  return touches;
}

// A centre that is on a sheet or a border belongs to both sides, so it is taken as a tiny circle.
std::vector<MeshPoint> fluidAround(Vec2 center, const Interpolant& interpolant) {
  constexpr int count = 16;
  const GridFrame& frame = interpolant.grid().frame();
  std::vector<MeshPoint> points;
  for (int i = 0; i < count; ++i) {
    const double angle = 2 * std::numbers::pi * (i + 0.5) / count;
    const Vec2 offset = 20 * sealWidth * Vec2(std::cos(angle), std::sin(angle));
    if (const auto point = interpolant.locate(frame.gridFromScene(center + offset), 0))
      points.push_back(*point);
  }
  if (!points.empty()) return points;
  if (const auto point = interpolant.locate(frame.gridFromScene(center), onOutline))
    points.push_back(*point);
  return points;
}

// Heat knows no speeds, and no wall but a soft one lets it out.
Plan planForHeat(Plan plan) {
  for (Medium& medium : plan.scene.media)
    medium = {
        .shape = medium.shape, .density = medium.density, .densityProfile = medium.densityProfile};
  plan.speeds.mostDeficit = 0;
  for (Obstacle& obstacle : plan.scene.obstacles) {
    if (obstacle.boundary == Boundary::Impedance) obstacle.boundary = Boundary::Hard;
  }
  plan.speeds.fastest = plan.scene.waveSpeed;
  if (plan.speeds.fastestAtLowDensity > 0) plan.speeds.fastestAtLowDensity = plan.scene.waveSpeed;
  return plan;
}

bool servesHeat(const Plan& plan, const Discretisation* core) {
  return core != nullptr && plan.speeds.slowest == plan.speeds.fastest &&
         std::ranges::none_of(core->walls().conditions(), [](const WallCondition& condition) {
           return condition.kind == Boundary::Impedance && condition.holdsValue();
         });
}

std::unique_ptr<Discretisation> gridForHeat(const Plan& plan, const std::stop_token& stop) {
  const Plan heat = planForHeat(plan);
  return std::make_unique<Discretisation>(heat.scene, CoreLayout(plan).frame,
                                          CoreLayout(heat).stiffest, stop);
}

// The point that becomes a Gaussian of height 1 in open water. About an axis it is a ring.
NodeValues pointOfHeat(const Spot& spot, Interpolant& interpolant) {
  const Discretisation& grid = interpolant.grid();
  const double area = 2 * std::numbers::pi * square(spot.sigma / grid.frame().cell);
  const bool spun = grid.walls().axis().has_value();
  const double volume = spun ? std::pow(area, 1.5) / (2 * std::numbers::pi) : area;
  NodeValues load;
  for (int side = spun ? -1 : 1; side <= 1; side += 2) {
    const std::vector<MeshPoint> points = fluidAround(spot.from * Vec2(1, side), interpolant);
    for (const auto& [element, within] : points) {
      if (isOnSoftWall({element, within}, grid.mesh())) continue;
      const WeightedPoint share{within, volume * grid.materials().at(element, within).conductance /
                                            static_cast<double>(points.size())};
      for (const Term& term : interpolant.weightsFor(element, {&share, 1}))
        load[term.id] += term.weight;
    }
  }
  return grid.accelerationOf(load);
}

struct HeatSource {
  NodeWeights point;
  double sigma;  // in steps
  double height;
};

// The weight of a step in the mean over a Gaussian of t, whose σ is in steps.
double weightOfStep(int step, double sigma) {
  // Poisson's sum, for the pulse that is narrower than a step.
  const double total = std::max(1.0, std::sqrt(2 * std::numbers::pi) * sigma *
                                         (1 + 2 * std::exp(-2 * square(std::numbers::pi * sigma))));
  return step <= gaussianReach * sigma ? std::exp(-square(step / sigma) / 2) / total : 0;
}

// exp(−σ²L/2) is the mean of cos(t·√L) over a Gaussian of t. A step of the waves is the recurrence
// of Chebyshev's polynomials in cos(Δt·√L), so Clenshaw's rule sums that mean in one run.
// `addTerm` kicks the fields by twice a step's weight, times what is to flow.
NodeField clenshawSum(double widestSigma, const std::function<void(int, CoreFields&)>& addTerm,
                      double radius, Leapfrog& leapfrog, const std::stop_token& stop) {
  CoreFields fields = leapfrog.restingFields();
  NodeField sum;
  for (int step = floorToInt(gaussianReach * widestSigma); step >= 0; --step) {
    throwIfStopped(stop);
    if (step == 0) sum = fields.v;
    leapfrog.step(fields, radius);
    addTerm(step, fields);
  }
  for (int node = 0; node < leapfrog.nodeCount(); ++node)
    sum[node] = (sum[node] + fields.v[node]) / 2;
  return sum;
}

// A point is (σ/h)² times higher than its pulse, and so is its rounding. The last part of the flow
// is therefore a run of its own, which smooths that away.
NodeField flowOfHeat(std::span<const HeatSource> sources, double radius, Leapfrog& leapfrog,
                     const std::stop_token& stop) {
  constexpr double shareOfLastRun = 0.3;
  constexpr double leastSigma = 4;  // a narrower pulse rounds too little to need it
  const auto [narrowest, widest] = std::ranges::minmax(sources, {}, &HeatSource::sigma);
  const double last =
      shareOfLastRun * narrowest.sigma > leastSigma ? shareOfLastRun * narrowest.sigma : 0;
  const auto firstPartOf = [&](double sigma) { return std::sqrt(sigma * sigma - last * last); };
  const auto addPoints = [&](int step, CoreFields& fields) {
    for (const auto& [point, sigma, height] : sources)
      point.kick(fields, 2 * height * weightOfStep(step, firstPartOf(sigma)));
  };
  NodeField rough = clenshawSum(firstPartOf(widest.sigma), addPoints, radius, leapfrog, stop);
  if (last == 0) return rough;
  const auto addRough = [&](int step, CoreFields& fields) {
    const auto weight = static_cast<float>(2 * weightOfStep(step, last));
    for (int node = 0; node < leapfrog.nodeCount(); ++node) fields.kick(node, weight * rough[node]);
  };
  return clenshawSum(last, addRough, radius, leapfrog, stop);
}

// e^(−z)·I₀(z). A ring of heat is a Gaussian times this, for z = y·y₀/σ².
double ringFactor(double z) {
  const int count = 8 + ceilToInt(3 * std::sqrt(z));
  double sum = 0;
  for (int i = 0; i < count; ++i)
    sum += std::exp(z * (std::cos(std::numbers::pi * (i + 0.5) / count) - 1));
  return sum / count;
}

}  // namespace

std::vector<InitialCondition> takeHemmedPulses(std::vector<InitialCondition>& initialConditions,
                                               const Discretisation& grid) {
  const auto hemmed = std::stable_partition(
      initialConditions.begin(), initialConditions.end(), [&](const InitialCondition& initial) {
        return !initial.isPulse() || !meetsOutline(initial.spot(), gaussianReach, grid);
      });
  std::vector<InitialCondition> taken(std::make_move_iterator(hemmed),
                                      std::make_move_iterator(initialConditions.end()));
  initialConditions.erase(hemmed, initialConditions.end());
  return taken;
}

HemmedPulses::HemmedPulses(const Plan& plan, const std::vector<InitialCondition>& pulses,
                           const Discretisation* core, const std::stop_token& stop)
    : own_(servesHeat(plan, core) ? nullptr : gridForHeat(plan, stop)),
      grid_(own_ ? *own_ : *core),
      interpolant_(grid_) {
  const GridFrame& frame = grid_.frame();
  Leapfrog leapfrog(gridOperator(grid_, CoreLayout(planForHeat(plan)).timeStep));
  // Those with the same y₀/σ² flow together, for u and for u_t.
  std::map<std::pair<int, double>, std::vector<HeatSource>> runs;
  double radius = 0;
  for (const InitialCondition& pulse : pulses) {
    const Spot& spot = pulse.spot();
    const double ring = grid_.walls().axis() ? spot.from.y * frame.cell / square(spot.sigma) : 0;
    const Vec2 heights{pulse.peak().displacement, pulse.peak().velocity * frame.cell};
    for (const int which : {0, 1}) {
      if (heights[which] == 0) continue;
      runs[{which, ring}].push_back({NodeWeights(pointOfHeat(spot, interpolant_)),
                                     spot.sigma / frame.cell / leapfrog.timeStep(),
                                     heights[which]});
    }
    radius = std::max(radius, (glm::length(spot.from) + spot.reach()) / frame.cell + tapCount);
  }
  values_.fill(std::vector<float>(grid_.nodeCount()));
  for (const auto& run : runs) {
    const auto [which, ring] = run.first;
    NodeField heat;
    withTeam([&] {
      heat = flowOfHeat(run.second, std::min(radius, frame.middle() - 2), leapfrog, stop);
    });
    std::vector<double> factors(frame.side);
    for (int row = 0; row < frame.side; ++row)
      factors[row] = ringFactor(std::abs(ring * (row - frame.middle())));
    // The run's precursor is far fainter than a Gaussian's last 5σ.
    const double faintest = 1e-9 * std::abs(run.second.front().height);
    for (int node = 0; node < grid_.nodeCount(); ++node) {
      if (std::abs(heat[node]) > faintest)
        values_[which][node] +=
            static_cast<float>(heat[node] / factors[grid_.mesh().placeOf(node).y]);
    }
  }
}

// The two grids cut the same cells, and heat has a node wherever the waves have one.
void HemmedPulses::forEachNodeOf(const Discretisation& core, const NodeVisitor& visit) const {
  std::vector<bool> seen(core.nodeCount());
  const Mesh& mesh = core.mesh();
  mesh.forEachElementIn(mesh.cells(), [&](ElementId element) {
    ElementId duplicate = element;
    if (own_ && element.piece != ElementId::whole) {
      const Region& region = mesh.pieces()[element.piece].region;
      const auto found = interpolant_.locate(
          Vec2(element.cell) + pointInside(region, Moments::of(region)), chordTolerance);
      if (!found || found->element.cell != element.cell) return;
      duplicate = found->element;
    }
    for (int corner = 0; corner < 4; ++corner) {
      const int node = mesh.nodesOf(element)[corner];
      const int heated = grid_.mesh().nodesOf(duplicate)[corner];
      if (node == noNode || heated == noNode || seen[node] || valuesAt(heated) == Vec2(0)) continue;
      seen[node] = true;
      visit(node, valuesAt(heated));
    }
  });
}

bool HemmedPulses::reaches(ElementId element) const {
  return std::ranges::any_of(grid_.mesh().nodesOf(element),
                             [&](int node) { return node != noNode && valuesAt(node) != Vec2(0); });
}

void HemmedPulses::integrate(const std::function<void(Vec2, Vec2)>& visit) {
  const Mesh& mesh = grid_.mesh();
  const GridFrame& frame = grid_.frame();
  mesh.forEachElementIn(mesh.cells(), [&](ElementId element) {
    if (!reaches(element)) return;
    const auto add = [&](Vec2 within, double area) {
      const Vec2 position = frame.sceneFromGrid(Vec2(element.cell) + within);
      const double axialWeight = mesh.walls().axis() ? std::abs(position.y) : 1;
      visit(position, valuesAt({element, within}) * (area * square(frame.cell) * axialWeight));
    };
    if (element.piece != ElementId::whole) {
      // Each side of a sheet must stay on its side in another grid.
      const Region region = mesh.regionOf(element);
      const Vec2 inside = pointInside(region, Moments::of(region));
      return forEachQuadraturePoint(
          region, [&](Vec2 at, double area) { add(glm::mix(at, inside, 0.01), area); });
    }
    for (int corner = 0; corner < 4; ++corner)
      add(0.5 + (Vec2(cornerOffset(corner)) - 0.5) / std::sqrt(3.0), 0.25);
  });
}

Vec2 HemmedPulses::valuesAt(const MeshPoint& point) {
  Vec2 sum{0, 0};
  for (const Term& term :
       interpolant_.weightsFor(point.element, std::array{WeightedPoint{point.within, 1}}))
    sum += term.weight * valuesAt(term.id);
  return sum;
}

Vec2 HemmedPulses::at(Vec2 position, double tolerance) {
  const auto point =
      interpolant_.locate(grid_.frame().gridFromScene(position), tolerance / grid_.frame().cell);
  return point && reaches(point->element) ? valuesAt(*point) : Vec2(0);
}

}  // namespace farwave
