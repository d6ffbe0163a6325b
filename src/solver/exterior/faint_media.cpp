#include "solver/exterior/faint_media.h"

#include <algorithm>

#include "solver/grid/arithmetic.h"
#include "solver/grid/parallel.h"

namespace farwave {

bool scattersFaintly(const Plan& plan) {
  const auto isFaint = [](double ratio) { return std::abs(ratio - 1) < 0.03; };
  const Scene& scene = plan.scene;
  return scene.obstacles.empty() && !scene.media.empty() &&
         isFaint(plan.slowestSpeed / scene.waveSpeed) &&
         isFaint(plan.fastestSpeed / scene.waveSpeed) &&
         std::ranges::all_of(scene.media, isFaint, &Medium::density);
}

FaintMedia::FaintMedia(const CoreLayout& layout, const std::stop_token& stop)
    : layout_(layout),
      grid_({.space = layout.frame.units.space}, layout.frame,
            stiffestTimesStepSquared / square(layout.timeStep), stop),
      open_(grid_, layout.timeStep),
      inScene_(open_.restingFields()),
      inOpen_(inScene_) {}

void FaintMedia::apply(const IncidentFeed& feed, std::int64_t level, Leapfrog& scene,
                       CoreFields& fields) {
  if (feed.empty()) return;
  for (NodeField* field : {&inScene_.u, &inScene_.v})
    std::fill_n(field->data(), grid_.nodeCount(), 0);
  feed.addBeyond(0, level, inScene_);
  inOpen_ = inScene_;
  scene.step(inScene_, layout_.seamRadius);
  open_.step(inOpen_, layout_.seamRadius);
  const int side = layout_.frame.side;
  parallelRows({0, side}, [&](Rows rows) {
    for (int row = rows.begin; row < rows.end; ++row) {
      const int half = floorToInt(std::sqrt(
          std::max(0.0, square(layout_.ringRadius) - square(row - layout_.frame.middle()))));
      for (int node = row * side + side / 2 - half; node < row * side + side / 2 + half; ++node)
        fields.kick(node, inScene_.v[node] - inOpen_.v[node]);
    }
  });
}

}  // namespace farwave
