#include "app/session/safekeeping.h"

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

namespace farwave {
namespace {

constexpr const char* recoveryFolder = "recovery";

}  // namespace

Safekeeping::Safekeeping(std::optional<std::filesystem::path> folder, std::function<void()> wake)
    : folder_(std::move(folder)) {
  if (!folder_) return;
  settings_ = readSettings(*folder_);
  offer_ = AbandonedWork::find(*folder_ / recoveryFolder);
  recovery_.emplace(*folder_ / recoveryFolder);
  job_.emplace(std::move(wake));
}

void Safekeeping::dropOffer() {
  if (offer_) offer_->discard();
  offer_.reset();
}

void Safekeeping::update(const Document& document, const Settings& settings) {
  if (!job_) return;
  try {
    job_->deliver();
  } catch (const std::exception& error) {
    if (!std::exchange(complained_, true)) {
      throw std::runtime_error(
          fmt::format("Settings and unsaved work cannot be kept for next time. {}", error.what()));
    }
  }
  if (document.isPreviewing() || job_->busy()) return;

  const auto revision =
      document.hasUnsavedWork() ? std::optional(document.revision()) : std::nullopt;
  if (revision != keptRevision_) {
    keptRevision_ = revision;
    job_->start([this, revision, work = UnsavedWork{document.scene(), document.path()}](auto&) {
      revision ? recovery_->keep(work) : recovery_->discard();
      return nullptr;
    });
  } else if (settings != settings_) {
    settings_ = settings;
    job_->start([this, settings](auto&) {
      writeSettings(*folder_, settings);
      return nullptr;
    });
  }
}

void Safekeeping::close(const Settings& settings) {
  if (!job_) return;
  const bool unwritten = job_->busy() || settings != settings_;
  job_.reset();
  recovery_->discard();
  if (unwritten) writeSettings(*folder_, settings);
}

}  // namespace farwave
