farwave_layer(field)
target_link_libraries(farwave_field PUBLIC farwave_solver PRIVATE fmt::fmt
                                                                  $<BUILD_INTERFACE:Eigen3::Eigen>)
# Eigen's solvers take long to compile, and seldom change.
set_property(SOURCE spatial/harmonic_inversion.cpp PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
farwave_use_vectors(farwave_field single_chart_packer.cpp texel_rows.cpp)
