farwave_layer(scene)
target_link_libraries(farwave_scene PUBLIC farwave_platform $<BUILD_INTERFACE:Boost::headers>
                                    PRIVATE fmt::fmt PkgConfig::muparser PkgConfig::polyclipping
                                            $<BUILD_INTERFACE:Eigen3::Eigen>)
