#include "solver/exterior/faint_media.h"

#include <algorithm>

#include "math/arithmetic.h"
#include "platform/parallel.h"
#include "solver/core/grid_operator.h"

namespace farwave {

FaintMedia::FaintMedia(const CoreLayout& layout, const std::stop_token& stop)
    : layout_(layout),
      grid_({.space = layout.frame.units.space}, layout.frame, layout.stiffest, stop),
      open_(gridOperator(grid_, layout.timeStep)),
      inScene_(open_.restingFields()),
      inOpen_(inScene_) {}

void FaintMedia::apply(const IncidentFeed& feed, std::int64_t level, Leapfrog& scene,
                       CoreFields& fields) {
  if (feed.empty()) return;
  for (NodeField* field : {&inScene_.u, &inScene_.v})
    std::fill_n(field->data(), grid_.nodeCount(), 0);
  feed.addBeyond(0, level, inScene_);
  inOpen_ = inScene_;
  scene.step(inScene_, layout_.matchingRadius);
  open_.step(inOpen_, layout_.matchingRadius);
  const int side = layout_.frame.side;
  parallelRows({0, side}, [&](Rows rows) {
    for (int row = rows.begin; row < rows.end; ++row) {
      const int half = floorToInt(std::sqrt(
          std::max(0.0, square(layout_.extractionRadius) - square(row - layout_.frame.middle()))));
      for (int node = row * side + side / 2 - half; node < row * side + side / 2 + half; ++node)
        fields.kick(node, inScene_.v[node] - inOpen_.v[node]);
    }
  });
}

}  // namespace farwave
