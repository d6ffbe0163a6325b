farwave_tests(scene SOURCES cut_scene_test.cpp geometry_test.cpp mesh_test.cpp parts_test.cpp scene_file_test.cpp
                            sectors_test.cpp validate_test.cpp
                            revolution_test.cpp
              LINK farwave_scene)
target_compile_definitions(scene_tests
                           PRIVATE FARWAVE_VERSION1="${CMAKE_CURRENT_SOURCE_DIR}/version1.json"
                                   FARWAVE_VERSION2="${CMAKE_CURRENT_SOURCE_DIR}/version2.json"
                                   FARWAVE_VERSION3="${CMAKE_CURRENT_SOURCE_DIR}/version3.json"
                                   FARWAVE_SPACE="${CMAKE_CURRENT_SOURCE_DIR}/version2_space.json")
