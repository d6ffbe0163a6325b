#pragma once

#include "field/slab_record.h"
#include "field/spatial/places.h"
#include "field/spatial/section_circles.h"
#include "solver/problem/section_plan.h"

namespace farwave::spatial {

// A wave over one run of layers, in multiples of the plan's amplitude.
struct SectionWave {
  // The time of the first layer, and from one to the next.
  double begin = 0;
  double step = 0;
  std::vector<std::vector<float>> atPlaces = {};  // for each layer
  // Adds weight·r·u to a series, for one of the circles at this t − r.
  std::function<void(int circle, double retardedTime, double weight, float* series)> addSeries = {};
  // What the core holds of the plane waves, for the texels beyond it.
  std::vector<Incident> incidents = {};
};

// Packs a wave into the volumes of a section: those of the plane, and the obstacles' surfaces.
class SectionPacker {
 public:
  // Throws InputError if the section is too far away for a texture.
  SectionPacker(const Plan& whole, const Embedding& embedding, const Stepper& stepper);

  // Those of the texels in the core, of the surfaces, and a few that are spread over all of it.
  [[nodiscard]] const Places& places() const { return places_; }
  [[nodiscard]] const SectionCircles& circles() const { return circles_; }
  // Within the section.
  [[nodiscard]] double matchingRadius() const { return matchingRadius_; }
  // The most that a wave takes from the matching sphere to any texel of the same layer.
  [[nodiscard]] double delay() const;

  [[nodiscard]] SlabRecord pack(const SlabSpan& span, const SectionWave& wave) const;
  // The wave has two layers: at t = 0, and a quarter of a period later.
  [[nodiscard]] TimeHarmonicVolumes packSettled(double frequency, const SectionWave& wave) const;

 private:
  // The texels at one distance from the section's centre.
  struct Ring {
    double radius = 0;
    std::vector<glm::vec2> directions = {};
    std::vector<int> texels = {};
  };
  struct Peaks {
    double scene = 0;
    double far = 0;
  };

  [[nodiscard]] Event eventOf(int texel, double time) const;
  [[nodiscard]] std::vector<Event> eventsOfTexels() const;
  void sortTexels();
  void findSources();
  void readRing(const SectionWave& wave, const Event& event, std::span<const glm::vec2> directions,
                float* values) const;
  void fillInner(const SectionWave& wave, int layer, std::span<float> values) const;
  [[nodiscard]] Volume innerOf(const SectionWave& wave, Volume shape, Peaks& peaks) const;
  [[nodiscard]] Volume outerOf(const SectionWave& wave, Volume shape, Peaks& peaks) const;
  [[nodiscard]] SurfaceWave surfaceOf(const SectionWave& wave, Volume shape) const;

  Embedding embedding_;
  double amplitude_;
  double sphere_;  // the radius of the matching sphere
  double matchingRadius_;
  double texel_;
  int side_;
  int rings_ = 0;  // of the outer volume
  std::vector<glm::vec2> directions_;
  std::shared_ptr<const SurfaceNodes> surface_;
  Places places_;
  int firstOfSurface_;
  SectionCircles circles_;
  std::vector<std::pair<int, int>> inCore_;  // a texel and its place
  std::vector<Ring> beyondCore_;
  std::vector<std::pair<int, int>> inSolids_;  // a texel, and the nearest one in the fluid
};

}  // namespace farwave::spatial
