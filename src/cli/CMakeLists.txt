farwave_layer(cli command_files.cpp command_line.cpp console.cpp far_field_command.cpp
              import_command.cpp info_command.cpp option_values.cpp point_table.cpp
              probe_command.cpp render_command.cpp solve_arguments.cpp window_command.cpp)
target_compile_definitions(farwave_cli PRIVATE FARWAVE_VERSION="${PROJECT_VERSION}")
target_link_libraries(farwave_cli PUBLIC farwave_field
                      PRIVATE farwave_app farwave_export farwave_import CLI11::CLI11 fmt::fmt)

add_executable(farwave main.cpp)
target_link_libraries(farwave PRIVATE farwave_cli)
farwave_enable_warnings(farwave)
