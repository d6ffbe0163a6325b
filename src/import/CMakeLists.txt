farwave_layer(import import_shapes.cpp png_ink.cpp svg_document.cpp svg_ink.cpp trace.cpp)
target_include_directories(farwave_import SYSTEM PRIVATE ${rsvg_INCLUDE_DIRS})
target_link_libraries(farwave_import PUBLIC farwave_scene
                                     PRIVATE fmt::fmt PkgConfig::polyclipping PkgConfig::spng)
