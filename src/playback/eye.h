#pragma once

#include "playback/projection.h"

namespace farwave {

struct Ray {
  Vec3 from{0};
  Vec3 along{0, 0, -1};  // of length 1; what lies before `from` is seen too

  [[nodiscard]] Vec3 at(double distance) const { return from + along * distance; }
  // Nothing if it runs nearly along the plane.
  [[nodiscard]] std::optional<Vec3> meeting(Vec3 through, Vec3 normal) const;
};

// A scene's stage, with the section that its view has, or else the usual one.
Stage stageOf(const Scene& scene, std::optional<Section> section = {});

inline bool isOrbiting(const Shot& shot) { return shot.stage && shot.stage->orbit; }

// The parallel projection of a shot that has a stage. Places are in the user's units.
class Eye {
 public:
  explicit Eye(const Shot& shot);

  // Its columns point right, up and to the eye.
  [[nodiscard]] const glm::dmat3& axes() const { return axes_; }
  // It is in the middle of the picture.
  [[nodiscard]] Vec3 pivot() const { return pivot_; }
  [[nodiscard]] double pixelSize() const { return pixelSize_; }
  // Of the disc about the pivot in which an orbiting camera shows the section.
  [[nodiscard]] double reach() const;

  [[nodiscard]] Vec2 pixelOf(Vec3 place) const;
  [[nodiscard]] Ray rayAt(Vec2 pixel) const;
  // The tail and the tip of the arrow that stands for a plane wave.
  [[nodiscard]] std::array<Vec3, 2> arrowAlong(Vec3 heading) const;
  bool operator==(const Eye&) const = default;

 private:
  glm::dmat3 axes_;
  Vec3 pivot_;
  Vec2 size_;
  double pixelSize_;
};

// The flat picture that an orbiting camera lays on this section. Any other shot stays as it is.
Shot shotOfSection(const Shot& shot, const Section& section);
inline Shot shotOfSection(const Shot& shot) {
  return shot.stage ? shotOfSection(shot, shot.stage->section) : shot;
}

}  // namespace farwave
