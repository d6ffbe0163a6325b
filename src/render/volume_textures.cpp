#include "render/volume_textures.h"

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>
#include <utility>

#include "render/opengl.h"

namespace farwave {
namespace {

// So much goes up in a picture whatever the time. Playing then never shows a stand-in for a frame.
constexpr std::size_t bytesInAnyPicture = std::size_t{24} << 20U;

constexpr int filterReach = 2;
// A window has room for at least so many more rows and layers, and is a multiple of them.
constexpr int slack = 3;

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

void VolumeTextures::beginPicture() {
  ++picture_;
  sent_ = 0;
  reserved_.clear();
}

void VolumeTextures::setLimit(std::size_t limit) {
  limit_ = limit;
  if (bytes() > limit_) entries_.clear();
}

std::size_t VolumeTextures::bytes() const {
  std::size_t total = 0;
  for (const Entry& entry : entries_) total += bytesOf(entry.texture.size());
  return total;
}

VolumeTextures::Box VolumeTextures::Box::joined(const Box& other) const {
  return {glm::min(low, other.low), glm::max(high, other.high)};
}

bool VolumeTextures::isLate(Clock::time_point deadline) const {
  return sent_ > bytesInAnyPicture && Clock::now() > deadline;
}

bool VolumeTextures::isThinned(const Volume& volume) const {
  return std::max(volume.size.x, volume.size.y) > longestSide_;
}

VolumeTextures::Box VolumeTextures::boxOf(const VolumePart& part) const {
  const Volume& volume = *part.volume;
  Box box{};
  for (const int axis : {1, 2}) {
    const Vec2 ends =
        ((axis == 1 ? part.rows : part.times) - volume.first[axis]) / volume.step[axis];
    const auto texelAt = [&](double place) {
      return static_cast<int>(std::clamp<double>(std::floor(place), 0, volume.size[axis] - 1));
    };
    const bool whole =
        std::isnan(ends[0]) || std::isnan(ends[1]) || (axis == 1 && isThinned(volume));
    box.low[axis - 1] = whole ? 0 : texelAt(std::min(ends[0], ends[1]) - 1);
    box.high[axis - 1] = 1 + texelAt(whole ? INFINITY : std::max(ends[0], ends[1]) + filterReach);
  }
  return box;
}

glm::ivec3 VolumeTextures::shapeFor(const Volume& volume, const Box& box) const {
  const glm::ivec3 shape =
      glm::min({volume.size.x, (box.high - box.low + 2 * slack - 1) / slack * slack}, volume.size);
  return {glm::min(Size(shape), longestSide_), shape.z};
}

// A larger texture will do, if it is within the volume.
bool VolumeTextures::suits(const Entry& entry, const Volume& volume, const Box& box) const {
  const glm::ivec3 size = entry.texture.size();
  return glm::clamp(size, shapeFor(volume, box),
                    shapeFor(volume, {{0, 0}, {volume.size.y, volume.size.z}})) == size;
}

void VolumeTextures::reserve(std::span<const VolumePart> parts) {
  refused_.clear();
  reserved_.clear();
  std::vector<const Volume*> volumes;
  for (const VolumePart& part : parts) {
    const Box box = boxOf(part);
    const auto [known, isNew] = reserved_.try_emplace(part.volume.get(), box);
    known->second = known->second.joined(box);
    if (isNew) volumes.push_back(part.volume.get());
  }
  std::size_t total = 0;
  for (const Volume* volume : volumes) {
    const Entry* entry = held(*volume);
    const std::size_t bytes = std::max(bytesOf(shapeFor(*volume, reserved_.at(volume))),
                                       entry != nullptr ? bytesOf(entry->texture.size()) : 0);
    if (total == 0 || total + bytes <= limit_) {
      total += bytes;
    } else {
      refused_.insert(volume);
      reserved_.erase(volume);
    }
  }
  for (Entry& entry : entries_) {
    const auto kept = reserved_.find(entry.volume.lock().get());
    if (kept != reserved_.end() && std::exchange(entry.lastPicture, picture_) != picture_)
      entry.asked = kept->second;
  }
}

// An idle texture is taken first, because a new one costs ten times more to allocate than to fill.
// Failing that, it frees what it may to make room for one.
VolumeTextures::Entry* VolumeTextures::makeRoomFor(const Volume& volume, const Box& box,
                                                   bool mayExceed) {
  const auto lastUse = [](const Entry& entry) {
    return entry.volume.expired() ? 0 : entry.lastPicture;
  };
  const auto isIdle = [&](const Entry& entry) { return lastUse(entry) + 1 < picture_; };
  entries_.sort([&](const Entry& a, const Entry& b) { return lastUse(a) < lastUse(b); });
  for (Entry& entry : entries_) {
    if (isIdle(entry) && suits(entry, volume, box)) return &entry;
  }
  // Those as wide as this one have been outgrown. Of the rest, the few that fell idle last are the
  // likeliest to suit the next.
  entries_.remove_if(
      [&](const Entry& entry) { return isIdle(entry) && entry.texture.size().x == volume.size.x; });
  constexpr std::ptrdiff_t mostIdle = 6;
  for (auto idle = std::ranges::count_if(entries_, isIdle); idle > mostIdle; --idle)
    entries_.pop_front();
  const glm::ivec3 shape = shapeFor(volume, box);
  while (!entries_.empty() && bytes() + bytesOf(shape) > limit_ &&
         lastUse(entries_.front()) < picture_) {
    if (suits(entries_.front(), volume, box)) return &entries_.front();
    entries_.pop_front();
  }
  if (!mayExceed && !entries_.empty() && bytes() + bytesOf(shape) > limit_) return nullptr;
  try {
    return &entries_.emplace_back(shape);
  } catch (const GraphicsError&) {
    // The card is full. From now on less is kept on it, and overviews stand in for the rest.
    limit_ = bytes() / 4 * 3;
    entries_.remove_if([&](const Entry& old) { return old.lastPicture < picture_; });
    return mayExceed ? &entries_.emplace_back(shape) : nullptr;
  }
}

VolumeTextures::Entry* VolumeTextures::held(const Volume& volume) {
  const auto found = std::ranges::find(
      entries_, &volume, [](const Entry& entry) { return entry.volume.lock().get(); });
  return found == entries_.end() ? nullptr : &*found;
}

void VolumeTextures::moveWindow(Entry& entry, const Volume& volume) const {
  const glm::ivec2 whole{volume.size.y, volume.size.z};
  const glm::ivec2 size{isThinned(volume) ? volume.size.y : entry.texture.size().y,
                        entry.texture.size().z};
  entry.window.low =
      glm::clamp((entry.asked.low + entry.asked.high - size) / 2, glm::ivec2(0), whole - size);
  entry.window.high = entry.window.low + size;
  entry.uploaded.assign(size[1], false);
}

VolumeTextures::Entry* VolumeTextures::entryFor(const VolumePart& part, bool mayExceed) {
  const Volume& volume = *part.volume;
  Box box = boxOf(part);
  if (const auto kept = reserved_.find(&volume); kept != reserved_.end())
    box = box.joined(kept->second);
  Entry* entry = held(volume);
  if (entry != nullptr) {
    if (std::exchange(entry->lastPicture, picture_) == picture_) box = box.joined(entry->asked);
    entry->asked = box;
    const Box both = box.joined(entry->window);
    if (both.low == entry->window.low && both.high == entry->window.high) return entry;
    if (!suits(*entry, volume, box)) std::exchange(entry, nullptr)->volume.reset();
  }
  if (entry == nullptr) entry = makeRoomFor(volume, box, mayExceed);
  if (entry == nullptr) return nullptr;
  entry->volume = part.volume;
  entry->asked = box;
  entry->lastPicture = picture_;
  moveWindow(*entry, volume);
  return entry;
}

VolumeTextures::Found VolumeTextures::upload(Entry& entry, const VolumePart& part,
                                             Clock::time_point deadline) {
  const Volume& volume = *part.volume;
  const glm::ivec3 first{0, entry.window.low};
  const glm::ivec3 size{volume.size.x, entry.window.high - entry.window.low};
  const std::size_t layerSize = static_cast<std::size_t>(size.x) * size.y;
  const Box box = boxOf(part);
  std::vector<std::int16_t> scratch;
  for (int layer = box.low[1]; layer < box.high[1]; ++layer) {
    const int own = layer - first.z;
    if (entry.uploaded[own]) continue;
    if (isLate(deadline)) return {.uploading = true};
    const std::size_t start = layer * volume.layerSize() + std::size_t{1} * first.y * size.x;
    if (isThinned(volume)) {
      entry.texture.uploadLayers(
          own, thinnedLayer(volume, layer, {Size(entry.texture.size()), volume.size.z}));
    } else {
      entry.texture.uploadLayers(own, volume.texelRun(start, layerSize, scratch));
    }
    entry.uploaded[own] = true;
    sent_ += sizeof(std::int16_t) * layerSize;
  }
  return {&entry.texture, false, first, size};
}

VolumeTextures::Found VolumeTextures::find(const VolumePart& part, Clock::time_point deadline) {
  if (refused_.contains(part.volume.get())) return {};
  if (isLate(deadline) && held(*part.volume) == nullptr) return {.uploading = true};
  Entry* entry = entryFor(part, false);
  return entry != nullptr ? upload(*entry, part, deadline) : Found{};
}

VolumeTextures::Found VolumeTextures::insist(const VolumePart& part) {
  return upload(*entryFor(part, true), part, Clock::time_point::max());
}

}  // namespace farwave
