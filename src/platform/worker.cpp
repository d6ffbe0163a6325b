#include "platform/worker.h"

#include <chrono>
#include <deque>
#include <exception>
#include <utility>

#include "platform/system.h"

#ifdef __linux__
#include <unistd.h>
#endif

namespace farwave {
namespace {

// With software OpenGL, frames and solves compete for the same cores. On Linux a priority is a
// thread's own, and passes to the pool's threads, which a worker starts.
void yieldToDrawing() {
#ifdef __linux__
  constexpr int niceness = 4;
  [[maybe_unused]] const int result = nice(niceness);
#endif
}

Worker::Delivery outcomeOf(const Worker::Work& work, const std::stop_token& stop) {
  try {
    const Worker::Delivery delivery = work(stop);
    return delivery ? delivery : [] {};
  } catch (const std::exception&) {
    return [error = std::current_exception()] { std::rethrow_exception(error); };
  }
}

std::deque<Worker*>& workersWithoutThreads() {
  static std::deque<Worker*> workers;
  return workers;
}

}  // namespace

Worker::Worker(std::function<void()> wake) : wake_(std::move(wake)) {}

Worker::~Worker() { cancel(); }

void Worker::start(Work work) {
  const std::scoped_lock lock(mutex_);
  stop_.request_stop();
  stop_ = {};
  finished_ = {};
  busy_ = work != nullptr;
  waiting_ = std::move(work);
  started_.notify_one();
  if (!hasThreads()) {
    std::erase(workersWithoutThreads(), this);
    if (busy_) workersWithoutThreads().push_back(this);
  } else if (busy_ && !thread_.joinable()) {
    thread_ = std::jthread([this](const std::stop_token& quit) { run(quit); });
  }
}

void Worker::deliver() {
  std::unique_lock lock(mutex_);
  const Delivery delivery = std::exchange(finished_, {});
  lock.unlock();
  if (!delivery) return;
  busy_ = false;
  delivery();
}

void Worker::run(const std::stop_token& quit) {
  yieldToDrawing();
  std::unique_lock lock(mutex_);
  while (started_.wait(lock, quit, [&] { return waiting_ != nullptr; })) runWaiting(lock);
}

void Worker::runWaiting(std::unique_lock<std::mutex>& lock) {
  const Work work = std::exchange(waiting_, {});
  const std::stop_token stop = stop_.get_token();
  lock.unlock();
  Delivery delivery = outcomeOf(work, stop);
  lock.lock();
  if (stop.stop_requested()) return;
  finished_ = std::move(delivery);
  if (wake_) wake_();
}

bool Worker::runOldest() {
  std::deque<Worker*>& workers = workersWithoutThreads();
  if (workers.empty()) return false;
  Worker& oldest = *workers.front();
  workers.pop_front();
  std::unique_lock lock(oldest.mutex_);
  oldest.runWaiting(lock);
  return !workers.empty();
}

bool awaitRest(const std::stop_token& stop) {
  constexpr std::chrono::milliseconds rest{250};
  if (!hasThreads()) return true;
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any().wait_for(lock, stop, rest, [] { return false; });
  return !stop.stop_requested();
}

}  // namespace farwave
