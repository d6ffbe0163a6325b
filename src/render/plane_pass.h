#pragma once

#include <memory>
#include <optional>

#include "render/gain.h"
#include "render/medium_pass.h"
#include "render/obstacle_pass.h"
#include "render/shared_passes.h"

namespace farwave {

// The picture of the plane, in two steps, so that a new look or a new hover costs only the second.
class PlanePass {
 public:
  explicit PlanePass(SharedPasses& shared) : shared_(shared) {}

  // For paint(). Where the shortest wave spans many pixels, only every few of them are sampled.
  DrawReport sample(const VolumeSupply& supply, Shot shot);
  // The quantity itself, at every pixel.
  const FieldValues& sampleExactly(const VolumeSupply& supply, const Shot& shot);
  // Draws what was sampled last or, with no solution, an empty plane. The shapes are one scene's,
  // and the marks another's.
  DrawReport paint(const Solution* solution, const Scene& scene, const Scene& marked,
                   const Shot& shot, Look look, const Viewport& viewport);

  [[nodiscard]] bool isPlaying() const { return playing_; }
  void setPlaying(bool playing) { playing_ = playing; }

 private:
  void takeSurvey(const AmplitudeGrid& grid, std::vector<float> values);
  // In the whole plane, `weighted` makes up for the wave's decay.
  DrawReport drawValues(VolumeSupply supply, const Shot& shot, bool weighted, FieldValues& values);
  // Takes a coarse copy of what was just sampled, for the gain.
  void survey(const VolumeSupply& supply, const Shot& shot);
  [[nodiscard]] AmplitudeGrid amplitudesOfWater(Size picture) const;
  void colorValues(const Projection& projection, const Look& look, Gain gain,
                   const Viewport& viewport);

  SharedPasses& shared_;
  FieldValues values_{RenderTarget(Texels::Float, Filter::Linear)};
  int stride_ = 1;        // pixels from one value to the next
  bool squared_ = false;  // they are mean squares
  FieldValues survey_{RenderTarget(Texels::Float)};
  AmplitudeGrid surveyed_;
  std::weak_ptr<const Plan> surveyedPlan_;
  Shot surveyedShot_;
  MediumPass media_;
  ObstaclePass obstacles_;
  std::array<std::optional<Program>, 2> programs_;  // for u, and for a mean square
  std::optional<Program> marksProgram_;
  bool playing_ = false;
  std::weak_ptr<const Plan> lastSurveyed_;
  double lastTime_ = 0;
  Readback readback_;
  AmplitudeGrid requested_;  // with no values
};

}  // namespace farwave
