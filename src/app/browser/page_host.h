#pragma once

#include <chrono>

#include "app/host/host.h"

namespace farwave {

// A canvas that fills a browser's page.
class PageHost final : public Host {
 public:
  PageHost();

  void attach(InputQueue& input) override;
  void beginFrame() override;
  void present() override;
  [[nodiscard]] Size framebufferSize() const override;
  [[nodiscard]] float screenScale() const override;
  void setTitle(const std::string& title) override;
  void setFullScreen(bool full) override;
  std::function<void(bool current)> spareContext() override;

  [[nodiscard]] InputQueue& input() const { return *input_; }
  void addKey(InputQueue::Key key) const;

 private:
  InputQueue* input_ = nullptr;
  bool fullScreen_ = false;
  std::chrono::steady_clock::time_point lastFrame_ = {};
};

}  // namespace farwave
