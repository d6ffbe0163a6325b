farwave_layer(export)
target_link_libraries(farwave_export PUBLIC farwave_render farwave_devices
                                     PRIVATE fmt::fmt)
