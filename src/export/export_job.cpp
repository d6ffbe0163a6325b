#include "export/export_job.h"

#include <new>
#include <utility>

#include "scene/validate.h"

namespace farwave {

ExportJob::ExportJob(Scene scene, const SolveOptions& options, ExportRequest request, Hooks hooks)
    : hooks_(std::move(hooks)),
      thread_([this, scene = std::move(scene), options, request = std::move(request)](
                  const std::stop_token& stop) { run(scene, options, request, stop); }) {}

ExportStatus ExportJob::status() const {
  const std::lock_guard lock(mutex_);
  return status_;
}

void ExportJob::publish(ExportStatus status) {
  {
    const std::lock_guard lock(mutex_);
    status_ = std::move(status);
  }
  if (hooks_.wake) hooks_.wake();
}

void ExportJob::run(const Scene& scene, const SolveOptions& options, const ExportRequest& request,
                    const std::stop_token& stop) {
  ExportStatus end{.progress = 1, .done = true};
  hooks_.useContext(true);
  try {
    validateScene(scene);
    const Plan plan = makePlan(scene, options);
    end.result = exportPictures(
        plan, request, {stop, [this](double fraction) { publish({.progress = fraction}); }});
    std::vector<std::string>& warnings = end.result.warnings;
    warnings.insert(warnings.begin(), plan.warnings.begin(), plan.warnings.end());
    warnings = end.result.accuracy.after(warnings);
  } catch (const std::bad_alloc&) {
    end.error = "There is not enough memory for this export. Try a smaller size.";
  } catch (const std::exception& failure) {
    end.error = failure.what();
  }
  hooks_.useContext(false);
  publish(std::move(end));
}

}  // namespace farwave
