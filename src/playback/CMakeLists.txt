farwave_layer(playback)
target_link_libraries(farwave_playback PUBLIC farwave_field PRIVATE fmt::fmt)
