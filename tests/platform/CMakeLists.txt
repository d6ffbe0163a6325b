farwave_tests(platform SOURCES files_test.cpp memory_test.cpp threads_test.cpp LINK farwave_export)
