#pragma once

#include <map>
#include <memory>

#include "render/program.h"
#include "scene/incident.h"

namespace farwave {

// Gives wall_side.frag or edge_wave.frag what it needs for a plane wave by an infinite wall.
class EdgeShade {
 public:
  // What the shader's lag, radius and time count from.
  struct Frame {
    Event reference;  // the middle of a flat picture, or the centre of a radial one
    bool isRadial = false;
    double delay = 0;  // of this moment, which the lags of a radial picture leave out
    double farLength = 1;
    bool fades = false;
  };

  void setUp(const Program& program, int textureUnit, const Incident& wave, const Frame& frame);

 private:
  const Texture& textureOf(const std::shared_ptr<const EdgeWave>& edge);

  std::map<std::weak_ptr<const EdgeWave>, Texture, std::owner_less<>> textures_;
};

}  // namespace farwave
