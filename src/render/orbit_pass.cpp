#include "render/orbit_pass.h"

#include <algorithm>
#include <glm/gtc/quaternion.hpp>

#include "playback/number_labels.h"
#include "render/gl.h"
#include "scene/body_geometry.h"
#include "scene/profile.h"

namespace farwave {
namespace {

constexpr int samplesPerPixel = 4;
// In widths of the picture.
constexpr double halfDepthOfView = 16;
constexpr double mediumOpacity = 0.3;
constexpr double sourceRadius = 5;  // in pixels of an ordinary screen
// The surfaces' texture holds up to so many times the range, so that it is clipped after filtering.
constexpr float headroom = 4;

void setMatrix(const Program& program, const std::string& name, const glm::dmat3& matrix) {
  for (int column = 0; column < 3; ++column)
    program.set((name + "XYZ"[column]).c_str(), matrix[column]);
}

// Only the nearest face of something that is seen through is drawn.
template <class Draw>
void drawNearestFace(Draw draw) {
  glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
  draw();
  glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
  draw();
}

// Whether one cell can have fluid on both of its sides.
bool isThin(const Body& body, double cell) {
  if (const auto* own = std::get_if<MeshBody>(&body)) return own->mesh->hasSheet();
  const auto* box = std::get_if<Cuboid>(&body);
  return box != nullptr && std::min({box->size.x, box->size.y, box->size.z}) < 1.5 * cell;
}

}  // namespace

// The shaders' places are in pixels from the pivot.
struct OrbitPass::Frame {
  const Subject& subject;
  const Shot& shot;
  const Look& look;
  Eye eye{shot};
  Inks inks = inksOf(look);

  [[nodiscard]] Vec3 inPixels(Vec3 place) const { return (place - eye.pivot()) / eye.pixelSize(); }
};

OrbitPass::OrbitPass(SharedPasses& shared)
    : shared_(shared),
      samples_(newName(glGenFramebuffers), [](GLuint name) { glDeleteFramebuffers(1, &name); }),
      colors_(newName(glGenRenderbuffers), [](GLuint name) { glDeleteRenderbuffers(1, &name); }),
      depths_(newName(glGenRenderbuffers), [](GLuint name) { glDeleteRenderbuffers(1, &name); }) {}

Viewport OrbitPass::canvasFor(Size size) {
  flat_.resize(size);
  Viewport viewport = flat_.viewport();
  viewport.topRowFirst = false;
  return viewport;
}

void OrbitPass::bindSamples(Size size) {
  const bool isNew = resolved_.texture().size() != size;
  resolved_.resize(size);
  Viewport{samples_.get(), {0, 0}, size}.bind();
  const auto attach = [&](const GlName& buffer, GLenum format, GLenum attachment) {
    glBindRenderbuffer(GL_RENDERBUFFER, buffer.get());
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samplesPerPixel, format, size.x, size.y);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer.get());
  };
  if (!isNew) return;
  attach(colors_, GL_RGBA8, GL_COLOR_ATTACHMENT0);
  attach(depths_, GL_DEPTH_COMPONENT24, GL_DEPTH_ATTACHMENT);
}

void OrbitPass::place(const Program& program, const Frame& frame, const glm::dmat3& linear,
                      Vec3 offset) const {
  const glm::dmat3& axes = frame.eye.axes();
  const Vec2 size = frame.shot.size;
  program.use();
  setMatrix(program, "model", linear / frame.eye.pixelSize());
  program.set("modelOffset", frame.inPixels(offset));
  setMatrix(program, "view",
            glm::transpose(glm::dmat3(axes[0] * (2 / size.x), axes[1] * (-2 / size.y),
                                      axes[2] / (-halfDepthOfView * size.x))));
  program.set("toEye", axes[2]);
  program.set("toLamp", glm::normalize(axes * Vec3(-0.45, 0.6, 0.8)));
  program.set("colors", 0, shared_.colors.of(frame.look));
  const Obstacle* ground = groundOf(frame.subject.scene);
  glm::vec4 floor{0, 0, 0, 1};
  if (ground != nullptr) {
    const auto& [through, direction] = std::get<HalfSpace>(*ground->body);
    floor = {glm::normalize(direction),
             -glm::dot(glm::normalize(direction), frame.inPixels(through))};
  }
  program.set("ground", floor);
}

