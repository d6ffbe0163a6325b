farwave_tests(app SOURCES editor_test.cpp figures_test.cpp gauges_test.cpp infinite_test.cpp link_test.cpp parts_test.cpp
                          real_units_test.cpp session_test.cpp sources_test.cpp space_test.cpp storage_test.cpp
              LINK farwave_studio)
