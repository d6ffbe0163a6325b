#pragma once

#include "solver/core/biquad.h"
#include "solver/core/node_field.h"
#include "solver/spatial/grid.h"

namespace farwave::spatial {

// The force −u_t/(cZ) of the impedance walls, lumped onto the nodes. It is centred in time, and
// every filter in it is passive, which makes it stable for any Z.
//
// The nodes' spread about the wall is a root mean square, times √s. A plane wave finds a lumped
// admittance too high by (lag² − spread²/Z²)·ω². So each node has the
// mass lag/Z for each unit of area, and with γ = spread/Z and τ = lag its damper has the filter
//   (1 + γs)/(1 + (γ + τ)s + γ(γ + τ)s²)
// Together they take that error out.
class Damping {
 public:
  explicit Damping(const Grid& grid);

  void rest();
  void beforeStep(const CoreFields& fields);
  void afterStep(CoreFields& fields);

 private:
  struct Branch {
    Biquad filter;
    double gain;  // the kick for each unit by which u changes over two steps
    Vec2 state{0};
  };

  struct Node {
    int id;
    Rows branches;
    double gain = 0;  // of what they pass at once
    double before = 0;
  };

  std::vector<Node> nodes_;
  std::vector<Branch> branches_;
};

}  // namespace farwave::spatial
