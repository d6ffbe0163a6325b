farwave_tests(export SOURCES export_test.cpp LINK farwave_export)
