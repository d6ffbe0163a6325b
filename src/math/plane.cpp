#include "math/plane.h"

#include <algorithm>
#include <new>

namespace farwave {
namespace {

constexpr int spareRows = 6;
constexpr std::align_val_t blockAlignment{blockWidth * sizeof(float)};

int columnsLeftOfCentre(int half) { return blockWidth - blockStart(-half); }

}  // namespace

void Plane::Release::operator()(float* storage) const {
  ::operator delete(storage, blockAlignment);
}

void Plane::allocate(int half) {
  half_ = half;
  // An odd number of blocks spreads a column over all the sets of a cache.
  stride_ = 2 * columnsLeftOfCentre(half) + blockWidth;
  origin_ = (half + spareRows) * stride_ + columnsLeftOfCentre(half);
  size_ = static_cast<std::size_t>((2 * (half + spareRows) + 1) * stride_);
  storage_.reset(static_cast<float*>(::operator new(bytes(), blockAlignment)));
}

Plane::Plane(int half) {
  allocate(half);
  fill(0);
}

Plane::Plane(const Plane& other) { *this = other; }

Plane& Plane::operator=(const Plane& other) {
  if (other.empty()) {
    *this = Plane();
  } else if (this != &other) {
    if (empty() || size_ != other.size_) allocate(other.half_);
    std::copy_n(other.storage_.get(), size_, storage_.get());
  }
  return *this;
}

void Plane::fill(float value) { std::fill_n(storage_.get(), size_, value); }

void Plane::clear(Rows rows) {
  if (rows.empty()) return;
  const int left = columnsLeftOfCentre(half_);
  std::fill((*this)[rows.begin] - left, (*this)[rows.end] - left, 0.0F);
}

}  // namespace farwave
