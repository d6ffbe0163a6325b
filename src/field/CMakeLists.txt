farwave_layer(field)
target_link_libraries(farwave_field PUBLIC farwave_solver PRIVATE fmt::fmt)
farwave_use_vectors(farwave_field single_chart_packer.cpp texel_rows.cpp)
