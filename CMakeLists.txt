cmake_minimum_required(VERSION 3.22)
project(farwave VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "A ripple tank with no edges and no end")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

# Most of the time of a build goes into the same library headers again and again.
option(CMAKE_UNITY_BUILD "Compile the files of a layer in batches" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 16)
option(FARWAVE_TESTS "Build the tests" OFF)
option(FARWAVE_WERROR "Treat warnings as errors" OFF)

set(FARWAVE_SITE "http://localhost:8000/" CACHE STRING "Where the desktop program's links lead")

if(EMSCRIPTEN)
  add_compile_options(-pthread -msimd128 -fwasm-exceptions $<$<COMPILE_LANGUAGE:CXX>:-fexperimental-library>)
  add_link_options(-pthread -fwasm-exceptions -fexperimental-library)
elseif(MINGW)
  # On Windows GCC does not align the stack for wide vectors. It also trusts an inline function to
  # spare the registers that its own copy does, though the linker may pick another copy.
  add_compile_options(-Wa,-muse-unaligned-vector-move,-mbig-obj -fno-ipa-ra)
  add_compile_definitions(NOMINMAX)
endif()
if(CMAKE_CROSSCOMPILING AND NOT EMSCRIPTEN)
  add_link_options(-static)
endif()

include(third_party/all.cmake)
add_subdirectory(src)
if(FARWAVE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(NOT CMAKE_CROSSCOMPILING)
  include(scripts/packaging/install.cmake)
  include(scripts/packaging/debian.cmake)
endif()
