farwave_layer(kelvin atlas.cpp chart.cpp event.cpp)
target_link_libraries(farwave_kelvin PUBLIC glm::glm)
