#include "platform/thread_team.h"

#include <thread>
#include <utility>

namespace farwave {
namespace {

// After a few microseconds, a thread that wants this core may have it.
template <class Condition>
void spinUntil(Condition holds) {
  constexpr int eagerLooks = 4000;
  for (int looks = 0; !holds();) {
    if (looks < eagerLooks) {
      ++looks;
    } else {
      std::this_thread::yield();
    }
  }
}

}  // namespace

bool ThreadTeam::tryShare(int member) {
  Seat& seat = seats_[member];
  State offered = State::Offered;
  if (seat.state.load(std::memory_order_relaxed) != offered ||
      !seat.state.compare_exchange_strong(offered, State::Taken))
    return false;
  try {
    (*seat.work)(member);
  } catch (...) {
    seat.failure = std::current_exception();
  }
  seat.state.store(State::Done, std::memory_order_release);
  return true;
}

void ThreadTeam::run(const std::function<void(int)>& work) {
  for (Seat& seat : seats_) {
    seat.work = &work;
    seat.state.store(State::Offered, std::memory_order_release);
  }
  for (int member = 0; member < size(); ++member) tryShare(member);
  std::exception_ptr failure;
  for (Seat& seat : seats_) {
    spinUntil([&] { return seat.state.load(std::memory_order_acquire) == State::Done; });
    if (seat.failure) failure = std::exchange(seat.failure, nullptr);
  }
  if (failure) std::rethrow_exception(failure);
}

void ThreadTeam::serve(int member) {
  while (!dismissed_) spinUntil([&] { return tryShare(member) || dismissed_; });
}

}  // namespace farwave
