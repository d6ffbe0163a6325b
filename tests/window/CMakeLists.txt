add_test(NAME window COMMAND ${FARWAVE_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/window_test.py
                             $<TARGET_FILE:farwave>)
