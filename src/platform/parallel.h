#pragma once

#include <functional>
#include <memory>

#include "math/plane.h"

namespace farwave {

// Runs the work with at most this many threads; 0 for every core.
void withThreads(int threads, const std::function<void()>& work);
int availableThreads();

// Calls task(0) … task(count − 1) in any order. Denormals are flushed inside: the fading edge of a
// wave is full of them, and they are many times slower.
void parallelFor(int count, const std::function<void(int)>& task);
// For work that calls parallelFor many thousand times a second: the other threads stay awake for
// it. Denormals are flushed on this one too.
void withTeam(const std::function<void()>& work);
// The same as parallelFor, over strips that cover the rows.
void parallelRows(Rows rows, const std::function<void(Rows)>& task);

// The same with one strip for each thread, for work in which a strip costs much to start.
void shareRows(Rows rows, const std::function<void(Rows)>& task);

// The index-th of `count` nearly equal parts.
Rows partOf(Rows rows, int index, int count);

struct TaskBatch;

// Work for a thread that has nothing else to do. It is dropped if none has begun it by destruction.
class SideJob {
 public:
  explicit SideJob(const std::function<void()>& work);
  SideJob(const SideJob&) = delete;
  SideJob& operator=(const SideJob&) = delete;
  ~SideJob();

  // Waits for the work, or does it, and throws what it threw.
  void finish();

 private:
  std::shared_ptr<TaskBatch> batch_;
};

}  // namespace farwave
