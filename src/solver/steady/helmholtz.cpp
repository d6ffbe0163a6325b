#include "solver/steady/helmholtz.h"

#include <numbers>
#include <utility>

#include "math/arithmetic.h"

namespace farwave {
namespace {

// A step of a node takes as long as so many of each.
constexpr double multiplicationsInFactors = 1.5;
constexpr double multiplicationsInSolves = 0.4;

bool isDamper(const WallCondition& condition) {
  return condition.kind == Boundary::Impedance && !condition.holdsValue();
}

}  // namespace

Helmholtz::Helmholtz(const CoreGrid& core, Unknowns::Rooms rooms, double highestFrequency)
    : core_(core),
      unknowns_(core, rooms),
      stiffness_(core.grid, unknowns_),
      ring_(core, unknowns_, stiffness_, highestFrequency),
      samples_(wallSamples(core.grid)),
      yielding_(yieldingModes(core.grid, samples_)),
      ports_(portsOf()),
      masses_(Eigen::VectorXd::Zero(unknowns_.inner)),
      factors_(dissection()) {
  const Discretisation& grid = core.grid;
  for (int node = 0; node < grid.nodeCount(); ++node) {
    const int row = unknowns_.rowOfNode[node];
    if (row < 0 || row >= unknowns_.inner) continue;
    masses_[row] += grid.massOf(node);
    const Vec2 place = core.layout.frame.sceneFromGrid(grid.mesh().placeOf(node));
    if (unknowns_.nodeOfRow[row] == node && glm::dot(place, place) < 1)
      area_ += grid.squaredSlownessOf(node) / (2 * std::numbers::pi);
  }
}

double Helmholtz::bytesFor(const CoreLayout& layout) {
  const double radius = Unknowns::radiusFor(layout);
  const double nodes =
      layout.openAngle() / 2 * square(radius) / (layout.frame.units.space == Space::Plane ? 1 : 2);
  return nodes * (230 * std::log2(radius) + 200);
}

// Over all directions, λ has the mean 4 − 4·J₀(k) − (1/6 + ω²s/180)·(4 − 8·J₀(k) + 4·J₀(√2·k)).
Helmholtz::Complex Helmholtz::inertiaAt(Complex squaredWaveNumber) {
  const Complex z = squaredWaveNumber;
  return 1.0 + z * (-1.0 / 12 + z * (1.0 / 360 + z * (-1.0 / 30720 - z * (1.0 / 2073600))));
}

Helmholtz::Complex Helmholtz::scaleAt(Complex squaredWaveNumber) {
  const Complex z = squaredWaveNumber;
  return 1.0 + z * (-1.0 / 12 + z * (1.0 / 960 - z * (1.0 / 138240)));
}

Helmholtz::Complex Helmholtz::gainAt(Complex squaredWaveNumber) {
  const Complex scale = scaleAt(squaredWaveNumber);
  return scale * scale;
}

Eigen::SparseMatrix<double> Helmholtz::portsOf() const {
  std::vector<const NodeValues*> ports;
  for (const WallSample& sample : samples_) {
    if (isDamper(core_.grid.walls().conditions()[sample.condition]))
      ports.insert(ports.end(), {&sample.weights, &sample.slope});
  }
  for (const YieldingMode& mode : yielding_) ports.push_back(&mode.weights);
  return unknowns_.columnsOf(ports).topRows(unknowns_.inner);
}

Dissection Helmholtz::dissection() const {
  const GridFrame& frame = core_.layout.frame;
  std::vector<Cell> places;
  places.reserve(unknowns_.inner);
  for (const int node : std::span(unknowns_.nodeOfRow).first(unknowns_.inner)) {
    Cell& place = places.emplace_back(core_.grid.mesh().placeOf(node));
    if (frame.units.space != Space::Plane) place.y = std::max(place.y, frame.side - 1 - place.y);
  }
  Eigen::SparseMatrix<double> pattern =
      stiffness_.atRest().topLeftCorner(unknowns_.inner, unknowns_.inner);
  if (ports_.cols() > 0) pattern += Eigen::SparseMatrix<double>(ports_ * ports_.transpose());
  return {pattern, places, ring_.rim(), ring_.modeCount()};
}

// As the dampers of the step have them. A table is followed exactly by a real frequency.
Eigen::VectorXcd Helmholtz::admittancesAt(Complex frequency) const {
  const Complex rate = frequency * Complex(0, -1);
  const double duration = core_.layout.frame.duration();
  Eigen::VectorXcd ports(ports_.cols());
  Eigen::Index port = 0;
  const MeasuredImpedance* table = nullptr;
  Complex ofTable;
  for (const WallSample& sample : samples_) {
    const WallCondition& condition = core_.grid.walls().conditions()[sample.condition];
    if (!isDamper(condition)) continue;
    if (condition.measured &&
        std::exchange(table, condition.measured.get()) != condition.measured.get()) {
      ofTable =
          frequency.imag() == 0
              ? std::conj(table->admittanceAt(frequency.real() / duration / (2 * std::numbers::pi)))
              : table->modelAt(rate / duration);
    }
    const Complex damping = rate * sample.width * std::sqrt(sample.squaredSlowness) *
                            (condition.measured ? ofTable : 1 / condition.impedance) *
                            gainAt(frequency * frequency * sample.squaredSlowness);
    ports[port++] = damping;
    ports[port++] = damping * (1.0 / 6 + square(sample.length) / 12);
  }
  for (const YieldingMode& mode : yielding_)
    ports[port++] = -1.0 / (rate * mode.admittance + mode.stiffness);
  return ports;
}

Helmholtz::Tuning Helmholtz::tunedTo(Complex frequency) const {
  const Discretisation& grid = core_.grid;
  const Complex squared = frequency * frequency;
  Tuning tuning{frequency, Eigen::VectorXcd::Constant(unknowns_.inner, squared),
                Eigen::VectorXcd(unknowns_.inner), admittancesAt(frequency),
                ring_.couplingAt(frequency)};
  LossShare last{.strength = -1};
  Complex excess;
  for (const LossShare& loss : grid.losses()) {
    const int row = unknowns_.rowOfNode[loss.node];
    if (row < 0) continue;
    if (loss.law != last.law || std::abs(loss.strength / last.strength - 1) > 1e-12) {
      last = loss;
      excess = squared *
               (lossFactor(loss.law, loss.strength,
                           frequency / (2 * std::numbers::pi * core_.layout.frame.duration())) -
                1.0);
    }
    tuning.diagonal[row] += excess * (loss.share * grid.massOf(loss.node) / masses_[row]);
  }
  for (const auto [node, lack] : grid.lackingSlowness()) {
    const int row = unknowns_.rowOfNode[node];
    if (row >= 0 && row < unknowns_.inner && unknowns_.nodeOfRow[row] == node)
      tuning.diagonal[row] += squared * (lack / grid.squaredSlownessOf(node));
  }
  Complex known = 0;
  Complex factor = 0;
  for (int row = 0; row < unknowns_.inner; ++row) {
    const double slowness = grid.squaredSlownessOf(unknowns_.nodeOfRow[row]);
    const Complex own = tuning.squaredWaveNumbers[row] = tuning.diagonal[row] * slowness;
    if (std::exchange(known, own) != own) factor = own * inertiaAt(own);
    tuning.diagonal[row] = factor * (-masses_[row] / slowness);
  }
  return tuning;
}

Eigen::MatrixXcd Helmholtz::productsOf(std::span<const Tuning> tunings, const Eigen::VectorXcd& x) {
  const int inner = unknowns_.inner;
  Eigen::VectorXcd pull(inner);
  Eigen::VectorXcd twisted(inner);
  for (int row = 0; row < inner; ++row) {
    Complex ofRest = 0;
    Complex ofTwist = 0;
    stiffness_.forEachIn(row, inner, [&](int other, double rest, double twist) {
      ofRest += rest * x[other];
      ofTwist += twist * x[other];
    });
    pull[row] = ofRest;
    twisted[row] = ofTwist;
  }
  const Eigen::VectorXcd traces = ports_.transpose() * x.head(inner);
  Eigen::MatrixXcd products(size(), tunings.size());
  for (Eigen::Index i = 0; i < products.cols(); ++i) {
    products.col(i).head(inner) = pull - tunings[i].frequency * tunings[i].frequency * twisted +
                                  tunings[i].diagonal.cwiseProduct(x.head(inner));
    products.col(i).head(inner).noalias() += ports_ * tunings[i].ports.cwiseProduct(traces).eval();
    products.col(i).tail(ring_.modeCount()).setZero();
    ring_.addProduct(tunings[i].ring, x, products.col(i));
  }
  nodeSteps_ += 40.0 * inner * (2 + products.cols());
  return products;
}

void Helmholtz::factorise(const Tuning& tuning, const std::stop_token& stop) {
  const int inner = unknowns_.inner;
  const Eigen::MatrixXcd corner = OutgoingRing::cornerOf(tuning.ring);
  const Eigen::SparseMatrix<double> portsOfRows = ports_.transpose();
  std::vector<int> placeOnRim(inner, -1);
  for (int i = 0; i < std::ssize(ring_.rim()); ++i) placeOnRim[ring_.rim()[i]] = i;
  const Complex squared = tuning.frequency * tuning.frequency;
  using Entries = Eigen::SparseMatrix<double>::InnerIterator;
  const auto read = [&](int column, Factors::Column& entries) {
    if (column >= inner) {
      for (int row = column; row < size(); ++row)
        entries.emplace_back(row, corner(row - inner, column - inner));
      return;
    }
    entries.emplace_back(column, tuning.diagonal[column]);
    stiffness_.forEachIn(column, inner, [&](int row, double rest, double twist) {
      entries.emplace_back(row, rest - squared * twist);
    });
    for (Entries port(portsOfRows, column); port; ++port) {
      for (Entries entry(ports_, port.index()); entry; ++entry)
        entries.emplace_back(entry.index(),
                             port.value() * entry.value() * tuning.ports[port.index()]);
    }
    for (int mode = 0; mode < ring_.modeCount() && placeOnRim[column] >= 0; ++mode)
      entries.emplace_back(inner + mode, tuning.ring.links(placeOnRim[column], mode));
  };
  factors_.factorise(read, stop);
  nodeSteps_ += factors_.factorisingWork() / multiplicationsInFactors + 1500.0 * inner;
}

Eigen::VectorXcd Helmholtz::solve(const Eigen::VectorXcd& load) {
  nodeSteps_ += factors_.solvingWork() / multiplicationsInSolves;
  return factors_.solve(load);
}

}  // namespace farwave
