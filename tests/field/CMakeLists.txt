add_library(farwave_exact STATIC ../support/exact.cpp)
target_include_directories(farwave_exact PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(farwave_exact PUBLIC farwave_scene)
farwave_enable_warnings(farwave_exact)

farwave_tests(field UNOPTIMISED SOURCES accuracy_test.cpp chain_test.cpp physics_test.cpp
              LINK farwave_field farwave_exact)
