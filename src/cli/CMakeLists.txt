farwave_layer(cli command_line.cpp console.cpp far_field_command.cpp import_command.cpp
              info_command.cpp option_values.cpp point_table.cpp probe_command.cpp
              render_command.cpp solve_arguments.cpp window_command.cpp)
target_compile_definitions(farwave_cli PRIVATE FARWAVE_VERSION="${PROJECT_VERSION}")
target_link_libraries(farwave_cli PUBLIC farwave_scene PRIVATE farwave_export farwave_import CLI11::CLI11 fmt::fmt)

if(TARGET farwave_field)
  target_link_libraries(farwave_cli PUBLIC farwave_field)
  add_executable(farwave main.cpp)
  target_link_libraries(farwave PRIVATE farwave_cli)
  farwave_enable_warnings(farwave)
  if(TARGET farwave_app)
    target_link_libraries(farwave_cli PRIVATE farwave_app)
  else()
    target_compile_definitions(farwave_cli PRIVATE FARWAVE_WINDOW_PENDING)
  endif()
endif()
