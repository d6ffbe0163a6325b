#include "playback/simulation.h"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <optional>
#include <utility>

#include "platform/system.h"
#include "platform/worker.h"
#include "playback/scheduler.h"

namespace farwave {
namespace {

using Clock = std::chrono::steady_clock;

// How long a draft made during a drag is safe from the edits that follow it.
constexpr std::chrono::milliseconds draftGrace{500};
// How long a frame may wait for an edit's picture. With no drag to follow, more goes unnoticed.
constexpr std::chrono::milliseconds quickPicture{25};
constexpr std::chrono::milliseconds promptPicture{75};
// The solve rests while an edit's first picture is drawn, which may need the same cores.
constexpr std::chrono::milliseconds drawingTime{10};

struct Job {
  std::optional<Scene> scene;  // nothing, to clear
  SolveOptions options = {};
  Edit edit = Edit::Done;
};

bool samePicture(const std::shared_ptr<const Solution>& a,
                 const std::shared_ptr<const Solution>& b) {
  const auto sameVolumes = [](const SolvedSlab& left, const SolvedSlab& right) {
    return left.overview == right.overview && left.detail == right.detail;
  };
  return a && b && a->plan == b->plan &&
         std::equal(a->slabs.begin(), a->slabs.end(), b->slabs.begin(), b->slabs.end(),
                    sameVolumes);
}

}  // namespace

class Simulation::Loop {
 public:
  // What the caller has asked for, and what it is told. Guarded by the mutex.
  struct Desk {
    std::optional<Job> job = {};
    Attention attention = {};
    MemoryBudget budget;
    bool goOn = false;
    std::shared_ptr<const Plan> finer = {};
    bool hasNews = false;
    std::stop_source cancel = {};
    Clock::time_point safeUntil = {};
    Clock::time_point editBegun = {};
    Clock::duration firstPictureTook = Clock::duration::max();
    SimulationState state = {};

    [[nodiscard]] bool jobMayStart() const {
      return job && (job->edit == Edit::Done || Clock::now() >= safeUntil);
    }

    void post(Job next) {
      job = std::move(next);
      goOn = false;
      finer = state.finer = nullptr;
      if (jobMayStart()) cancel.request_stop();
      state.upToDate = false;
      state.refined = false;
      state.busy = true;
      state.error = nullptr;
    }
  };

  Loop(std::function<void()> wake, MemoryBudget budget)
      : wake_(std::move(wake)), desk_{.budget = budget} {
    if (!hasThreads()) return;
    worker_.start([this](const std::stop_token& quit) {
      run(quit);
      return Worker::Delivery();
    });
  }

  template <typename Change>
  void ask(const Change& change) {
    const std::lock_guard lock(mutex_);
    change(desk_);
    desk_.hasNews = true;
    news_.notify_one();
    if (!hasThreads()) queueTurns();
  }

  [[nodiscard]] SimulationState state() const {
    const std::lock_guard lock(mutex_);
    return desk_.state;
  }

  void awaitQuickPicture(Edit edit) const {
    const auto patience = edit == Edit::Done && hasThreads() ? promptPicture : quickPicture;
    std::unique_lock lock(mutex_);
    if (desk_.firstPictureTook > patience) return;
    published_.wait_for(lock, patience, [&] { return desk_.state.upToDate || !desk_.state.busy; });
  }

 private:
  void run(const std::stop_token& quit) {
    const std::stop_callback cancelOnQuit(
        quit, [this] { ask([](Desk& desk) { desk.cancel.request_stop(); }); });
    for (bool working = false;;) {
      std::unique_lock lock(mutex_);
      news_.wait(lock, [&] { return working || desk_.hasNews; });
      if (quit.stop_requested()) return;
      working = turn(lock);
    }
  }

  // With no thread of its own, the solve takes turns with the frames.
  void queueTurns() {
    worker_.start([this](const std::stop_token&) {
      bool working = true;
      for (const auto end = Clock::now() + quickPicture; working && Clock::now() < end;) {
        std::unique_lock lock(mutex_);
        working = turn(lock);
      }
      if (working) queueTurns();
      return Worker::Delivery();
    });
  }

