#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "playback/memory_budget.h"
#include "playback/solution.h"
#include "render/color_key.h"
#include "render/cone_view.h"
#include "render/look.h"
#include "render/opengl.h"

namespace farwave {

struct DrawReport {
  double range = 1;                  // as Look::range, to start a fixed gain from
  double lift = 0;                   // of the gain
  bool exact = true;                 // no overview stood in for a slab, and no slab was missing
  bool uploading = false;            // draw again soon: textures are still on their way
  bool hatched = false;              // some of the field is not known
  std::optional<ColorKey> key = {};  // of a picture of the plane that shows a wave
};

// Gives a slab's volumes, however long that takes.
using FetchRecord = std::function<std::shared_ptr<const SlabVolumes>(int index)>;

// Draws solutions, labels and all, into the bound framebuffer, which needs no depth or stencil.
// It leaves that framebuffer bound, and any other OpenGL state changed.
class Renderer {
 public:
  explicit Renderer(MemoryBudget budget = {});
  Renderer(const Renderer&) = delete;
  Renderer& operator=(const Renderer&) = delete;
  ~Renderer();

  // Spends a few milliseconds at most on uploads. With a null solution it draws an empty plane.
  // `scene` is drawn in place of the solution's own if given, as while an obstacle is dragged.
  // The marks are those of `marked`, or else of that scene. For a shot with a stage, `scene` is
  // the section's and `marked` the whole.
  DrawReport drawPlane(const std::shared_ptr<const Solution>& solution, const Shot& shot,
                       const Look& look, Placement placement, const Scene* scene = nullptr,
                       const Scene* marked = nullptr);

  // The side view of Ω′. Call it after drawPlane, which has first call on the textures.
  DrawReport drawCone(const std::shared_ptr<const Solution>& solution, const ConeShot& shot,
                      const Look& look, Placement placement);

  // Those of the last one.
  [[nodiscard]] std::vector<ConeLabel> coneLabels() const;

  // For exports: every slab in full, however many. The solution must reach the shot.
  void drawPlaneExactly(const Solution& solution, const FetchRecord& fetch, const Shot& shot,
                        const Look& look, Placement placement);
  void drawConeExactly(const Solution& solution, const FetchRecord& fetch, const ConeShot& shot,
                       const Look& look, Placement placement);
  // What a picture is coloured from: the shot's quantity at the centre of each pixel, row by row
  // from the top. It means nothing inside obstacles, and is NaN past the work allowed.
  std::vector<float> readValues(const Solution& solution, const FetchRecord& fetch,
                                const Shot& shot);

  void setBudget(MemoryBudget budget);
  // While time plays, the automatic gain may be that of a frame or two before.
  void setPlaying(bool playing);

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace farwave
