farwave_layer(import)
target_link_libraries(farwave_import PUBLIC farwave_scene
                      PRIVATE fmt::fmt PkgConfig::polyclipping PkgConfig::spng)
farwave_use_if_found(import PkgConfig::rsvg librsvg no_svg.cpp)
