foreach(group window instruments pictures orbit)
  add_test(NAME ${group} COMMAND ${FARWAVE_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/${group}_test.py
                                 $<TARGET_FILE:farwave>)
endforeach()

# Before 3.4, a GLFW is built for one window system, and Debian's is for X11.
find_program(FARWAVE_WESTON weston)
if(FARWAVE_WESTON AND glfw3_VERSION VERSION_GREATER_EQUAL 3.4)
  add_test(NAME wayland COMMAND ${FARWAVE_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/wayland_test.py
                                $<TARGET_FILE:farwave>)
endif()
