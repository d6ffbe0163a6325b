#include "app/session/lag.h"

namespace farwave {
namespace {

constexpr std::chrono::milliseconds longLag{400};

}  // namespace

void Lag::update(Moment now, bool caughtUp, bool arrived) {
  if (caughtUp) {
    *this = {};
    return;
  }
  if (!since_) since_ = now;
  // A result that took long is itself out of date when it arrives.
  const bool late = now >= *since_ + longLag;
  long_ = late || (long_ && !arrived);
  if (arrived) since_ = now;
}

std::optional<Lag::Moment> Lag::deadline() const {
  return since_ && !long_ ? std::optional(*since_ + longLag) : std::nullopt;
}

}  // namespace farwave
