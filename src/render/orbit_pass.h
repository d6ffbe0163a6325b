#pragma once

#include <map>

#include "playback/eye.h"
#include "playback/surface_values.h"
#include "render/gain.h"
#include "render/shared_passes.h"
#include "render/triangles.h"

namespace farwave {

// A scene in full three dimensions, as an orbiting camera sees it: the bodies with the wave on
// them, the ground, and either the section or the far field.
class OrbitPass {
 public:
  struct Subject {
    const Scene& scene;
    const Solution* solution;  // null if there is no wave
    Section section;           // that of the flat picture
    SurfaceValues surfaces;
    Gain gain;
  };

  explicit OrbitPass(SharedPasses& shared);

  // Where the flat picture is to be drawn first, bottom row first.
  [[nodiscard]] Viewport canvasFor(Size size);
  void draw(const Subject& subject, const Shot& shot, const Look& look);
  // Copies what was drawn last.
  void present(const Viewport& viewport) const;

 private:
  struct Frame;

  void bindSamples(Size size);
  void place(const Program& program, const Frame& frame, const glm::dmat3& linear,
             Vec3 offset) const;
  const Triangles& trianglesOf(const Body& body);
  void drawBody(const Frame& frame, const Body& body, Color fill, bool hasWave);
  void uploadSurfaces(const Frame& frame);
  void drawSolids(const Frame& frame);
  void drawPlanes(const Frame& frame) const;
  void drawBalloon(const Frame& frame);
  void drawMedia(const Frame& frame);

  SharedPasses& shared_;
  RenderTarget flat_{Texels::ColorBytes, Filter::Linear};
  RenderTarget resolved_{Texels::ColorBytes};
  GlName samples_;
  GlName colors_;
  GlName depths_;
  Program body_{"orbit.vert", "lamp.frag", "color_map.frag", "body.frag"};
  Program balloonProgram_{"orbit.vert", "lamp.frag", "color_map.frag", "balloon.frag"};
  Program plane_{"orbit.vert", "orbit_plane.frag"};
  Program copy_{"corner.vert", "rectangles.vert", "copy.frag"};
  Triangles sphere_{unitSphere()};
  Triangles square_{unitSquare()};
  // The owner keeps a mesh's address from being used again.
  struct Uploaded {
    Body owner;
    std::unique_ptr<Triangles> triangles;
    bool isInUse = true;
  };
  std::map<const TriangleMesh*, Uploaded> meshes_;
  std::shared_ptr<const Balloon> balloon_;
  std::optional<Triangles> balloonTriangles_;
  std::optional<Texture3d> surfaces_{std::in_place, glm::ivec3(1)};
};

}  // namespace farwave
