#pragma once

#include <cstddef>
#include <map>

namespace farwave {

// The starts of some slabs. Past the limit they are thinned, and a replay starts further back.
template <class Start>
class Checkpoints {
 public:
  explicit Checkpoints(std::size_t mostBytes) : mostBytes_(mostBytes) {}

  [[nodiscard]] bool keepsAny() const { return mostBytes_ > 0; }

  // The latest that is not after this slab, or null.
  [[nodiscard]] const Start* nearest(int index) const {
    const auto after = kept_.upper_bound(index);
    return after == kept_.begin() ? nullptr : &std::prev(after)->second.start;
  }

  // `copy` is called only if the start is to be kept.
  template <class Copy>
  void offer(int index, std::size_t bytes, Copy copy) {
    if (!keepsAny() || index % stride_ != 0 || bytes > mostBytes_ || kept_.contains(index)) return;
    kept_.try_emplace(index, Entry{copy(), bytes});
    while (totalBytes() > mostBytes_) {
      stride_ *= 2;
      std::erase_if(kept_, [&](const auto& entry) { return entry.first % stride_ != 0; });
    }
  }

  void forgetAfter(int index) { kept_.erase(kept_.upper_bound(index), kept_.end()); }

 private:
  struct Entry {
    Start start;
    std::size_t bytes;
  };

  [[nodiscard]] std::size_t totalBytes() const {
    std::size_t total = 0;
    for (const auto& [index, entry] : kept_) total += entry.bytes;
    return total;
  }

  std::size_t mostBytes_;
  std::map<int, Entry> kept_;
  int stride_ = 1;
};

}  // namespace farwave
