#include "field/volume_overview.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <glm/common.hpp>
#include <map>
#include <numbers>
#include <numeric>
#include <span>

#include "field/volume_walls.h"
#include "math/arithmetic.h"
#include "platform/parallel.h"

namespace farwave {
namespace {

// An overview takes a 64th of the bytes, but is neither a blur nor above 2 MB.
constexpr int usualThinning = 4;
constexpr int leastAcross = 12;
constexpr int mostAcross = 96;

// The weights of a run of old texels in one new texel, along one axis. They sum to 1.
struct Window {
  int first = 0;
  int middle = 0;  // the nearest old texel
  std::vector<float> weights = {};

  [[nodiscard]] int last() const { return first + static_cast<int>(weights.size()) - 1; }
  [[nodiscard]] float weightOf(int texel) const { return weights[texel - first]; }
  // A wall is named by the texel just before it.
  [[nodiscard]] bool straddles(int wall) const { return wall >= first && wall < last(); }

  void endAt(int wall) {
    for (int texel = first; texel <= last(); ++texel) {
      if ((texel > wall) != (middle > wall)) weights[texel - first] = 0;
    }
    normalise();
  }

  void normalise() {
    const float sum = std::reduce(weights.begin(), weights.end());
    for (float& weight : weights) weight /= sum;
  }
};

// Hann's window, three new texels wide, leaves a fifth of the shortest wave that those can hold and
// under 3% of any that would pass for twice that length or more. A `thinning` of 1 filters nothing.
Window windowAt(double place, double thinning, int low, int high) {
  const double radius = 1.5 * thinning - 0.5;
  place = std::clamp<double>(place, low, high);
  Window window{std::max(low, static_cast<int>(std::floor(place - radius)) + 1),
                static_cast<int>(std::lround(place))};
  for (int texel = window.first; texel <= high && texel < place + radius; ++texel)
    window.weights.emplace_back(1 + std::cos(std::numbers::pi * (texel - place) / radius));
  window.normalise();
  return window;
}

// A separable filter, in time and across the rows first, and then along them.
class Decimation {
 public:
  Decimation(const Volume& volume, const Plan& plan, glm::ivec3 size, glm::dvec3 thinning)
      : volume_(volume), size_(size) {
    const bool core = volume.map.kind == VolumeMap::Kind::Core;
    const bool round =
        !core && volume.map.kind != VolumeMap::Kind::Cartesian && volume.map.runs.empty();
    period_ =
        round ? static_cast<int>(std::lround(2 * std::numbers::pi / volume.step.x)) : volume.size.x;
    for (int axis = 0; axis < 3; ++axis) {
      const int beyond = round && axis == 0 ? period_ : 0;
      // In the core a wave is as short in space as in time, so that filtering in space is enough.
      const double width = core && axis == 2 ? 1 : thinning[axis];
      for (int i = 0; i < size[axis]; ++i)
        windows_[axis].push_back(
            windowAt(i * thinning[axis], width, -beyond, volume.size[axis] - 1 + beyond));
    }
    for (const AngularRun& run : volume.map.runs) {
      // No window reaches from one sector into the next, whose margin starts two columns before it.
      const int wall = floorToInt((run.start - volume.first.x) / volume.step.x) - 2;
      for (Window& window : windows_[0]) {
        if (window.straddles(wall)) window.endAt(wall);
      }
    }
    const VolumeWalls walls(plan, volume);
    for (const VolumeWalls::CutCell& cell : walls.cells()) {
      for (const int axis : {0, 1}) {
        if (walls.parts(cell, axis)) breaks_[axis].push_back(cell.corner);
      }
    }
  }

  [[nodiscard]] std::vector<std::int16_t> run() const {
    std::vector<std::int16_t> texels(static_cast<std::size_t>(size_.x) * size_.y * size_.z);
    shareRows({0, size_.y}, [&](Rows rows) {
      std::vector<float> row(volume_.size.x);
      for (int j = rows.begin; j < rows.end; ++j) {
        const std::vector<float> across = weightsAcross(windows_[1][j]);
        const std::vector<Window> along = windowsAlong(windows_[1][j].middle);
        for (int k = 0; k < size_.z; ++k) {
          mixRows(windows_[2][k], windows_[1][j], across, row);
          std::int16_t* texel = &texels[(static_cast<std::size_t>(k) * size_.y + j) * size_.x];
          for (const Window& window : along) *texel++ = mixTexels(window, row);
        }
      }
    });
    return texels;
  }

