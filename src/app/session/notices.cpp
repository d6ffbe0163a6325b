#include "app/session/notices.h"

#include <utility>

namespace farwave {
namespace {

constexpr std::chrono::seconds lifetime{5};
constexpr std::size_t mostShown = 3;

}  // namespace

void Notices::tell(std::string text) { add({std::move(text), false, Clock::now() + lifetime}); }

void Notices::warn(std::string text) { add({std::move(text), true, Clock::now() + lifetime}); }

void Notices::complain(std::string text) { add({std::move(text), true, std::nullopt}); }

void Notices::dismiss(const std::string& text) {
  std::erase_if(notices_, [&](const Notice& notice) { return notice.text == text; });
}

void Notices::expire(Clock::time_point now) {
  std::erase_if(notices_,
                [&](const Notice& notice) { return notice.expiry && notice.expiry <= now; });
}

void Notices::add(Notice notice) {
  dismiss(notice.text);
  if (notices_.size() == mostShown) notices_.erase(notices_.begin());
  notices_.push_back(std::move(notice));
}

}  // namespace farwave
