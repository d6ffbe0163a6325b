#include "render/swept_surface.h"

#include <algorithm>
#include <array>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "render/gl.h"
#include "render/painter.h"
#include "render/shape_outline.h"
#include "scene/geometry.h"
#include "scene/infinite.h"
#include "scene/profile.h"

namespace farwave {
namespace {

constexpr int sweepSteps = 32;
// An edge is its two ends, the normals there, and its colour.
constexpr int edgeAttributes = 3;
constexpr int floatsInEdge = 4 * edgeAttributes;
// In pixels.
constexpr double profileTolerance = 0.15;
constexpr double thinnestSwept = 2.5;
// Edges that meet at less than 25° are shaded as one curve.
constexpr double leastSmoothCosine = 0.9;
constexpr double mediumOpacity = 0.3;

// Adds the edges of a closed path at y > 0, with x from the middle of the view, in pixels.
void addProfile(std::vector<float>& edges, const Path& ring, const Projection& section,
                Color color) {
  const auto normalOf = [&](std::size_t edge) {
    const Vec2 along = ring[(edge + 1) % ring.size()] - ring[edge % ring.size()];
    return glm::normalize(Vec2{along.y, -along.x});
  };
  for (std::size_t edge = 0; edge < ring.size(); ++edge) {
    std::array ends{ring[edge], ring[(edge + 1) % ring.size()]};
    if (std::max(ends[0].y, ends[1].y) <= 0) continue;
    const Vec2 crossing = glm::mix(ends[0], ends[1], ends[0].y / (ends[0].y - ends[1].y));
    for (const Vec2 end : ends) {
      const Vec2 place = ((end.y < 0 ? crossing : end) - Vec2{section.shot().camera.center.x, 0}) /
                         section.pixelSize();
      edges.insert(edges.end(), {narrowed(place.x), narrowed(place.y)});
    }
    const Vec2 own = normalOf(edge);
    for (const Vec2 next : {normalOf(edge + ring.size() - 1), normalOf(edge + 1)}) {
      const Vec2 normal = glm::dot(own, next) > leastSmoothCosine ? own + next : own;
      edges.insert(edges.end(), {narrowed(normal.x), narrowed(normal.y)});
    }
    edges.insert(edges.end(), {color.r, color.g, color.b, color.a});
  }
}

void addShape(std::vector<float>& edges, const Shape& shape, const Projection& section,
              Color color) {
  const double pixel = section.pixelSize();
  // All of an infinite baffle would hide what stands in it.
  const Circle baffle{{section.shot().camera.center.x, 0}, pixel * section.shot().size.y / 2};
  for (const Path& outline : drawnOutlineOf(cutOffBeyond(shape, baffle), profileTolerance * pixel,
                                            thinnestSwept * pixel)) {
    const Path ring = withoutRepeats(simplifiedPath(outline, profileTolerance * pixel));
    if (ring.size() > 2) addProfile(edges, ring, section, color);
  }
}

}  // namespace

SweptSurface::SweptSurface()
    : array_(newName(glGenVertexArrays), [](GLuint name) { glDeleteVertexArrays(1, &name); }),
      buffer_(newName(glGenBuffers), [](GLuint name) { glDeleteBuffers(1, &name); }),
      depths_(newName(glGenRenderbuffers), [](GLuint name) { glDeleteRenderbuffers(1, &name); }) {
  glBindVertexArray(array_.get());
  glBindBuffer(GL_ARRAY_BUFFER, buffer_.get());
  for (GLuint attribute = 0; attribute < edgeAttributes; ++attribute) {
    glEnableVertexAttribArray(attribute);
    glVertexAttribPointer(attribute, 4, GL_FLOAT, GL_FALSE, floatsInEdge * sizeof(float),
                          reinterpret_cast<const void*>(sizeof(float) * 4 * attribute));
    glVertexAttribDivisor(attribute, 1);
  }
}

void SweptSurface::setScene(const Scene& scene, const Projection& section, const Look& look) {
  const Inks inks = inksOf(look);
  solids_.clear();
  translucent_.clear();
  axis_ = -section.shot().camera.center.y / section.pixelSize();
  for (const Obstacle& obstacle : scene.obstacles) {
    const std::array fills{inks.soft, inks.hard, inks.absorbing};
    // Towards a middle grey, on which shading shows in either theme.
    // A half-space shows as its face.
    Shape shape = obstacle.shape;
    if (const auto* solid = std::get_if<HalfPlane>(&obstacle.shape))
      shape = Wall{{{solid->through.x, 0}, {solid->through.x, 1}}, 0, Wall::Infinite::End};
    addShape(solids_, shape, section,
             glm::mix(fills[static_cast<std::size_t>(obstacle.boundary)],
                      Color{0.7F, 0.73F, 0.78F, 1}, 0.55F));
  }
  for (const Medium& medium : scene.media) {
    const bool faster = plainSpeed(medium, scene.waveSpeed) > scene.waveSpeed;
    addShape(translucent_, medium.shape, section,
             faded(faster ? inks.faster : inks.slower, mediumOpacity));
  }
  for (const Source& source : scene.sources) {
    if (std::holds_alternative<PlaneWave>(source)) continue;
    const Footprint print = footprint(source);
    if (print.from != print.to) {
      addShape(translucent_, Wall{{print.from, print.to}, 0}, section,
               faded(inks.accent, mediumOpacity / 2));
    } else if (print.from.y > 0) {
      addShape(solids_, Circle{print.from, 0}, section, inks.accent);
    }
  }
}

void SweptSurface::drawEdges(const std::vector<float>& edges) const {
  glBindVertexArray(array_.get());
  glBindBuffer(GL_ARRAY_BUFFER, buffer_.get());
  glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(edges.size() * sizeof(float)), edges.data(),
               GL_STREAM_DRAW);
  glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 2 * (sweepSteps + 1),
                        static_cast<GLsizei>(edges.size() / floatsInEdge));
}

void SweptSurface::draw(Vec2 angles, const glm::dmat3& view, glm::dvec3 toEye,
                        const RenderTarget& target) {
  const Size size = target.texture().size();
  target.clear();
  glBindRenderbuffer(GL_RENDERBUFFER, depths_.get());
  glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT24, size.x, size.y);
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, depths_.get());
  glClear(GL_DEPTH_BUFFER_BIT);

  program_.use();
  program_.set("firstAngle", angles[0]);
  program_.set("angleStep", (angles[1] - angles[0]) / sweepSteps);
  program_.set("axis", axis_);
  program_.set("viewX", view[0]);
  program_.set("viewY", view[1]);
  program_.set("viewZ", view[2]);
  program_.set("toEye", toEye);
  program_.set("toLamp", glm::normalize(toEye + Vec3(-0.5, 0, 0.4)));
  glEnable(GL_DEPTH_TEST);
  glEnable(GL_BLEND);
  glBlendEquation(GL_FUNC_ADD);
  glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
  drawEdges(solids_);
  glDepthMask(GL_FALSE);
  drawEdges(translucent_);
  glDepthMask(GL_TRUE);
  glDisable(GL_DEPTH_TEST);
}

}  // namespace farwave
