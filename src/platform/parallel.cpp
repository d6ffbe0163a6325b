#include "platform/parallel.h"

#include <algorithm>
#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <thread>
#include <unsupported/Eigen/CXX11/ThreadPool>
#include <utility>

#include "platform/system.h"
#include "platform/thread_team.h"

#if defined(__x86_64__) || defined(_M_X64)
#include <xmmintrin.h>
#define FARWAVE_HAS_MXCSR
#endif

namespace farwave {
namespace {

#ifdef FARWAVE_HAS_MXCSR
class FlushDenormals {
 public:
  FlushDenormals() { _mm_setcsr(saved_ | flushToZero | denormalsAreZero); }
  FlushDenormals(const FlushDenormals&) = delete;
  FlushDenormals& operator=(const FlushDenormals&) = delete;
  ~FlushDenormals() { _mm_setcsr(saved_); }

 private:
  static constexpr unsigned flushToZero = 0x8000;
  static constexpr unsigned denormalsAreZero = 0x40;
  unsigned saved_ = _mm_getcsr();
};
#else
struct FlushDenormals {};  // other processors handle denormals at full speed
#endif

// The caller of any parallel work takes part in it, so the pool has one thread fewer than there are
// cores. It is never destroyed, because a solve may still run while the process exits.
Eigen::ThreadPool& pool() {
  // NOLINTNEXTLINE(cppcoreguidelines-avoid-non-const-global-variables)
  static auto* const threads = new Eigen::ThreadPool(std::max(1, coreCount() - 1));
  return *threads;
}

// The team that this thread leads, if that is idle.
ThreadTeam*& idleTeam() {
  // NOLINTNEXTLINE(cppcoreguidelines-avoid-non-const-global-variables)
  thread_local ThreadTeam* team = nullptr;
  return team;
}

int& threadLimit() {
  static const int cores = coreCount();
  thread_local int limit = cores;  // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)
  return limit;
}

// GCC 12's std::latch can miss its wake-up on Windows.
class Latch {
 public:
  explicit Latch(int count) : count_(count) {}

  void countDown() {
    const std::scoped_lock lock(mutex_);
    if (--count_ == 0) done_.notify_all();
  }
  void wait() {
    std::unique_lock lock(mutex_);
    done_.wait(lock, [this] { return count_ == 0; });
  }

 private:
  std::mutex mutex_;
  std::condition_variable done_;
  int count_;
};

template <class Value>
class Scoped {
 public:
  Scoped(Value& place, Value value) : place_(place), outer_(std::exchange(place, value)) {}
  Scoped(const Scoped&) = delete;
  Scoped& operator=(const Scoped&) = delete;
  ~Scoped() { place_ = outer_; }

 private:
  Value& place_;
  Value outer_;
};

}  // namespace

// Tasks go to whichever thread claims them first, so none waits for a pool that is busy.
struct TaskBatch {
  TaskBatch(int total, std::function<void(int)> work)
      : task(std::move(work)), count(total), unfinished(total), failures(total) {}

  void work() {
    [[maybe_unused]] const FlushDenormals flush;
    const Scoped limited(threadLimit(), limit);
    const Scoped<ThreadTeam*> unled(idleTeam(), nullptr);
    for (int index = next++; index < count; index = next++) {
      try {
        task(index);
      } catch (...) {
        failures[index] = std::current_exception();
      }
      unfinished.countDown();
    }
  }

  void finish() {
    work();
    unfinished.wait();
    for (std::exception_ptr& failure : failures) {
      if (failure) std::rethrow_exception(std::exchange(failure, nullptr));
    }
  }

  std::function<void(int)> task;
  int count;
  int limit = threadLimit();
  std::atomic<int> next = 0;
  Latch unfinished;
  std::vector<std::exception_ptr> failures;
};

void withThreads(int threads, const std::function<void()>& work) {
  const Scoped limited(threadLimit(),
                       threads > 0 ? std::min(threads, threadLimit()) : threadLimit());
  work();
}

int availableThreads() { return threadLimit(); }

void parallelFor(int count, const std::function<void(int)>& task) {
  if (ThreadTeam* team = idleTeam(); team != nullptr && count > 1) {
    const Scoped<ThreadTeam*> busy(idleTeam(), nullptr);
    return team->run([&](int member) {
      const Rows share = partOf({0, count}, member, team->size());
      for (int index = share.begin; index < share.end; ++index) task(index);
    });
  }
  if (count <= 1 || availableThreads() == 1) {
    [[maybe_unused]] const FlushDenormals flush;
    for (int index = 0; index < count; ++index) task(index);
    return;
  }
  const auto batch = std::make_shared<TaskBatch>(count, std::cref(task));
  for (int helper = 1; helper < std::min(count, availableThreads()); ++helper)
    pool().Schedule([batch] { batch->work(); });
  batch->finish();
}

void withTeam(const std::function<void()>& work) {
  [[maybe_unused]] const FlushDenormals flush;
  if (availableThreads() == 1 || idleTeam() != nullptr) return work();
  // More would mostly wait, on the grids that most scenes have.
  constexpr int largestTeam = 8;
  const auto team = std::make_shared<ThreadTeam>(std::min(availableThreads(), largestTeam));
  for (int member = 1; member < team->size(); ++member) {
    pool().Schedule([team, member, leader = std::this_thread::get_id()] {
      [[maybe_unused]] const FlushDenormals alike;
      // A pool whose queue is full runs a task on the caller's thread.
      if (std::this_thread::get_id() != leader) team->serve(member);
    });
  }
  const std::unique_ptr<ThreadTeam, void (*)(ThreadTeam*)> dismissal(
      team.get(), [](ThreadTeam* done) { done->dismiss(); });
  const Scoped led(idleTeam(), team.get());
  work();
}

SideJob::SideJob(const std::function<void()>& work)
    : batch_(std::make_shared<TaskBatch>(1, [work](int) { work(); })) {
  if (hasThreads()) pool().Schedule([batch = batch_] { batch->work(); });
}

SideJob::~SideJob() {
  if (batch_->next++ > 0) batch_->unfinished.wait();
}

void SideJob::finish() { batch_->finish(); }

void parallelRows(Rows rows, const std::function<void(Rows)>& task) {
  constexpr int leastRows = 24;
  const int count = std::clamp((rows.end - rows.begin) / leastRows, 1, 2 * availableThreads());
  parallelFor(count, [&](int index) { task(partOf(rows, index, count)); });
}

void shareRows(Rows rows, const std::function<void(Rows)>& task) {
  const int count = std::min(availableThreads(), rows.end - rows.begin);
  parallelFor(count, [&](int index) { task(partOf(rows, index, count)); });
}

Rows partOf(Rows rows, int index, int count) {
  const auto edge = [&](std::int64_t part) {
    return rows.begin + static_cast<int>((rows.end - rows.begin) * part / count);
  };
  return {edge(index), edge(index + 1)};
}

}  // namespace farwave
