farwave_tests(io SOURCES number_table_test.cpp LINK farwave_io farwave_platform)
