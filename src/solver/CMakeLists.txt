farwave_layer(solver)
target_link_libraries(farwave_solver PUBLIC farwave_kelvin
                                     PRIVATE fmt::fmt $<BUILD_INTERFACE:Eigen3::Eigen>)
farwave_use_vectors(farwave_solver core/sweep.cpp exterior/kernels.cpp spatial/sweep.cpp
                    steady/dense.cpp)
