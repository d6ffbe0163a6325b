add_library(farwave_exact STATIC ../support/exact.cpp)
target_include_directories(farwave_exact PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(farwave_exact PUBLIC farwave_scene)
farwave_enable_warnings(farwave_exact)

farwave_tests(field SOURCES accuracy_test.cpp chain_test.cpp physics_test.cpp
              LINK farwave_field farwave_exact)
# The time goes into the solver. Optimising the tests themselves only slows the build, and makes
# GCC take the variants in a scene's initialiser for uninitialised.
if(NOT MSVC)
  target_compile_options(field_tests PRIVATE -O0)
endif()
