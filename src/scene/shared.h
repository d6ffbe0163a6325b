#pragma once

#include <memory>
#include <utility>

namespace farwave {

// Data that never changes, or none. Copies of a scene share it, and yet compare by its value.
template <class Data>
class Shared {
 public:
  Shared() = default;
  template <class... Arguments>
  static Shared make(Arguments&&... arguments) {
    Shared shared;
    shared.data_ = std::make_shared<const Data>(std::forward<Arguments>(arguments)...);
    return shared;
  }

  explicit operator bool() const { return data_ != nullptr; }
  [[nodiscard]] const Data* get() const { return data_.get(); }
  const Data* operator->() const { return data_.get(); }
  const Data& operator*() const { return *data_; }
  bool operator==(const Shared& other) const {
    return data_ == other.data_ || (data_ && other.data_ && *data_ == *other.data_);
  }

 private:
  std::shared_ptr<const Data> data_;
};

}  // namespace farwave
