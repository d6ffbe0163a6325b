farwave_tests(kelvin SOURCES kelvin_test.cpp LINK farwave_kelvin)
