#pragma once

#include <string>
#include <vector>

#include "scene/scene.h"

namespace farwave {

// Where a probe is, with as many coordinates as its scene has.
struct ProbePlace {
  Vec3 at{0};
  bool hasZ = false;

  // For a table.
  [[nodiscard]] std::string columns() const;
  [[nodiscard]] std::string_view header() const { return hasZ ? "x,y,z" : "x,y"; }
  // Such as "(0.5, 2)", with each number as it is worded.
  template <class Word>
  [[nodiscard]] std::string label(Word word) const {
    return "(" + word(at.x) + ", " + word(at.y) + (hasZ ? ", " + word(at.z) : "") + ")";
  }
  bool operator==(const ProbePlace&) const = default;
};

std::vector<ProbePlace> probePlacesOf(const Scene& scene);

// That of the first of some readings, each of which has a place.
template <class Readings>
std::string_view headerOf(const Readings& readings) {
  return (readings.empty() ? ProbePlace{} : readings.front().place).header();
}

}  // namespace farwave
