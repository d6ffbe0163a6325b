farwave_layer(render canvas.cpp color_texture.cpp cone_labels.cpp cone_pass.cpp cone_view.cpp
              field_pass.cpp gain.cpp glyph_atlas.cpp headless_context.cpp horns.cpp image.cpp
              image_texture.cpp look.cpp medium_pass.cpp medium_raster.cpp obstacle_pass.cpp
              obstacle_raster.cpp opengl.cpp painter.cpp plane_labels.cpp plane_pass.cpp program.cpp
              renderer.cpp shape_outline.cpp shape_raster.cpp sheet_lines.cpp texture.cpp
              volume_textures.cpp
              cut_cells.cpp cutaway_view.cpp swept_surface.cpp)
target_link_libraries(farwave_render PUBLIC farwave_playback
                      PRIVATE farwave_glad farwave_stb PkgConfig::agg PkgConfig::spng fmt::fmt)

file(GLOB shaders CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/*.vert
     ${PROJECT_SOURCE_DIR}/shaders/*.frag)
farwave_embed(farwave_render shaderFiles ${shaders})
farwave_embed(farwave_render fontFiles ${farwave_fonts})

add_custom_target(check_shaders COMMAND glslangValidator ${shaders} VERBATIM)
