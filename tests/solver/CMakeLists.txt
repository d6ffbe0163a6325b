farwave_tests(solver UNOPTIMISED SOURCES bandwidth_test.cpp core_test.cpp leapfrog_test.cpp plan_test.cpp
              LINK farwave_solver fmt::fmt)
