farwave_layer(math)
target_link_libraries(farwave_math PUBLIC glm::glm PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen>)
farwave_use_vectors(farwave_math)
