farwave_layer(render)
target_link_libraries(farwave_render PUBLIC farwave_playback
                      PRIVATE farwave_glad farwave_stb PkgConfig::spng fmt::fmt $<$<BOOL:${WIN32}>:glfw>)
# It has a copy of stb's rasteriser with other types.
set_source_files_properties(shape_raster.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

file(GLOB shaders CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/*.vert
     ${PROJECT_SOURCE_DIR}/shaders/*.frag)
farwave_embed(farwave_render shaderFiles ${shaders})
farwave_embed(farwave_render fontFiles ${farwave_fonts})

add_custom_target(check_shaders COMMAND glslangValidator ${shaders} VERBATIM)
