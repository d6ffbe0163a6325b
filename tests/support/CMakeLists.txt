add_library(farwave_exact STATIC exact.cpp exact_edge.cpp exact_floor.cpp exact_lens.cpp
            exact_media.cpp exact_sphere.cpp exact_strip.cpp exact_tones.cpp exact_wake.cpp
            exact_wedge.cpp multipoles.cpp pulse_spectrum.cpp quadrature.cpp)
target_include_directories(farwave_exact PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(farwave_exact PUBLIC farwave_scene
                                    PRIVATE Boost::headers Eigen3::Eigen)
# MinGW declares j0 and its kin only so.
set_target_properties(farwave_exact PROPERTIES CXX_EXTENSIONS ON)
farwave_enable_warnings(farwave_exact)

farwave_tests(exact UNOPTIMISED SOURCES exact_test.cpp LINK farwave_exact)