const Triangles& OrbitPass::trianglesOf(const Body& body) {
  const std::optional<PlacedMesh> surface = surfaceOf(body);
  if (!surface) return sphere_;
  Uploaded& uploaded = meshes_.try_emplace(surface->mesh, Uploaded{body, nullptr}).first->second;
  if (!uploaded.triangles) uploaded.triangles = std::make_unique<Triangles>(surface->mesh->list());
  uploaded.isInUse = true;
  return *uploaded.triangles;
}

void OrbitPass::drawBody(const Frame& frame, const Body& body, Color fill, bool hasWave) {
  if (const auto* ball = std::get_if<Sphere>(&body)) {
    place(body_, frame, glm::dmat3(ball->radius), ball->center);
  } else if (const std::optional<PlacedMesh> surface = surfaceOf(body)) {
    place(body_, frame, surface->linear, surface->offset);
  } else {
    return;
  }
  hasWave = hasWave && frame.subject.surfaces.nodes;
  const double cell = hasWave ? frame.subject.solution->plan->cell : 0;
  body_.set("fill", fill);
  body_.set("waveGain", hasWave ? double{headroom} : 0.0);
  body_.set("standOff", isThin(body, cell) ? cell / frame.eye.pixelSize() : 0.0);
  trianglesOf(body).draw();
}

void OrbitPass::uploadSurfaces(const Frame& frame) {
  const auto& [nodes, values] = frame.subject.surfaces;
  const Gain gain = frame.subject.gain;
  if (nodes) {
    const bool isLevel = frame.look.decibels && frame.shot.quantity == Quantity::Intensity;
    std::vector<std::int16_t> texels(static_cast<std::size_t>(nodes->size.x) * nodes->size.y *
                                     nodes->size.z);
    for (std::size_t i = 0; i < values.size(); ++i) {
      auto share = static_cast<float>(values[i] / gain.range);
      if (isLevel) share = std::max(0.0F, 1 + 20 * std::log10(share) / float{Gain::decibelsShown});
      texels[nodes->slots[i]] =
          static_cast<std::int16_t>(std::clamp(share / headroom, -1.0F, 1.0F) * INT16_MAX);
    }
    if (surfaces_.value().size() != nodes->size) surfaces_.emplace(nodes->size);
    surfaces_.value().uploadLayers(0, texels);
  }
  body_.use();
  body_.set("wave", 1, surfaces_.value());
  body_.set("lift", gain.lift);
  if (!nodes) return;
  const Units& units = frame.subject.solution->plan->whole->units;
  const Vec3 scale = 1.0 / (nodes->cell * Vec3(nodes->size));
  const glm::dmat3 toTexture =
      glm::dmat3({scale.x, 0, 0}, {0, scale.y, 0}, {0, 0, scale.z}) * units.axes;
  setMatrix(body_, "toWave", toTexture * (frame.eye.pixelSize() / units.radius));
  body_.set("waveOffset",
            (units.placeFromUser(frame.eye.pivot()) - nodes->origin + nodes->cell / 2) * scale);
}

// On a soft wall u is 0, so it keeps its own colour.
void OrbitPass::drawSolids(const Frame& frame) {
  const Inks& inks = frame.inks;
  const bool isDark = inks.background.g < 0.5F;
  const Color hard = isDark ? Color{0.50F, 0.53F, 0.58F, 1} : Color{0.86F, 0.88F, 0.91F, 1};
  const std::array fills{glm::mix(hard, inks.slower, 0.3F), hard,
                         glm::mix(hard, Color(0, 0, 0, 1), 0.35F)};
  for (const Obstacle& obstacle : frame.subject.scene.obstacles)
    drawBody(frame, obstacle.body.value(), fills[static_cast<std::size_t>(obstacle.boundary)],
             obstacle.boundary != Boundary::Soft);
  for (const Source& source : frame.subject.scene.sources) {
    if (const std::optional<Sphere> spot = spotOf(source); spot && frame.look.sources)
      drawBody(frame, Sphere{spot->center, sourceRadius * frame.look.scale * frame.eye.pixelSize()},
               inks.accent, false);
  }
}

