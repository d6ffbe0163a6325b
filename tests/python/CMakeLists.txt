if(NOT TARGET farwave_python)
  return()
endif()
add_test(NAME python COMMAND ${FARWAVE_PYTHON} -B -m unittest acoustics_test package_test space_test
                             examples_test
         WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(python PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
