# What the application does, apart from how it looks. None of it needs a display.
farwave_layer(studio editor/*.cpp session/*.cpp storage/*.cpp)
target_link_libraries(farwave_studio PUBLIC farwave_export farwave_gallery farwave_import
                                     PRIVATE fmt::fmt Eigen3::Eigen)
farwave_optimise_lightly(studio)

farwave_layer(app frame_trace.cpp main_view.cpp window.cpp desktop/*.cpp panels/*.cpp sheets/*.cpp
              widgets/*.cpp)
target_link_libraries(farwave_app PUBLIC farwave_studio PRIVATE farwave_imgui fmt::fmt)
farwave_optimise_lightly(app)
