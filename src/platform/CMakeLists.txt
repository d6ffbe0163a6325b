farwave_layer(platform atomic_file.cpp file_lock.cpp memory.cpp parallel.cpp read_file.cpp scratch.cpp
              system.cpp thread_team.cpp worker.cpp)
target_link_libraries(farwave_platform PUBLIC farwave_io farwave_math Threads::Threads
                                       PRIVATE fmt::fmt $<BUILD_INTERFACE:Eigen3::Eigen>)

# The solver library has no use for these, nor for their libraries.
farwave_layer(devices child_process.cpp page.cpp speaker.cpp)
target_link_libraries(farwave_devices PUBLIC farwave_io
                      PRIVATE fmt::fmt $<TARGET_NAME_IF_EXISTS:PkgConfig::libuv>
                              $<TARGET_NAME_IF_EXISTS:PkgConfig::sdl> $<$<BOOL:${WIN32}>:winmm>)
set_target_properties(farwave_devices PROPERTIES EXCLUDE_FROM_ALL ON)
