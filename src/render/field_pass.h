#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string_view>
#include <tuple>
#include <vector>

#include "playback/annuli.h"
#include "playback/front_peaks.h"
#include "render/cut_cells.h"
#include "render/edge_shade.h"
#include "render/program.h"
#include "render/renderer.h"
#include "render/volume_textures.h"

namespace farwave {

// Where a pass gets its volumes: in full through `fetch` if that is set, and otherwise from what
// the solution holds and there is time to upload.
struct VolumeSupply {
  const Solution& solution;
  VolumeTextures& textures;
  FetchRecord fetch = {};
  VolumeTextures::Clock::time_point deadline = VolumeTextures::Clock::time_point::max();
  bool uploadOnly = false;  // readies the textures, and leaves the values as they are
  bool scattered = false;   // leaves out the plane waves
  bool blurs = true;        // fades the waves that are too short for the pixels
  bool fronts = true;       // where that is all of them, shows their peaks instead
};

// Stands for NaN in textures, since OpenGL 3.3 need not keep a NaN. It is so far above any value
// that it still shows when a filter blends it with its neighbours. color_map.frag has the same
// test.
inline constexpr float unknownValue = 1e30F;
constexpr bool isUnknown(float value) { return value > 1e20F; }

// One number a pixel, or unknownValue. Times `unit` it is the field; for a mean square, times its
// square.
struct FieldValues {
  RenderTarget target;
  double unit = 1;
  DrawReport report = {};
};

// A disc whose radius stands for the distance from the scene's centre.
struct RadialPicture {
  Size size;
  double reachInPixels;
  std::function<Event(double ring)> eventOnRing;  // for rings from 0 to 1
  std::function<double(const Event&)> weight;     // multiplies u
};

// Samples the atlas at every pixel, with one draw for each volume over the tiles that it owns.
// With several delays the result is the mean square over those moments.
class FieldPass {
 public:
  DrawReport draw(const VolumeSupply& supply, const Projection& flat,
                  const std::vector<double>& delays, FieldValues& values);
  DrawReport draw(const VolumeSupply& supply, const RadialPicture& picture,
                  const std::vector<double>& delays, FieldValues& values);

 private:
  struct Layout;
  struct Step;
  enum class Wave { Chart, Settled, Incident, Front };
  // How a volume is read or, for a plane wave, what shades it.
  enum class Reading { Plain, Walled, WallSide, EdgeWave };

  static std::vector<Step> stepsOf(const Solution& solution, const Layout& layout,
                                   const std::vector<double>& delays);
  // Gives the volumes of the first steps first call on the room for textures.
  static void reserveTextures(const VolumeSupply& supply, std::span<const Step> steps);
  // Sets what the programs have in common.
  const Program& programFor(Wave wave, const Layout& layout, const Viewport& viewport,
                            Reading reading = Reading::Plain, const Volume* volume = nullptr);
  // Draws a volume over a step's annulus, and then again by thin walls. `setUp` sets the uniforms.
  void drawVolume(Wave wave, const Volume* volume, const Layout& layout, const Step& step,
                  const Viewport& viewport, Blend blend,
                  const std::function<void(const Program&)>& setUp);
  void drawSteps(const VolumeSupply& supply, const Layout& layout, std::span<const Step> steps,
                 const Viewport& viewport, bool squared, DrawReport& report);
  void addSettled(const VolumeSupply& supply, const Layout& layout, const Step& step,
                  const Viewport& viewport);
  void uploadSignal(const Burst& burst, Vec2 cycles);
  void addIncident(const VolumeSupply& supply, const Layout& layout, double delay,
                   const Viewport& viewport);
  void drawOver(Vec2 rings, const Layout& layout, const Program& program, Blend blend) const;
  void addFronts(const Solution& solution, const Layout& layout, std::size_t moments,
                 FieldValues& values);
  void addSquares(const Viewport& viewport);
  DrawReport drawMoments(const VolumeSupply& given, Layout layout,
                         const std::vector<double>& delays, FieldValues& values);

  // Each is compiled when it is first needed.
  std::map<std::tuple<Wave, bool, Reading, std::string_view>, Program> programs_;
  std::optional<Program> squareProgram_;
  RenderTarget moment_{Texels::Float};  // one of several, where it is a sum
  Texture table_{Texels::FourFloats};
  FrontPeaks frontPeaks_;
  Texture frontTable_{Texels::Float, Filter::Linear};
  Texture signal_{Texels::Float, Filter::Linear};
  Rectangles rectangles_;
  CutCells cutCells_;
  EdgeShade edgeShade_;
};

}  // namespace farwave
