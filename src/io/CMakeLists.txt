farwave_layer(io)
target_link_libraries(farwave_io PRIVATE fmt::fmt PkgConfig::icu $<BUILD_INTERFACE:PkgConfig::rapidjson>
                                         $<BUILD_INTERFACE:FastFloat::fast_float> PkgConfig::spng
                                         $<BUILD_INTERFACE:Boost::headers>)

get_target_property(sources farwave_io SOURCES)
if(TARGET assimp::assimp)
  target_link_libraries(farwave_io PRIVATE assimp::assimp)
  list(REMOVE_ITEM sources no_mesh_file.cpp)
else()
  list(FILTER sources EXCLUDE REGEX ^assimp/)
endif()
set_target_properties(farwave_io PROPERTIES SOURCES "${sources}")
