farwave_layer(import grey_levels.cpp import_shapes.cpp png_ink.cpp svg_document.cpp svg_ink.cpp
              svg_text.cpp trace.cpp
              ripple_tank.cpp ripple_tank/absorbers.cpp ripple_tank/emitters.cpp
              ripple_tank/layout.cpp ripple_tank/link.cpp ripple_tank/mode_boxes.cpp
              ripple_tank/outlines.cpp ripple_tank/remarks.cpp ripple_tank/sources.cpp
              ripple_tank/strokes.cpp ripple_tank/tank_text.cpp)
target_include_directories(farwave_import SYSTEM PRIVATE ${rsvg_INCLUDE_DIRS})
target_link_libraries(farwave_import PUBLIC farwave_scene
                                     PRIVATE fmt::fmt PkgConfig::polyclipping PkgConfig::spng)
