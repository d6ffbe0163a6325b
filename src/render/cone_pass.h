#pragma once

#include <memory>
#include <optional>

#include "render/gain.h"
#include "render/horns.h"
#include "render/shared_passes.h"

namespace farwave {

// The side view of Ω′.
class ConePass {
 public:
  explicit ConePass(SharedPasses& shared) : shared_(shared) {}

  // The orbit view's dome, seen from above.
  void sampleDome(const VolumeSupply& supply, const ConeShot& shot);
  DrawReport paint(const Solution* solution, const ConeShot& shot, const Look& look,
                   const Viewport& viewport);

  [[nodiscard]] const std::vector<ConeLabel>& labels() const { return labels_; }

 private:
  const Horns& hornsOf(const Solution& solution);
  void useProgram(const Program& program, const ConeProjection& view, const Look& look,
                  const Viewport& viewport);
  void paintSlice(const Solution& solution, const ConeProjection& view, const Look& look,
                  const Viewport& viewport);
  void paintOrbit(const Solution& solution, const ConeProjection& view, const Look& look,
                  const Viewport& viewport);

  SharedPasses& shared_;
  std::shared_ptr<const Plan> plan_;
  std::optional<Horns> horns_;
  std::vector<ConeLabel> labels_;
  Gain gain_;
  std::shared_ptr<const ConeSlice> slice_;
  Texture sliceTexture_{Texels::TwoFloats, Filter::Linear};
  FieldValues dome_{RenderTarget(Texels::Float, Filter::Linear)};
  Program sliceProgram_{"corner.vert", "rectangles.vert", "slice.frag", "color_map.frag"};
  Program domeProgram_{"corner.vert", "rectangles.vert", "dome.frag", "color_map.frag"};
};

}  // namespace farwave
