#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <stop_token>
#include <thread>

namespace farwave {

// A thread for work of which only the latest matters. No call but the destructor waits for it.
class Worker {
 public:
  using Delivery = std::function<void()>;
  // Runs on the job's thread, and returns what is then to be done on the window's.
  using Work = std::function<Delivery(const std::stop_token&)>;

  // `wake` is called from the job's thread when there is something to deliver.
  explicit Worker(std::function<void()> wake);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker();

  // Stops earlier work, which then delivers nothing.
  void start(Work work);
  void cancel() { start({}); }
  // Runs the delivery of finished work, or throws what the work threw.
  void deliver();
  // From start() until the delivery.
  [[nodiscard]] bool busy() const { return busy_; }

  // Where there are no threads, work waits for this call, which does the oldest to its end. Returns
  // whether any is left.
  static bool runOldest();

 private:
  void run(const std::stop_token& quit);
  void runWaiting(std::unique_lock<std::mutex>& lock);

  std::function<void()> wake_;
  bool busy_ = false;
  std::mutex mutex_;
  std::condition_variable_any started_;
  Work waiting_;
  std::stop_source stop_;
  Delivery finished_;
  std::jthread thread_;  // started for the first work
};

// For work to wait a moment, so that no solve starts for a request that is about to change again.
// False if it was stopped.
bool awaitRest(const std::stop_token& stop);

}  // namespace farwave
