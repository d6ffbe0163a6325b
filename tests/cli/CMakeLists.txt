# These run the real program, as a user or a script would.
foreach(group acoustics commands files manual render robustness sound space)
  add_test(NAME cli_${group} COMMAND ${FARWAVE_PYTHON} -B -m unittest ${group}_test
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(cli_${group} PROPERTIES ENVIRONMENT FARWAVE=$<TARGET_FILE:farwave>)
endforeach()
