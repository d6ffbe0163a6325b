set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The farwave authors")
set(CPACK_PACKAGE_DESCRIPTION
    "farwave solves the wave equation on the whole plane and for all time.
Place sources and obstacles in its window, or run it from the command line
for signals, far fields, pictures and films.")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
# dpkg-shlibdeps finds what is linked. The rest is loaded while the program runs.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libegl1, libgl1, libgl1-mesa-dri")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ffmpeg, python3-numpy")
# For programs that use the solver library.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libassimp-dev, libfmt-dev, libglm-dev, libhwy-dev, libicu-dev, libmuparser-dev, \
libpolyclipping-dev, libspng-dev, pkgconf")
include(CPack)
