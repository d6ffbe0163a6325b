#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <list>
#include <memory>
#include <set>
#include <span>
#include <vector>

#include "field/volume.h"
#include "render/texture.h"

namespace farwave {

// The part of a volume that a picture samples.
struct VolumePart {
  std::shared_ptr<const Volume> volume;
  Vec2 times;  // the ends of a range of its third coordinate, in either order
};

// The 3D textures of the volumes in use. Each is filled a slab at a time, as pictures need them.
class VolumeTextures {
 public:
  using Clock = std::chrono::steady_clock;

  struct Found {
    const Texture3d* texture = nullptr;
    bool uploading = false;  // it is null only because time ran out
  };

  // A volume that is wider than the longest side is thinned.
  explicit VolumeTextures(std::size_t limit, int longestSide = Texture3d::longestSide())
      : limit_(limit), longestSide_(longestSide) {}
  void setLimit(std::size_t limit);
  [[nodiscard]] std::size_t bytes() const;

  // From now on, textures that are not asked for again may make way for others.
  void beginPicture() { ++picture_; }
  // Keeps room for as many of these as fit, in their order, and find() then refuses the others.
  // Volumes that cannot all be held would otherwise push each other out in every picture.
  void reserve(std::span<const Volume* const> volumes);

  // A texture that holds the part, unless there is no room or the deadline passes. There is
  // always room for a picture's first volume, and each picture makes some progress.
  Found find(const VolumePart& part, Clock::time_point deadline);
  // The same whatever the limit and however long it takes.
  const Texture3d& insist(const VolumePart& part);

 private:
  struct Entry {
    explicit Entry(glm::ivec3 size) : texture(size) {}

    Texture3d texture;
    std::weak_ptr<const Volume> volume;
    std::vector<bool> uploaded;  // for each layer
    std::uint64_t lastPicture = 0;
  };

  Entry* held(const VolumePart& part);
  Entry* entryFor(const VolumePart& part, bool mayExceed);
  Entry* makeRoomFor(glm::ivec3 shape);
  static bool upload(Entry& entry, const VolumePart& part, Clock::time_point deadline);

  std::size_t limit_;
  int longestSide_;
  std::uint64_t picture_ = 2;
  std::uint64_t lastAdmission_ = 0;  // the last picture in which find() gave a volume a texture
  std::list<Entry> entries_;
  std::set<const Volume*> refused_;
};

}  // namespace farwave
