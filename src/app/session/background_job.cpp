#include "app/session/background_job.h"

#include <chrono>
#include <exception>
#include <utility>

#include "playback/thread_priority.h"

namespace farwave {
namespace {

BackgroundJob::Delivery outcomeOf(const BackgroundJob::Work& work, const std::stop_token& stop) {
  try {
    const BackgroundJob::Delivery delivery = work(stop);
    return delivery ? delivery : [] {};
  } catch (const std::exception&) {
    return [error = std::current_exception()] { std::rethrow_exception(error); };
  }
}

}  // namespace

BackgroundJob::BackgroundJob(std::function<void()> wake)
    : wake_(std::move(wake)), thread_([this](const std::stop_token& quit) { run(quit); }) {}

BackgroundJob::~BackgroundJob() { cancel(); }

void BackgroundJob::start(Work work) {
  const std::scoped_lock lock(mutex_);
  stop_.request_stop();
  stop_ = {};
  finished_ = {};
  busy_ = work != nullptr;
  waiting_ = std::move(work);
  started_.notify_one();
}

void BackgroundJob::deliver() {
  std::unique_lock lock(mutex_);
  const Delivery delivery = std::exchange(finished_, {});
  lock.unlock();
  if (!delivery) return;
  busy_ = false;
  delivery();
}

void BackgroundJob::run(const std::stop_token& quit) {
  yieldToDrawing();
  std::unique_lock lock(mutex_);
  while (started_.wait(lock, quit, [&] { return waiting_ != nullptr; })) {
    const Work work = std::exchange(waiting_, {});
    const std::stop_token stop = stop_.get_token();
    lock.unlock();
    Delivery delivery = outcomeOf(work, stop);
    lock.lock();
    if (stop.stop_requested()) continue;
    finished_ = std::move(delivery);
    wake_();
  }
}

bool awaitRest(const std::stop_token& stop) {
  constexpr std::chrono::milliseconds rest{250};
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any().wait_for(lock, stop, rest, [] { return false; });
  return !stop.stop_requested();
}

}  // namespace farwave
