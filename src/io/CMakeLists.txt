farwave_layer(io atomic_file.cpp encoding.cpp json.cpp npy_writer.cpp
              read_file.cpp scratch.cpp text.cpp)
target_link_libraries(farwave_io PRIVATE fmt::fmt Iconv::Iconv $<BUILD_INTERFACE:PkgConfig::rapidjson>)
