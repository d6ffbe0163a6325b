#include "render/volume_textures.h"

#include <algorithm>
#include <cmath>

namespace farwave {
namespace {

constexpr std::size_t slabBytes = std::size_t{1} << 20U;

}  // namespace

VolumeTextures::Entry::Entry(const Volume& like)
    : texture(like.side, like.depth), shape(like.side, like.depth), bytes(like.bytes()) {}

void VolumeTextures::setLimit(std::size_t limit) {
  limit_ = limit;
  if (bytes() > limit_) entries_.clear();
}

std::size_t VolumeTextures::bytes() const {
  std::size_t total = 0;
  for (const Entry& entry : entries_) total += entry.bytes;
  return total;
}

// Frees textures, those of dropped volumes first. Stops at one of the right shape and returns it,
// because a new texture costs more to allocate than to fill.
VolumeTextures::Entry* VolumeTextures::makeRoomFor(const Volume& volume) {
  const auto fits = [&](const Entry& entry) {
    return entry.shape == Size{volume.side, volume.depth};
  };
  for (Entry& entry : entries_) {
    if (entry.volume.expired() && fits(entry)) return &entry;
  }
  const auto worth = [](const Entry& entry) {
    return entry.volume.expired() ? 0 : entry.lastPicture;
  };
  while (!entries_.empty() && bytes() + volume.bytes() > limit_) {
    const auto oldest =
        std::min_element(entries_.begin(), entries_.end(),
                         [&](const Entry& a, const Entry& b) { return worth(a) < worth(b); });
    if (worth(*oldest) == picture_) break;
    if (fits(*oldest)) return &*oldest;
    entries_.erase(oldest);
  }
  return nullptr;
}

VolumeTextures::Entry* VolumeTextures::entryFor(const std::shared_ptr<const Volume>& volume,
                                                bool mayExceed) {
  const auto held = std::find_if(entries_.begin(), entries_.end(),
                                 [&](const Entry& entry) { return entry.volume.lock() == volume; });
  Entry* entry = held == entries_.end() ? nullptr : &*held;
  if (entry == nullptr) {
    entry = makeRoomFor(*volume);
    if (entry == nullptr) {
      if (!mayExceed && !entries_.empty() && bytes() + volume->bytes() > limit_) return nullptr;
      entry = &entries_.emplace_back(*volume);
    }
    entry->volume = volume;
    entry->uploaded.assign(volume->depth, false);
  }
  entry->lastPicture = picture_;
  return entry;
}

bool VolumeTextures::upload(Entry& entry, const Volume& volume, Vec2 taus,
                            Clock::time_point deadline) {
  const auto layerAt = [&](double tau, int margin) {
    const double layer = std::floor((tau - volume.firstTau) / volume.tauStep) + margin;
    return static_cast<int>(std::clamp<double>(layer, 0, volume.depth - 1));
  };
  const int last = layerAt(std::max(taus[0], taus[1]), 2);
  const std::size_t layerTexels = static_cast<std::size_t>(volume.side) * volume.side;
  const int slabLayers = 1 + static_cast<int>(slabBytes / sizeof(volume.texels[0]) / layerTexels);
  bool late = false;
  for (int layer = layerAt(std::min(taus[0], taus[1]), -1); layer <= last; ++layer) {
    if (entry.uploaded[layer]) continue;
    if (late) return false;
    const int count = std::min(slabLayers, volume.depth - layer);
    entry.texture.uploadLayers(layer, count, &volume.texels[layer * layerTexels]);
    std::fill_n(entry.uploaded.begin() + layer, count, true);
    late = Clock::now() > deadline;
  }
  return true;
}

VolumeTextures::Found VolumeTextures::find(const std::shared_ptr<const Volume>& volume, Vec2 taus,
                                           Clock::time_point deadline) {
  Entry* entry = entryFor(volume, false);
  if (entry == nullptr) return {};
  if (!upload(*entry, *volume, taus, deadline)) return {.uploading = true};
  return {&entry->texture};
}

const Texture3d& VolumeTextures::insist(const std::shared_ptr<const Volume>& volume, Vec2 taus) {
  Entry& entry = *entryFor(volume, true);
  upload(entry, *volume, taus, Clock::time_point::max());
  return entry.texture;
}

}  // namespace farwave
