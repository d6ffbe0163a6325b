#pragma once

#include <atomic>
#include <exception>
#include <functional>
#include <vector>

namespace farwave {

// Threads that stay awake between pieces of work. A pass of the core takes some ten microseconds,
// which is about what a task scheduler needs to hand it over. Each member always gets the same
// share, so that its data stays in its cache. The leader does the shares of those that are late or
// absent.
class ThreadTeam {
 public:
  explicit ThreadTeam(int size) : seats_(size) {}

  // By the leader, who is member 0: calls work(member) once for every member.
  void run(const std::function<void(int)>& work);
  void dismiss() { dismissed_ = true; }
  // By each other member, until the team is dismissed.
  void serve(int member);

  [[nodiscard]] int size() const { return static_cast<int>(seats_.size()); }

 private:
  enum class State { Done, Offered, Taken };
  struct alignas(64) Seat {
    std::atomic<State> state = State::Done;
    const std::function<void(int)>* work = nullptr;
    std::exception_ptr failure;
  };

  bool tryShare(int member);

  std::vector<Seat> seats_;
  std::atomic<bool> dismissed_ = false;
};

}  // namespace farwave
