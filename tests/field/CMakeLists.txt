farwave_tests(accuracy UNOPTIMISED
              SOURCES accuracy_test.cpp features_test.cpp media_test.cpp tail_test.cpp
              LINK farwave_field farwave_exact)
farwave_tests(field UNOPTIMISED SOURCES kelvin_field_test.cpp physics_test.cpp solve_test.cpp
              LINK farwave_field farwave_exact)
farwave_tests(defaults UNOPTIMISED SOURCES sources_test.cpp tolerance_test.cpp
              LINK farwave_field farwave_exact)
farwave_tests(tones UNOPTIMISED SOURCES open_water_test.cpp tones_test.cpp
              LINK farwave_field farwave_exact)
farwave_tests(sphere UNOPTIMISED SOURCES sphere_test.cpp LINK farwave_field farwave_exact)
farwave_tests(published UNOPTIMISED SOURCES published_test.cpp LINK farwave_field farwave_exact)
farwave_tests(walls UNOPTIMISED SOURCES beam_test.cpp infinite_walls_test.cpp
              LINK farwave_field farwave_exact)
farwave_tests(acoustics UNOPTIMISED SOURCES materials_test.cpp response_test.cpp signals_test.cpp
              LINK farwave_field farwave_exact fmt::fmt)
farwave_tests(space UNOPTIMISED SOURCES space_test.cpp LINK farwave_field farwave_exact)
