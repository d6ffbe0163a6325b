#pragma once

#include "field/field.h"
#include "solver/solver.h"

namespace farwave {

// The late-time tail of what the core has left behind, and the levels of the components that it
// does not reach. Its volumes are small, and their time closes in on t = ∞ as 1/t.
class TailField : public Field {
 public:
  explicit TailField(Solver& solver) : solver_(solver) {}

  void follow(std::shared_ptr<const RingDown> ringDown) { ringDown_ = std::move(ringDown); }

  void evaluate(const EventBatch& events, std::vector<double>& values,
                const std::stop_token& stop) override;
  void tabulate(SlabRecord& record, const std::stop_token& stop) override;

 private:
  struct Texel {
    int component = Components::outdoors;
    std::vector<float> fields = {};
  };

  void findTexels(Tail& tail, double matching);
  void packInner(const Tail& tail, const TailSpectrum& spectrum, SlabRecord& record) const;
  void packOuter(const Tail& tail, const TailSpectrum& spectrum, SlabRecord& record) const;

  Solver& solver_;
  std::shared_ptr<const RingDown> ringDown_;
  std::vector<Texel> texels_;  // of the core's volume, the same for every slab
};

}  // namespace farwave
