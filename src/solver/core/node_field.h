#pragma once

#include "math/aligned.h"

namespace farwave {

// A float for each node of the core, zero at first. Padding lets a stencil overhang both ends.
class NodeField {
 public:
  NodeField() = default;
  NodeField(int nodeCount, int side)
      : padding_(side + blockWidth), values_(nodeCount + 3 * padding_) {}

  [[nodiscard]] float* data() { return values_.data() + padding_; }
  [[nodiscard]] const float* data() const { return values_.data() + padding_; }
  [[nodiscard]] float& operator[](int node) { return values_[padding_ + node]; }
  [[nodiscard]] float operator[](int node) const { return values_[padding_ + node]; }
  [[nodiscard]] std::size_t bytes() const { return values_.size() * sizeof(float); }

 private:
  int padding_ = 0;
  AlignedFloats values_;
};

// u now, and v = u now − u a step ago. Summed so, leapfrog rounds far less than in its usual form.
struct CoreFields {
  NodeField u;
  NodeField v;

  // As if the last step had given this much more.
  void kick(int node, float amount) {
    u[node] += amount;
    v[node] += amount;
  }
};

}  // namespace farwave
