farwave_layer(kelvin)
target_link_libraries(farwave_kelvin PUBLIC farwave_scene)
farwave_use_vectors(farwave_kelvin dirichlet.cpp forcing.cpp interpolation.cpp stencil.cpp)
