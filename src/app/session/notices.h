#pragma once

#include <chrono>
#include <exception>
#include <optional>
#include <string>
#include <vector>

namespace farwave {

using Clock = std::chrono::steady_clock;

struct Notice {
  std::string text;
  bool isBad = false;
  std::optional<Clock::time_point> expiry;
};

// The messages that the window is showing, the oldest first.
class Notices {
 public:
  void tell(std::string text);
  void warn(std::string text);
  // Unlike the other two, it stays until it is dismissed.
  void complain(std::string text);
  void dismiss(const std::string& text);
  void expire(Clock::time_point now);

  // Runs the action, and shows whatever it throws.
  template <typename Action>
  void attempt(const Action& action) {
    try {
      action();
    } catch (const std::exception& error) {
      complain(error.what());
    }
  }

  [[nodiscard]] const std::vector<Notice>& all() const { return notices_; }

 private:
  void add(Notice notice);

  std::vector<Notice> notices_;
};

}  // namespace farwave
