# In a function, so that the variables of the search stay out of the caller's project.
function(farwave_find_dependencies)
  include("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/core.cmake")
endfunction()

if(NOT TARGET farwave::farwave)
  farwave_find_dependencies()
  include("${CMAKE_CURRENT_LIST_DIR}/farwave-targets.cmake")
endif()
