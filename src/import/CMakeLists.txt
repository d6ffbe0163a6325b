farwave_layer(import)
target_link_libraries(farwave_import PUBLIC farwave_scene
                      PRIVATE fmt::fmt PkgConfig::polyclipping PkgConfig::rsvg PkgConfig::spng)
