#pragma once

#include <glm/gtc/packing.hpp>
#include <memory>

#include "playback/record_cache.h"
#include "render/canvas.h"
#include "render/desktop/headless_context.h"
#include "render/renderer.h"

namespace farwave {

inline std::shared_ptr<const Solution> solved(const Scene& scene,
                                              const SolveOptions& options = {}) {
  RecordCache cache(makePlan(scene, options), {}, RecordCache::Slice::With);
  while (!cache.solution().finished) cache.solveNext({});
  return std::make_shared<const Solution>(cache.solution());
}

inline FetchRecord fetchFrom(const Solution& solution) {
  return [&solution](int index) { return solution.slabs[index].detail; };
}

inline Color colorAt(const Image& image, Size pixel) {
  const std::uint8_t* bytes = &image.bytes[(pixel.y * image.size.x + pixel.x) * Image::channels];
  return glm::unpackUnorm<float>(glm::u8vec4{bytes[0], bytes[1], bytes[2], UINT8_MAX});
}

constexpr Look bare{.axes = false, .colorBar = false, .timeStamp = false, .sources = false};

// A context and a renderer, drawing as the window does once its uploads are over.
struct Easel {
  Image plane(const std::shared_ptr<const Solution>& solution, const Shot& shot, const Look& look,
              const Scene* scene = nullptr) {
    return drawn(shot.size, [&](Placement placement) {
      return renderer.drawPlane(solution, shot, look, placement, scene);
    });
  }

  Image cone(const std::shared_ptr<const Solution>& solution, const ConeShot& shot) {
    return drawn(shot.size, [&](Placement placement) {
      return renderer.drawCone(solution, shot, {}, placement);
    });
  }

  template <typename Draw>
  Image drawn(Size pixels, const Draw& draw) {
    const Canvas canvas(pixels);
    do {
      report = draw(canvas.placement());
    } while (report.uploading);
    return canvas.read();
  }

  HeadlessContext context;
  Renderer renderer;
  DrawReport report;
};

}  // namespace farwave
