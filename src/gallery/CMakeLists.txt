farwave_layer(gallery gallery.cpp)
target_link_libraries(farwave_gallery PUBLIC farwave_scene)

# Each line of the list starts with a scene's name.
set(folder ${PROJECT_SOURCE_DIR}/assets/gallery)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${folder}/contents.txt)
file(STRINGS ${folder}/contents.txt lines REGEX "^[a-z]")
list(TRANSFORM lines REPLACE "^([^ ]+).*" "${folder}/\\1.json" OUTPUT_VARIABLE scenes)
list(TRANSFORM lines REPLACE "^([^ ]+).*" "${folder}/thumbnails/\\1.png" OUTPUT_VARIABLE thumbnails)
farwave_embed(farwave_gallery gallerySceneFiles ${scenes})
farwave_embed(farwave_gallery galleryThumbnailFiles ${thumbnails})
