farwave_tests(import SOURCES import_test.cpp LINK farwave_import PkgConfig::spng)
