#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace farwave {

// Texels in little over half the bytes, as block floating point. Each is within 0.4% of the largest
// in its block, so a shadow keeps as much detail as a beam does.
class CompactTexels {
 public:
  static constexpr std::size_t blockLength = 32;

  CompactTexels() = default;
  explicit CompactTexels(std::span<const std::int16_t> texels);

  [[nodiscard]] static std::size_t bytesFor(std::size_t count) {
    return (count + blockLength - 1) / blockLength * sizeof(Block);
  }
  [[nodiscard]] bool empty() const { return blocks_.empty(); }
  [[nodiscard]] std::size_t bytes() const { return blocks_.size() * sizeof(Block); }

  std::int16_t operator[](std::size_t index) const {
    const Block& block = blocks_[index / blockLength];
    return static_cast<std::int16_t>(block.step * block.multiples[index % blockLength]);
  }

 private:
  struct Block {
    std::int16_t step;
    std::array<std::int8_t, blockLength> multiples;
  };

  std::vector<Block> blocks_;
};

}  // namespace farwave
