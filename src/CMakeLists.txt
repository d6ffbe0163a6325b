function(farwave_enable_warnings target)
  if(MSVC)
    target_compile_options(${target} PRIVATE /W4 /utf-8 $<$<BOOL:${FARWAVE_WERROR}>:/WX>)
  else()
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic
                                             $<$<BOOL:${FARWAVE_WERROR}>:-Werror>)
    # In a batch, one file's constants are in sight of the next file's variables.
    target_compile_options(${target} PRIVATE $<$<NOT:$<BOOL:${CMAKE_UNITY_BUILD}>>:-Wshadow>)
  endif()
  # GCC takes the files of a batch for headers.
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_UNITY_BUILD)
    target_compile_options(${target} PRIVATE -Wno-subobject-linkage)
  endif()
  # GCC 12 sees overlapping copies in ordinary uses of std::string.
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
endfunction()

if(EMSCRIPTEN)
  set(foreign "desktop|unix|windows")
elseif(WIN32)
  set(foreign "browser|unix")
else()
  set(foreign "browser|windows")
endif()

# One static library a folder, so that the linker enforces the order of the layers. It holds the files
# that match the patterns, or with none the whole folder. A folder named browser, desktop, unix or
# windows counts only on that platform.
function(farwave_layer name)
  set(patterns ${ARGN})
  if(NOT patterns)
    set(patterns *.cpp)
  endif()
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${patterns})
  list(FILTER sources EXCLUDE REGEX "(^|/)(${foreign})/")
  add_library(farwave_${name} STATIC ${sources})
  target_include_directories(farwave_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>)
  farwave_enable_warnings(farwave_${name})
  # Windows's headers turn common words into macros.
  list(FILTER sources INCLUDE REGEX "(^|/)windows/")
  set_property(SOURCE ${sources} PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

# A cross build may lack a library. Then one file stands in for the layer's folder that calls it.
function(farwave_use_if_found name library folder stand_in)
  get_target_property(sources farwave_${name} SOURCES)
  if(TARGET ${library})
    target_link_libraries(farwave_${name} PRIVATE ${library})
    list(REMOVE_ITEM sources ${stand_in})
  else()
    list(FILTER sources EXCLUDE REGEX ^${folder}/)
  endif()
  set_target_properties(farwave_${name} PROPERTIES SOURCES "${sources}")
endfunction()

# For a layer in which little time is spent. Optimising it fully would only slow the build.
function(farwave_optimise_lightly name)
  target_compile_options(farwave_${name} PRIVATE $<$<AND:$<CONFIG:Release>,$<NOT:$<CXX_COMPILER_ID:MSVC>>>:-O1>)
endfunction()

# The further arguments are the files that Highway compiles once for each instruction set.
function(farwave_use_vectors target)
  set_property(SOURCE ${ARGN} PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
  target_link_libraries(${target} PRIVATE hwy::hwy)
  # SSSE3, and whatever is newer than plain AVX-512, add compile time and no speed.
  # ARM's scalable vectors cannot be members or elements of arrays, so NEON serves there.
  set(scalable "HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128")
  target_compile_definitions(${target} PRIVATE "HWY_DISABLED_TARGETS=(HWY_SSSE3|(HWY_AVX3-1)|${scalable})"
                             $<$<NOT:$<IN_LIST:${CMAKE_SYSTEM_PROCESSOR},x86_64$<SEMICOLON>AMD64>>:HWY_COMPILE_ONLY_STATIC>)
  if(NOT MSVC)
    # Nothing here reads errno or the floating-point flags, and keeping them blocks vectorisation.
    target_compile_options(${target} PRIVATE -fno-math-errno -fno-trapping-math)
    # A loop's first rounds must round as its later ones do, or results would depend on the tiling.
    target_compile_options(${target} PRIVATE -ffp-contract=off)
  endif()
endfunction()

# For the layers that shared libraries take in, as the Python module does.
function(farwave_make_linkable target)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  # Otherwise no function could be inlined into another.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
endfunction()

include(embed.cmake)

# A layer depends only on those above it.
add_subdirectory(math)
add_subdirectory(io)
add_subdirectory(platform)
add_subdirectory(scene)
add_subdirectory(kelvin)
add_subdirectory(solver)
add_subdirectory(field)
if(CMAKE_CROSSCOMPILING AND NOT WIN32 AND NOT EMSCRIPTEN)
  return()  # the window's libraries are not built for another Unix
endif()
add_subdirectory(import)
add_subdirectory(playback)
add_subdirectory(gallery)
add_subdirectory(render)
add_subdirectory(export)
add_subdirectory(app)
if(NOT EMSCRIPTEN)
  add_subdirectory(cli)
endif()
if(pybind11_FOUND)
  add_subdirectory(python)
endif()
foreach(layer math io platform scene kelvin solver field)
  farwave_make_linkable(farwave_${layer})
endforeach()
