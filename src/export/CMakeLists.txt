farwave_layer(export child_process.cpp exact_solve.cpp export.cpp export_job.cpp film_writer.cpp
              frames.cpp)
target_link_libraries(farwave_export PUBLIC farwave_render PRIVATE PkgConfig::libuv fmt::fmt)
