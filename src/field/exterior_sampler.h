#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solver/exterior/exterior.h"
#include "solver/problem/core_layout.h"

namespace farwave {

// Reads events beyond the matching radius as the exterior passes them, at sixth order in time.
class ExteriorSampler {
 public:
  // Values are added to these, at each event's index.
  ExteriorSampler(const CoreLayout& layout, const Exterior& exterior, const AngularBasis& basis,
                  std::vector<double>& values)
      : layout_(layout), exterior_(exterior), basis_(basis), values_(values) {}

  void add(std::uint32_t index, const Event& event);
  // After each coupling interval.
  void observe(const ExteriorHistory& history);

  [[nodiscard]] bool idle() const { return outside_.empty(); }
  std::vector<std::uint32_t> takeUnfinished();

 private:
  struct Outside {
    std::uint32_t index;
    Event event;
    double sample;  // of the ring, at which its wave left that
  };

  void read(const ExteriorHistory& history, std::span<const Outside> events);

  const CoreLayout& layout_;
  const Exterior& exterior_;
  const AngularBasis& basis_;
  std::vector<double>& values_;
  std::vector<Outside> outside_;
};

}  // namespace farwave
