#pragma once

#include "field/field.h"

namespace farwave {

// A method at work on the volumes of a plan, any slab of which it can solve again. Its calls are as
// those of SlabSource.
class RecordSource {
 public:
  virtual ~RecordSource() = default;

  virtual SlabRecord recordAt(int index, const std::stop_token& stop) = 0;
  [[nodiscard]] virtual Findings findings() = 0;
  virtual bool workAhead(const std::stop_token& /*stop*/) { return false; }
  virtual void setHurried(bool /*hurried*/) {}
  virtual void doubleWork(int lostSlab) = 0;
};

}  // namespace farwave
