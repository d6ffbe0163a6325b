farwave_layer(gallery gallery.cpp)
target_link_libraries(farwave_gallery PUBLIC farwave_scene)

# A scene's line in the list starts with its name.
set(folder ${PROJECT_SOURCE_DIR}/assets/gallery)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${folder}/contents.txt)
file(STRINGS ${folder}/contents.txt lines REGEX "^[a-z]")
list(TRANSFORM lines REPLACE "^([^ ]+).*" "${folder}/\\1.json" OUTPUT_VARIABLE scenes)
list(TRANSFORM lines REPLACE "^([^ ]+).*" "${folder}/thumbnails/\\1.png" OUTPUT_VARIABLE thumbnails)
farwave_embed(farwave_gallery gallerySceneFiles ${folder}/contents.txt ${scenes})
farwave_embed(farwave_gallery galleryThumbnailFiles ${thumbnails})
