# Every build compiles the target, so that it cannot rot. Only Clang can link it with libFuzzer.
add_library(readers_fuzz_target OBJECT readers_fuzzer.cpp)
target_link_libraries(readers_fuzz_target PUBLIC farwave_scene)
farwave_enable_warnings(readers_fuzz_target)

if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  add_executable(readers_fuzzer)
  target_link_libraries(readers_fuzzer PRIVATE readers_fuzz_target)
  target_link_options(readers_fuzzer PRIVATE -fsanitize=fuzzer)
endif()
