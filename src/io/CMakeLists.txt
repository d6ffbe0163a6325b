farwave_layer(io)
target_link_libraries(farwave_io PRIVATE fmt::fmt PkgConfig::icu $<BUILD_INTERFACE:PkgConfig::rapidjson>
                                         $<BUILD_INTERFACE:FastFloat::fast_float> PkgConfig::spng
                                         $<BUILD_INTERFACE:Boost::headers> assimp::assimp)
