add_test(NAME window COMMAND ${FARWAVE_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/window_test.py
                             $<TARGET_FILE:farwave>)
# Closing the window unloads the graphics driver, so what that keeps cannot be suppressed by name.
set_property(TEST window APPEND PROPERTY ENVIRONMENT ASAN_OPTIONS=detect_leaks=0)