 private:
  // For each row of the window, a weight for each column.
  [[nodiscard]] std::vector<float> weightsAcross(const Window& window) const {
    const int columns = volume_.size.x;
    std::map<int, Window> walled;
    for (const glm::ivec2 wall : breaks_[1]) {
      if (window.straddles(wall.y)) walled.try_emplace(wall.x, window).first->second.endAt(wall.y);
    }
    std::vector<float> weights;
    for (int j = window.first; j <= window.last(); ++j) {
      const auto row = weights.insert(weights.end(), columns, window.weightOf(j));
      for (const auto& [column, own] : walled) row[column] = own.weightOf(j);
    }
    return weights;
  }

  [[nodiscard]] std::vector<Window> windowsAlong(int row) const {
    std::vector<Window> windows = windows_[0];
    const auto rowOf = [](glm::ivec2 texel) { return texel.y; };
    const auto end = std::ranges::upper_bound(breaks_[0], row, {}, rowOf);
    for (auto wall = std::ranges::lower_bound(breaks_[0], row, {}, rowOf); wall != end; ++wall) {
      for (Window& window : windows) {
        if (window.straddles(wall->x)) window.endAt(wall->x);
      }
    }
    return windows;
  }

  void mixRows(const Window& layers, const Window& rows, std::span<const float> across,
               std::span<float> sum) const {
    std::ranges::fill(sum, 0);
    std::vector<std::int16_t> scratch;
    for (int k = layers.first; k <= layers.last(); ++k) {
      const float inTime = layers.weightOf(k);
      for (int j = rows.first; j <= rows.last(); ++j) {
        const std::span texels =
            volume_.texelRun(k * volume_.layerSize() + j * sum.size(), sum.size(), scratch);
        const float* weights = &across[(j - rows.first) * sum.size()];
        for (std::size_t i = 0; i < sum.size(); ++i)
          sum[i] += inTime * weights[i] * static_cast<float>(texels[i]);
      }
    }
  }

  [[nodiscard]] std::int16_t mixTexels(const Window& window, std::span<const float> row) const {
    float sum = 0;
    int column = (window.first + period_) % period_;
    for (const float weight : window.weights) {
      sum += weight * row[column];
      if (++column == period_) column = 0;
    }
    return static_cast<std::int16_t>(sum + std::copysign(0.5F, sum));
  }

  const Volume& volume_;
  glm::ivec3 size_;
  int period_;  // of the columns, which in an exterior go round
  std::array<std::vector<Window>, 3> windows_;
  // For each axis, the texels that a wall parts from the next, in order of their rows.
  std::array<std::vector<glm::ivec2>, 2> breaks_;
};

}  // namespace

Volume overviewOf(const Volume& volume, const Plan& plan) {
  if (volume.empty()) return {};
  glm::ivec3 size = glm::clamp((volume.size + 2) / usualThinning + 1,
                               glm::min(volume.size, leastAcross), glm::ivec3(mostAcross));
  glm::dvec3 thinning = glm::dvec3(volume.size - 1) / glm::dvec3(size - 1);
  if (volume.map.kind == VolumeMap::Kind::Core) {
    // Each new texel stands on an old one, so that it is on the same side of every wall.
    for (const int axis : {0, 1}) {
      thinning[axis] = std::ceil(thinning[axis]);
      size[axis] = 1 + static_cast<int>(std::ceil((volume.size[axis] - 1) / thinning[axis]));
    }
    // Layers that are far closer together than the texels would show nothing more.
    size.z = std::min(size.z, 1 + ceilToInt(2 * (volume.size.z - 1) / thinning.x));
    thinning.z = (volume.size.z - 1.0) / (size.z - 1);
  }
  Volume overview{volume.map, size, volume.first, volume.step * thinning, volume.scale};
  withThreads(plan.options.threads,
              [&] { overview.texels = Decimation(volume, plan, size, thinning).run(); });
  return overview;
}

SlabVolumes overviewOf(const SlabVolumes& volumes, const Plan& plan) {
  return {overviewOf(volumes.inner, plan), overviewOf(volumes.outer, plan), volumes.innerRadius};
}

}  // namespace farwave
