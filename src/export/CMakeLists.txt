farwave_layer(export array_export.cpp child_process.cpp exact_solve.cpp export.cpp export_job.cpp
              film_writer.cpp frames.cpp sound.cpp wav_file.cpp)
target_include_directories(farwave_export SYSTEM PRIVATE ${sndfile_INCLUDE_DIRS})
target_link_libraries(farwave_export PUBLIC farwave_render PRIVATE PkgConfig::libuv fmt::fmt)
