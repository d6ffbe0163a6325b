# Current compilers and libraries, for scripts/conda. Debian 12 needs none of this.
# conda-forge lacks Clipper 6, libspng, stb and glad 2: see docs/install.md.
name: farwave
channels:
  - conda-forge
  - nodefaults
dependencies:
  - gcc
  - gxx
  - clang
  - clangxx
  - cmake>=3.22
  - ninja
  # Libraries
  - cli11
  - eigen
  - fast_float
  - fmt>=12
  - font-ttf-dejavu
  - glfw>=3.4
  - glm
  - imgui>=1.92
  - libboost-headers
  - libhwy>=1.4
  - librsvg
  - libuv
  - assimp
  - muparser
  - rapidjson
  - sdl2
  - icu
  # What librsvg's pkg-config file names
  - expat
  - glib
  - libxml2-devel
  - xorg-xorgproto
  - zlib
  # Python
  - python>=3.12
  - pybind11
  - numpy
  # Tests
  - gmock
  - gtest
  - jsonschema
  - netcdf4
  - scipy