void OrbitPass::drawPlanes(const Frame& frame) const {
  const double reach = frame.eye.reach();
  const auto drawDisc = [&](const glm::dmat3& axes, Vec3 centre, bool isGround) {
    place(plane_, frame, axes * reach, centre);
    const double spacing = roundStep(reach / 10);
    plane_.set("picture", 0, flat_.texture());
    plane_.set("isGround", isGround);
    plane_.set("grid", Vec3(glm::fract(Vec2(centre * axes) / spacing), reach / spacing));
    plane_.set("fill", glm::mix(frame.inks.surround, frame.inks.faint, 0.22F));
    plane_.set("ink", frame.inks.faint);
    square_.draw();
  };
  const Vec3 pivot = frame.eye.pivot();
  glDepthMask(GL_FALSE);
  if (const Obstacle* ground = groundOf(frame.subject.scene)) {
    const Vec3 normal = glm::normalize(std::get<HalfSpace>(*ground->body).direction);
    drawDisc(glm::mat3_cast(glm::dquat(Vec3(0, 0, 1), normal)),
             pivot - normal * signedDistance(*ground->body, pivot, INFINITY), true);
  }
  glDepthMask(GL_TRUE);
  const Section& section = frame.subject.section;
  if (!frame.shot.stage.value().orbit.value().balloon)
    drawDisc(section.axes(), section.placeOf(section.flat(pivot)), false);
}

void OrbitPass::drawBalloon(const Frame& frame) {
  constexpr double shareOfHeight = 0.46;
  const Solution* solution = frame.subject.solution;
  if (solution == nullptr || !frame.shot.stage.value().orbit.value().balloon) return;
  const auto latest = std::find_if(solution->slabs.rbegin(), solution->slabs.rend(),
                                   [](const SolvedSlab& slab) { return slab.lasting.balloon; });
  if (latest == solution->slabs.rend()) return;
  if (std::exchange(balloon_, latest->lasting.balloon) != latest->lasting.balloon)
    balloonTriangles_.emplace(surfaceOf(*balloon_));
  const Units& units = solution->plan->whole->units;
  const double radius =
      shareOfHeight * std::min(frame.shot.size.x, frame.shot.size.y) * frame.eye.pixelSize();
  place(balloonProgram_, frame, glm::transpose(units.axes) * radius, units.userFromPlace(Vec3(0)));
  // It stands for infinity, so no body is in front of it.
  glClear(GL_DEPTH_BUFFER_BIT);
  drawNearestFace([&] { balloonTriangles_.value().draw(); });
}

void OrbitPass::drawMedia(const Frame& frame) {
  const Scene& scene = frame.subject.scene;
  for (const Medium& medium : scene.media) {
    const bool isFaster = plainSpeed(medium, scene.waveSpeed) > scene.waveSpeed;
    const Color tint = faded(isFaster ? frame.inks.faster : frame.inks.slower, mediumOpacity);
    drawNearestFace([&] { drawBody(frame, medium.body.value(), tint, false); });
  }
}

void OrbitPass::draw(const Subject& subject, const Shot& shot, const Look& look) {
  const Frame frame{subject, shot, look};
  // Making a texture would unbind one that is in use.
  shared_.colors.of(look);
  uploadSurfaces(frame);
  bindSamples(shot.size);
  const Color surround = frame.inks.surround;
  glClearColor(surround.r, surround.g, surround.b, 1);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  glEnable(GL_DEPTH_TEST);
  glDepthFunc(GL_LEQUAL);
  glDisable(GL_CULL_FACE);
  glDisable(GL_BLEND);
  drawSolids(frame);
  glEnable(GL_BLEND);
  glBlendEquation(GL_FUNC_ADD);
  glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
  drawPlanes(frame);
  drawMedia(frame);
  drawBalloon(frame);
  glDisable(GL_DEPTH_TEST);
  std::erase_if(meshes_, [](auto& entry) { return !entry.second.isInUse; });
  for (auto& [mesh, uploaded] : meshes_) uploaded.isInUse = false;

  resolved_.viewport().bind();
  glBindFramebuffer(GL_READ_FRAMEBUFFER, samples_.get());
  glBlitFramebuffer(0, 0, shot.size.x, shot.size.y, 0, 0, shot.size.x, shot.size.y,
                    GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

void OrbitPass::present(const Viewport& viewport) const {
  copy_.use(viewport);
  copy_.set("picture", 0, resolved_.texture());
  shared_.rectangles.cover(viewport.size, Blend::Replace);
}

}  // namespace farwave
