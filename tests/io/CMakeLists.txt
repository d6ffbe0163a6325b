farwave_tests(io SOURCES files_test.cpp number_table_test.cpp LINK farwave_io)
