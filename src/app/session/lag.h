#pragma once

#include <chrono>
#include <optional>

namespace farwave {

// How far something on show has fallen behind the user. A short lag is not marked, since most edits
// show within it and the mark would only flash.
class Lag {
 public:
  using Moment = std::chrono::steady_clock::time_point;

  // `arrived` says that a result has just come in, though perhaps not that of the last change.
  void update(Moment now, bool caughtUp, bool arrived);

  [[nodiscard]] bool isLong() const { return long_; }
  // When it will turn long, if nothing arrives.
  [[nodiscard]] std::optional<Moment> deadline() const;

 private:
  std::optional<Moment> since_;
  bool long_ = false;
};

}  // namespace farwave
