include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# The application. Its shaders, fonts and gallery are inside the binary.
install(TARGETS farwave)
install(FILES assets/desktop/farwave.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES assets/desktop/farwave.svg
        DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES docs/farwave.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES docs/scene.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/farwave)
install(DIRECTORY assets/gallery DESTINATION ${CMAKE_INSTALL_DATADIR}/farwave
        FILES_MATCHING PATTERN *.json)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN farwave.1 EXCLUDE)
install(FILES LICENSE TYPE DOC RENAME copyright)

if(TARGET farwave_python)
  set(python_folder lib/python3/dist-packages/farwave)
  install(TARGETS farwave_python DESTINATION ${python_folder})
  install(DIRECTORY src/python/farwave/ DESTINATION ${python_folder} PATTERN __pycache__ EXCLUDE)
  # The package finds the program by this link.
  file(CREATE_LINK ../../../../../${CMAKE_INSTALL_BINDIR}/farwave ${PROJECT_BINARY_DIR}/program_link
       SYMBOLIC)
  install(FILES ${PROJECT_BINARY_DIR}/program_link DESTINATION ${python_folder}/bin RENAME farwave)
endif()

# The notices of what is compiled into the binary, where the system has them.
foreach(package fonts-inter libcli11-dev libglm-dev libimgui-dev libstb-dev python3-glad
                libboost-dev libeigen3-dev libfast-float-dev pybind11-dev rapidjson-dev)
  install(FILES /usr/share/doc/${package}/copyright DESTINATION ${CMAKE_INSTALL_DOCDIR}/notices
          RENAME ${package} OPTIONAL)
endforeach()

# The solver as a library: farwave::farwave, and beneath it the layers that know no OpenGL.
add_library(farwave_library INTERFACE)
set_target_properties(farwave_library PROPERTIES EXPORT_NAME farwave)
target_link_libraries(farwave_library INTERFACE farwave_field)
target_compile_features(farwave_library INTERFACE cxx_std_20)
install(TARGETS farwave_library EXPORT farwave
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/farwave)
foreach(layer math io platform scene kelvin solver field)
  set_target_properties(farwave_${layer} PROPERTIES EXPORT_NAME ${layer})
  install(TARGETS farwave_${layer} EXPORT farwave)
endforeach()

# The documented headers, and all that they include.
set(waiting io/input_error scene/diagnostic scene/geometry scene/parts scene/scene_file scene/validate
            solver/plan field/bands field/cross_section field/far_field field/probe field/resonances
            field/response field/steady)
set(installed "")
while(waiting)
  list(POP_FRONT waiting header)
  list(APPEND installed ${header})
  cmake_path(GET header PARENT_PATH layer)
  install(FILES src/${header}.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/farwave/${layer})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS src/${header}.h)
  file(STRINGS src/${header}.h included REGEX "^#include \"")
  list(TRANSFORM included REPLACE "#include \"(.*)\\.h\"" "\\1")
  list(APPEND waiting ${included})
  list(REMOVE_DUPLICATES waiting)
  list(REMOVE_ITEM waiting ${installed})
endwhile()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/farwave)
install(EXPORT farwave NAMESPACE farwave:: FILE farwave-targets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(farwave-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES scripts/packaging/farwave-config.cmake third_party/core.cmake third_party/need.cmake
              ${PROJECT_BINARY_DIR}/farwave-config-version.cmake
        DESTINATION ${package_folder})
