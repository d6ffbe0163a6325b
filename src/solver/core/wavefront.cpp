#include "solver/core/wavefront.h"

#include <algorithm>
#include <array>

namespace farwave {
namespace {

constexpr int passCount = 3;

// A pass reads the one before it. The third overwrites u, and by then all that read u have done so.
class Wavefront {
 public:
  Wavefront(std::span<const Rows> reads, std::span<const Rows> shares)
      : reads_(reads), threadCount_(shares.size()), roundOf_(reads.size()), placed_(reads.size()) {
    for (int thread = 0; thread < std::ssize(shares); ++thread)
      threadOf_.resize(shares[thread].end, thread);
  }

  std::vector<Round> rounds() && {
    for (int tile = 0; tile < std::ssize(reads_); ++tile) place(tile, passCount - 1);
    return std::move(rounds_);
  }

 private:
  void place(int tile, int pass) {
    if (placed_[tile] > pass) return;
    int round = 0;
    for (int other = reads_[tile].begin; pass > 0 && other < reads_[tile].end; ++other) {
      place(other, pass - 1);
      round = std::max(round,
                       roundOf_[other][pass - 1] + (threadOf_[other] == threadOf_[tile] ? 0 : 1));
    }
    if (round == std::ssize(rounds_)) rounds_.emplace_back(threadCount_);
    rounds_[round][threadOf_[tile]].push_back({tile, static_cast<Pass>(pass)});
    roundOf_[tile][pass] = round;
    ++placed_[tile];
  }

  std::span<const Rows> reads_;
  std::size_t threadCount_;
  std::vector<int> threadOf_;
  std::vector<std::array<int, passCount>> roundOf_;
  std::vector<int> placed_;  // how many of each tile's passes
  std::vector<Round> rounds_;
};

}  // namespace

std::vector<Round> wavefrontRounds(std::span<const Rows> reads, std::span<const Rows> shares) {
  return Wavefront(reads, shares).rounds();
}

}  // namespace farwave
