#include "solver/core/medium_loss.h"

#include <algorithm>

#include "platform/parallel.h"

namespace farwave {

// With v̄ the mean of v before and after a step, and ψ a relaxation's state,
//   (1 − deficit)·Δv + friction·v̄ + spring·(u + Δv/4) + Σ strength·Δψ = Δv with no loss
//   Δψ = following·(v̄ − ψ)
MediumLoss::MediumLoss(const Discretisation& grid, Relaxations relaxations) {
  const Relaxations::Rates rates = relaxations.rates();
  for (int j = 0; j < Relaxations::count; ++j)
    following_[j] = static_cast<float>(1 / (1 / rates[j] + 0.5));
  const auto nodes = relaxingNodesOf(grid, relaxations);
  count_ = nodes.size();
  weights_.resize(count_ * Relaxations::Terms().size());
  drag_.resize(count_);
  for (int place = 0; place < std::ssize(nodes); ++place) {
    auto [node, terms] = nodes[place];
    if (runs_.empty() || runs_.back().node + runs_.back().count != node)
      runs_.push_back({node, place, 0});
    ++runs_.back().count;
    double inertia = 1 - terms[Relaxations::deficit] + terms[Relaxations::friction] / 2 +
                     terms[Relaxations::spring] / 4;
    for (int j = 0; j < Relaxations::count; ++j)
      inertia += (terms[Relaxations::firstStrength + j] *= following_[j]) / 2;
    terms[Relaxations::deficit] = 1 / inertia;
    for (std::size_t term = 0; term < terms.size(); ++term)
      weights_[term * count_ + place] = static_cast<float>(terms[term]);
  }
}

MediumLoss::Memory MediumLoss::memoryAtStart(const CoreFields& fields) const {
  Memory memory;
  for (int row = 0; row <= Relaxations::count; ++row) {
    for (const NodeRun& run : runs_)
      memory.insert(memory.end(), fields.v.data() + run.node,
                    fields.v.data() + run.node + run.count);
  }
  return memory;
}

// The relaxations catch up with the last step first, since its v was not final until now.
void MediumLoss::beforeStep(const CoreFields& fields, Memory& memory) {
  if (runs_.empty()) return;
  shareRows({0, static_cast<int>(runs_.size())}, [&](Rows part) {
    for (int index = part.begin; index < part.end; ++index) {
      const auto [node, place, count] = runs_[index];
      const float* __restrict u = fields.u.data() + node;
      const float* __restrict v = fields.v.data() + node;
      float* __restrict earlier = &memory[place];
      float* __restrict drag = &drag_[place];
      const float* friction = &weights_[Relaxations::friction * count_ + place];
      const float* spring = &weights_[Relaxations::spring * count_ + place];
      for (int i = 0; i < count; ++i) drag[i] = friction[i] * v[i] + spring[i] * u[i];
      for (int j = 0; j < Relaxations::count; ++j) {
        float* __restrict state = &memory[(1 + j) * count_ + place];
        const float* weight = &weights_[(Relaxations::firstStrength + j) * count_ + place];
        const float following = following_[j];
        for (int i = 0; i < count; ++i) {
          state[i] += following * ((earlier[i] + v[i]) / 2 - state[i]);
          drag[i] += weight[i] * (v[i] - state[i]);
        }
      }
      std::copy_n(v, count, earlier);
    }
  });
}

void MediumLoss::afterStep(CoreFields& fields, const Memory& memory) const {
  if (runs_.empty()) return;
  shareRows({0, static_cast<int>(runs_.size())}, [&](Rows part) {
    for (int index = part.begin; index < part.end; ++index) {
      const auto [node, place, count] = runs_[index];
      float* __restrict u = fields.u.data() + node;
      float* __restrict v = fields.v.data() + node;
      for (int i = 0; i < count; ++i) {
        const float change = v[i] - memory[place + i];
        const float kick = weights_[place + i] * (change - drag_[place + i]) - change;
        u[i] += kick;
        v[i] += kick;
      }
    }
  });
}

double MediumLoss::gainAt(int node) const {
  const auto after = std::ranges::upper_bound(runs_, node, {}, &NodeRun::node);
  if (after == runs_.begin()) return 1;
  const NodeRun& run = *std::prev(after);
  return node < run.node + run.count ? weights_[run.place + node - run.node] : 1;
}

}  // namespace farwave
