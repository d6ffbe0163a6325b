#pragma once

#include <cstddef>
#include <memory>

namespace farwave {

// Columns are worked on in blocks of the widest vector, which start at multiples of this.
inline constexpr int blockWidth = 16;

constexpr int blockStart(int column) { return column & -blockWidth; }

// The rows begin ≤ y < end.
struct Rows {
  int begin = 0;
  int end = 0;

  [[nodiscard]] bool empty() const { return begin >= end; }
  [[nodiscard]] Rows within(Rows other) const {
    return {begin > other.begin ? begin : other.begin, end < other.end ? end : other.end};
  }
  static Rows around(int half) { return {-half, half + 1}; }
};

// The cells begin ≤ x < end of row y.
struct Run {
  int row = 0;
  int begin = 0;
  int end = 0;

  [[nodiscard]] int size() const { return end - begin; }
  // The whole blocks that cover |x| ≤ half.
  static Run blocksAround(int row, int half) {
    return {row, blockStart(-half), blockStart(half) + blockWidth};
  }
};

// Floats at |x|, |y| ≤ half, zero at first. Padding lets a stencil or a vector overhang the edge.
class Plane {
 public:
  Plane() = default;
  explicit Plane(int half);
  Plane(const Plane& other);
  Plane(Plane&&) noexcept = default;
  Plane& operator=(const Plane& other);
  Plane& operator=(Plane&&) noexcept = default;
  ~Plane() = default;

  [[nodiscard]] bool empty() const { return !storage_; }
  [[nodiscard]] int half() const { return half_; }
  [[nodiscard]] std::ptrdiff_t stride() const { return stride_; }
  [[nodiscard]] std::size_t bytes() const { return size_ * sizeof(float); }

  // Points at x = 0, and is aligned to a block.
  [[nodiscard]] float* operator[](int y) { return storage_.get() + origin_ + y * stride_; }
  [[nodiscard]] const float* operator[](int y) const {
    return storage_.get() + origin_ + y * stride_;
  }

  void fill(float value);
  void clear(Rows rows);

 private:
  struct Release {
    void operator()(float* storage) const;
  };
  void allocate(int half);

  int half_ = 0;
  std::ptrdiff_t stride_ = 0;
  std::ptrdiff_t origin_ = 0;
  std::size_t size_ = 0;
  std::unique_ptr<float, Release> storage_;
};

}  // namespace farwave
