#pragma once

#include <vector>

#include "field/spatial_record.h"
#include "render/gl_name.h"
#include "scene/triangle_mesh.h"

namespace farwave {

// A surface on the graphics card, with a place and a normal at each corner.
class Triangles {
 public:
  // Faces that meet at a slight angle are shaded as one curve, however they are wound.
  explicit Triangles(const TriangleList& list);

  void draw() const;

 private:
  GlName array_;
  GlName buffer_;
  int corners_;
};

// Each about the origin, and of radius 1 at most.
TriangleList surfaceOf(const Balloon& balloon);
TriangleList unitSphere();
TriangleList unitSquare();

}  // namespace farwave