  // Lets go of the lock, and returns whether there may be more to do.
  bool turn(std::unique_lock<std::mutex>& lock) {
    std::optional<Job> job = takeJob();
    const bool goOn = std::exchange(desk_.goOn, false);
    std::shared_ptr<const Plan> finer = std::exchange(desk_.finer, nullptr);
    const Attention attention = desk_.attention;
    const MemoryBudget budget = desk_.budget;
    const std::stop_token stop = desk_.cancel.get_token();
    desk_.hasNews = false;
    lock.unlock();

    if (job && job->scene) scheduler_.begin(std::move(*job->scene), job->options, job->edit);
    if (job && !job->scene) scheduler_.clear();
    if (finer) scheduler_.refineTo(std::move(finer));
    if (goOn) scheduler_.goOn();
    const bool awaited = scheduler_.awaitsFirstPicture();
    const bool working = publish(scheduler_.step(attention, budget, stop));
    if (awaited && !scheduler_.awaitsFirstPicture() && hasThreads()) restAfterFirstPicture();
    return working;
  }

  void restAfterFirstPicture() {
    std::unique_lock lock(mutex_);
    desk_.firstPictureTook = Clock::now() - desk_.editBegun;
    news_.wait_for(lock, drawingTime, [&] { return desk_.job.has_value(); });
  }

  std::optional<Job> takeJob() {
    if (!desk_.jobMayStart()) return std::nullopt;
    desk_.cancel = {};
    desk_.editBegun = Clock::now();
    desk_.safeUntil =
        desk_.job->edit == Edit::InProgress ? Clock::now() + draftGrace : Clock::time_point{};
    return std::exchange(desk_.job, std::nullopt);
  }

  // Returns whether there may be more to do.
  bool publish(bool worked) {
    // Outlives the lock, so that volumes are not freed while the caller waits for it.
    SimulationState state = scheduler_.state();
    std::unique_lock lock(mutex_);
    if (!scheduler_.awaitsFirstPicture()) desk_.safeUntil = {};
    const bool busy = worked || desk_.job || desk_.goOn || desk_.finer;
    state.busy = busy;
    if (desk_.finer) state.finer = desk_.finer;
    if (desk_.job) {
      state.upToDate = false;
      state.refined = false;
      state.finer = nullptr;
      state.error = nullptr;
    }
    // The same pointer tells the renderer that it need not draw the field again.
    if (samePicture(state.solution, desk_.state.solution)) state.solution = desk_.state.solution;
    std::swap(state, desk_.state);
    const bool changed = state.solution != desk_.state.solution || state.busy != busy ||
                         state.error != desk_.state.error;
    lock.unlock();
    published_.notify_all();
    if (changed && wake_) wake_();
    return busy;
  }

  std::function<void()> wake_;
  mutable std::mutex mutex_;
  std::condition_variable news_;
  mutable std::condition_variable published_;
  Desk desk_;
  Scheduler scheduler_;
  Worker worker_{{}};
};

Simulation::Simulation(std::function<void()> wake, MemoryBudget budget)
    : loop_(std::make_unique<Loop>(std::move(wake), budget)) {}

Simulation::~Simulation() = default;

void Simulation::solve(Scene scene, const SolveOptions& options, Edit edit) {
  loop_->ask([&](Loop::Desk& desk) { desk.post({std::move(scene), options, edit}); });
}

void Simulation::awaitQuickPicture(Edit edit) const { loop_->awaitQuickPicture(edit); }

void Simulation::clear() {
  loop_->ask([](Loop::Desk& desk) { desk.post({}); });
}

void Simulation::attend(const Attention& attention) {
  loop_->ask([&](Loop::Desk& desk) { desk.attention = attention; });
}

void Simulation::goOn() {
  loop_->ask([](Loop::Desk& desk) {
    desk.goOn = true;
    desk.state.busy = true;
  });
}

void Simulation::refineTo(std::shared_ptr<const Plan> plan) {
  loop_->ask([&](Loop::Desk& desk) {
    desk.finer = desk.state.finer = std::move(plan);
    desk.state.busy = true;
  });
}

void Simulation::setBudget(MemoryBudget budget) {
  loop_->ask([&](Loop::Desk& desk) { desk.budget = budget; });
}

SimulationState Simulation::state() const { return loop_->state(); }

}  // namespace farwave
