#pragma once

#include <gtest/gtest.h>

#include <sstream>
#include <string>

namespace farwave {

// The figures of docs/accuracy.md are these records, in the output of --gtest_output.
inline void expectWithin(double error, double bound) {
  EXPECT_LT(error, bound);
  const testing::TestResult& result =
      *testing::UnitTest::GetInstance()->current_test_info()->result();
  testing::Test::RecordProperty("error" + std::to_string(result.test_property_count()),
                                (std::ostringstream() << error).str());
}

}  // namespace farwave
