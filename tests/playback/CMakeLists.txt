farwave_tests(playback SOURCES maps_test.cpp simulation_test.cpp LINK farwave_playback)
