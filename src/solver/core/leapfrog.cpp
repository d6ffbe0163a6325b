#include "solver/core/leapfrog.h"

#include "platform/parallel.h"

namespace farwave {

void Leapfrog::step(CoreFields& fields, double radius) {
  space_->limitTo(radius);
  const StepFields all{fields.u.data(), fields.v.data(), p_.data(), q_.data()};
  for (const Round& round : space_->rounds()) {
    parallelFor(static_cast<int>(round.size()), [&](int thread) {
      for (const auto [tile, pass] : round[thread]) space_->apply(tile, pass, all);
    });
  }
}

NodeValues Leapfrog::responseTo(const NodeValues& load) const {
  const NodeValues first = space_->accelerationOf(load);
  NodeValues p = first;
  for (auto& [node, value] : p) value *= space_->coefficientsAt(node).b;
  NodeValues q = space_->laplacianOf(p);
  for (auto& [node, value] : q) value *= space_->coefficientsAt(node).b;
  for (const auto& [node, value] : first) q[node] += space_->coefficientsAt(node).a * value;
  NodeValues response = space_->laplacianOf(q);
  for (const auto& [node, value] : first) response[node] += value;
  for (auto& [node, value] : response) value *= timeStep() * timeStep();
  return response;
}

}  // namespace farwave
