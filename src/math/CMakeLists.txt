farwave_layer(math)
target_link_libraries(farwave_math PUBLIC glm::glm)
farwave_use_vectors(farwave_math)
