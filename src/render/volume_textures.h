#pragma once

#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <list>
#include <map>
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
  // The ends of a range of its third coordinate and of its second, in either order.
  Vec2 times;
  Vec2 rows{-INFINITY, INFINITY};
};

// The 3D textures of the volumes in use. At one time a picture needs only a few layers of a core
// and a few rings of an exterior, so each holds a window of its volume. That is filled a layer at a
// time, and moves when a picture needs more.
class VolumeTextures {
 public:
  using Clock = std::chrono::steady_clock;

  struct Found {
    const Texture3d* texture = nullptr;
    bool uploading = false;  // it is null only because time ran out
    // The volume's texels that it spans.
    glm::ivec3 first{0};
    glm::ivec3 size{0};
  };

  // A volume that is wider than the longest side is thinned.
  explicit VolumeTextures(std::size_t limit, int longestSide = Texture3d::longestSide())
      : limit_(limit), longestSide_(longestSide) {}
  void setLimit(std::size_t limit);
  [[nodiscard]] std::size_t bytes() const;

  // From now on, textures that are not asked for again may make way for others.
  void beginPicture();
  // Keeps room for as many of these as fit, in their order, and find() then refuses the others.
  // Volumes that cannot all be held would otherwise push each other out in every picture.
  void reserve(std::span<const VolumePart> parts);

  // A texture that holds the part, unless there is no room or the deadline passes. There is
  // always room for a picture's first volume, and each picture makes some progress.
  Found find(const VolumePart& part, Clock::time_point deadline);
  // The same whatever the limit and however long it takes.
  Found insist(const VolumePart& part);

 private:
  // Rows and layers of a volume, from the low ones to just before the high ones.
  struct Box {
    glm::ivec2 low;
    glm::ivec2 high;

    [[nodiscard]] Box joined(const Box& other) const;
  };

  struct Entry {
    explicit Entry(glm::ivec3 size) : texture(size) {}

    Texture3d texture;
    std::weak_ptr<const Volume> volume;
    Box window{};
    Box asked{};                 // in the latest picture
    std::vector<bool> uploaded;  // for each layer of the window
    std::uint64_t lastPicture = 0;
  };

  [[nodiscard]] bool isLate(Clock::time_point deadline) const;
  [[nodiscard]] bool isThinned(const Volume& volume) const;
  [[nodiscard]] Box boxOf(const VolumePart& part) const;
  [[nodiscard]] glm::ivec3 shapeFor(const Volume& volume, const Box& box) const;
  [[nodiscard]] bool suits(const Entry& entry, const Volume& volume, const Box& box) const;
  Entry* held(const Volume& volume);
  Entry* entryFor(const VolumePart& part, bool mayExceed);
  Entry* makeRoomFor(const Volume& volume, const Box& box, bool mayExceed);
  void moveWindow(Entry& entry, const Volume& volume) const;
  Found upload(Entry& entry, const VolumePart& part, Clock::time_point deadline);

  std::size_t limit_;
  int longestSide_;
  std::uint64_t picture_ = 2;
  std::size_t sent_ = 0;  // in this picture
  std::list<Entry> entries_;
  std::map<const Volume*, Box> reserved_;
  std::set<const Volume*> refused_;
};

}  // namespace farwave
