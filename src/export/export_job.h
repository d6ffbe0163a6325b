#pragma once

#include <functional>
#include <mutex>
#include <thread>

#include "export/export.h"

namespace farwave {

struct ExportStatus {
  double progress = 0;
  bool done = false;
  ExportResult result = {};  // with the plan's warnings too
  std::string error = {};    // empty unless it failed
};

// An export on a thread of its own, so that the window stays alive.
class ExportJob {
 public:
  struct Hooks {
    // Called on the job's thread, with true and at the end with false. It makes an OpenGL context
    // current that nothing else uses, such as a hidden window's.
    std::function<void(bool current)> useContext;
    // Called on the job's thread whenever the status has changed.
    std::function<void()> wake;
  };

  ExportJob(Scene scene, const SolveOptions& options, ExportRequest request, Hooks hooks);

  // Destruction cancels too, and waits for the frame in hand.
  void cancel() { thread_.request_stop(); }
  [[nodiscard]] ExportStatus status() const;

 private:
  void run(const Scene& scene, const SolveOptions& options, const ExportRequest& request,
           const std::stop_token& stop);
  void publish(ExportStatus status);

  Hooks hooks_;
  mutable std::mutex mutex_;
  ExportStatus status_;
  std::jthread thread_;
};

}  // namespace farwave
