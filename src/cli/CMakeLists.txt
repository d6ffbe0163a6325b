farwave_layer(cli command_*.cpp *_command.cpp console.cpp option_values.cpp *_table.cpp
              *_arguments.cpp)
farwave_optimise_lightly(cli)
target_compile_definitions(farwave_cli PRIVATE FARWAVE_VERSION="${PROJECT_VERSION}")
target_link_libraries(farwave_cli PUBLIC farwave_field
                      PRIVATE farwave_app farwave_export farwave_import CLI11::CLI11 fmt::fmt)

add_executable(farwave main.cpp)
target_link_libraries(farwave PRIVATE farwave_cli)
farwave_enable_warnings(farwave)
target_link_options(farwave PRIVATE "$<$<BOOL:${MINGW}>:-municode;-s>")
