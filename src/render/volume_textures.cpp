#include "render/volume_textures.h"

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>

#include "render/opengl.h"

namespace farwave {
namespace {

constexpr std::size_t slabBytes = std::size_t{1} << 20U;

constexpr int filterReach = 2;

std::size_t bytesOf(glm::ivec3 shape) { return sizeof(std::int16_t) * shape.x * shape.y * shape.z; }

// One layer with fewer texels, over the same range of texture coordinates.
std::vector<std::int16_t> thinnedLayer(const Volume& volume, int layer, glm::ivec3 shape) {
  const glm::dvec3 ratio = glm::dvec3(volume.size) / glm::dvec3(shape);
  std::vector<std::int16_t> texels;
  for (int y = 0; y < shape.y; ++y) {
    for (int x = 0; x < shape.x; ++x) {
      const glm::dvec3 place = (glm::dvec3(x, y, layer) + 0.5) * ratio - 0.5;
      const double value = volume.valueAt(volume.first + place * volume.step);
      texels.push_back(static_cast<std::int16_t>(
          value == 0 ? 0 : std::lround(INT16_MAX * value / volume.scale)));
    }
  }
  return texels;
}

}  // namespace

void VolumeTextures::setLimit(std::size_t limit) {
  limit_ = limit;
  if (bytes() > limit_) entries_.clear();
}

std::size_t VolumeTextures::bytes() const {
  std::size_t total = 0;
  for (const Entry& entry : entries_) total += bytesOf(entry.texture.size());
  return total;
}

void VolumeTextures::reserve(std::span<const Volume* const> volumes) {
  refused_.clear();
  std::set<const Volume*> kept;
  std::size_t total = 0;
  for (const Volume* volume : volumes) {
    if (kept.contains(volume)) continue;
    const bool fits = kept.empty() || total + volume->bytes() <= limit_;
    (fits ? kept : refused_).insert(volume);
    if (fits) total += volume->bytes();
  }
  for (Entry& entry : entries_) {
    if (kept.contains(entry.volume.lock().get())) entry.lastPicture = picture_;
  }
}

// Returns an idle texture of the right shape, because a new one costs ten times more to allocate
// than to fill. Failing that, it frees what it may to make room for one.
VolumeTextures::Entry* VolumeTextures::makeRoomFor(glm::ivec3 shape) {
  const auto lastUse = [](const Entry& entry) {
    return entry.volume.expired() ? 0 : entry.lastPicture;
  };
  entries_.sort([&](const Entry& a, const Entry& b) { return lastUse(a) < lastUse(b); });
  for (Entry& entry : entries_) {
    if (entry.texture.size() == shape && lastUse(entry) + 1 < picture_) return &entry;
  }
  while (!entries_.empty() && bytes() + bytesOf(shape) > limit_ &&
         lastUse(entries_.front()) < picture_) {
    if (entries_.front().texture.size() == shape) return &entries_.front();
    entries_.pop_front();
  }
  return nullptr;
}

VolumeTextures::Entry* VolumeTextures::held(const VolumePart& part) {
  for (Entry& entry : entries_) {
    if (entry.volume.lock() != part.volume) continue;
    entry.lastPicture = picture_;
    return &entry;
  }
  return nullptr;
}

VolumeTextures::Entry* VolumeTextures::entryFor(const VolumePart& part, bool mayExceed) {
  if (Entry* entry = held(part)) return entry;
  const glm::ivec3 shape{glm::min(Size(part.volume->size), longestSide_), part.volume->size.z};
  Entry* entry = makeRoomFor(shape);
  if (entry == nullptr) {
    if (!mayExceed && !entries_.empty() && bytes() + bytesOf(shape) > limit_) return nullptr;
    try {
      entry = &entries_.emplace_back(shape);
    } catch (const GraphicsError&) {
      // The card is full. From now on less is kept on it, and overviews stand in for the rest.
      limit_ = bytes() / 4 * 3;
      entries_.remove_if([&](const Entry& old) { return old.lastPicture < picture_; });
      if (!mayExceed) return nullptr;
      entry = &entries_.emplace_back(shape);
    }
  }
  if (!mayExceed) lastAdmission_ = picture_;
  entry->volume = part.volume;
  entry->uploaded.assign(shape.z, false);
  entry->lastPicture = picture_;
  return entry;
}

bool VolumeTextures::upload(Entry& entry, const VolumePart& part, Clock::time_point deadline) {
  const Volume& volume = *part.volume;
  const auto layerAt = [&](double time, int margin) {
    const double layer = std::floor((time - volume.first.z) / volume.step.z) + margin;
    return static_cast<int>(std::clamp<double>(layer, 0, volume.size.z - 1));
  };
  const int last = layerAt(std::max(part.times[0], part.times[1]), filterReach);
  const int slabLayers =
      1 + static_cast<int>(slabBytes / (sizeof(std::int16_t) * volume.layerSize()));
  bool late = false;
  for (int layer = layerAt(std::min(part.times[0], part.times[1]), -1); layer <= last; ++layer) {
    if (entry.uploaded[layer]) continue;
    if (late) return false;
    const int count = std::min(slabLayers, volume.size.z - layer);
    if (entry.texture.size() == volume.size) {
      entry.texture.uploadLayers(
          layer,
          std::span(volume.texels).subspan(layer * volume.layerSize(), count * volume.layerSize()));
    } else {
      for (int i = layer; i < layer + count; ++i)
        entry.texture.uploadLayers(i, thinnedLayer(volume, i, entry.texture.size()));
    }
    std::fill_n(entry.uploaded.begin() + layer, count, true);
    late = Clock::now() > deadline;
  }
  return true;
}

VolumeTextures::Found VolumeTextures::find(const VolumePart& part, Clock::time_point deadline) {
  if (refused_.contains(part.volume.get())) return {};
  const bool late = lastAdmission_ == picture_ && Clock::now() > deadline;
  if (late && held(part) == nullptr) return {.uploading = true};
  Entry* entry = entryFor(part, false);
  if (entry == nullptr) return {};
  if (!upload(*entry, part, deadline)) return {.uploading = true};
  return {&entry->texture};
}

const Texture3d& VolumeTextures::insist(const VolumePart& part) {
  Entry& entry = *entryFor(part, true);
  upload(entry, part, Clock::time_point::max());
  return entry.texture;
}

}  // namespace farwave
