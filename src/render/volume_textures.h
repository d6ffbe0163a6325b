#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <list>
#include <memory>
#include <vector>

#include "field/chart_record.h"
#include "render/texture.h"

namespace farwave {

// The 3D textures of the volumes in use. Each is filled a slab at a time, as pictures ask for them.
class VolumeTextures {
 public:
  using Clock = std::chrono::steady_clock;

  struct Found {
    const Texture3d* texture = nullptr;
    bool uploading = false;  // it is null only because time ran out
  };

  explicit VolumeTextures(std::size_t limit) : limit_(limit) {}
  void setLimit(std::size_t limit);
  [[nodiscard]] std::size_t bytes() const;

  // From now on, textures that are not asked for again may make way for others.
  void beginPicture() { ++picture_; }

  // A texture that holds this range of τ, unless there is no room or the deadline passes. There is
  // always room for a picture's first volume, and each call uploads at least a slab.
  Found find(const std::shared_ptr<const Volume>& volume, Vec2 taus, Clock::time_point deadline);
  // The same whatever the limit and however long it takes.
  const Texture3d& insist(const std::shared_ptr<const Volume>& volume, Vec2 taus);

 private:
  struct Entry {
    explicit Entry(const Volume& like);

    Texture3d texture;
    Size shape;  // side and depth
    std::size_t bytes;
    std::weak_ptr<const Volume> volume;
    std::vector<bool> uploaded;  // for each layer
    std::uint64_t lastPicture = 0;
  };

  Entry* entryFor(const std::shared_ptr<const Volume>& volume, bool mayExceed);
  Entry* makeRoomFor(const Volume& volume);
  static bool upload(Entry& entry, const Volume& volume, Vec2 taus, Clock::time_point deadline);

  std::size_t limit_;
  std::uint64_t picture_ = 1;
  std::list<Entry> entries_;
};

}  // namespace farwave
