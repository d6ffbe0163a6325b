#pragma once

#include <gtest/gtest.h>
#include <unistd.h>

namespace farwave {

// Nothing is read-only to root, so that is given up while this lives.
class AsOrdinaryUser {
 public:
  AsOrdinaryUser() {
    constexpr uid_t nobody = 65534;
    EXPECT_EQ(seteuid(user_ == 0 ? nobody : user_), 0);
  }
  AsOrdinaryUser(const AsOrdinaryUser&) = delete;
  AsOrdinaryUser& operator=(const AsOrdinaryUser&) = delete;
  ~AsOrdinaryUser() { EXPECT_EQ(seteuid(user_), 0); }

 private:
  uid_t user_ = geteuid();
};

}  // namespace farwave
