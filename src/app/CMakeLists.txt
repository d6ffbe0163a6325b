# What the application does, apart from how it looks. None of it needs a display.
farwave_layer(studio editor/*.cpp session/*.cpp storage/*.cpp)
target_link_libraries(farwave_studio PUBLIC farwave_export farwave_gallery farwave_import
                                     PRIVATE fmt::fmt Eigen3::Eigen ZLIB::ZLIB)
farwave_optimise_lightly(studio)

farwave_layer(app frame_trace.cpp main_loop.cpp main_view.cpp desktop/*.cpp host/*.cpp panels/*.cpp
              sheets/*.cpp widgets/*.cpp)
target_link_libraries(farwave_app PUBLIC farwave_studio PRIVATE farwave_imgui fmt::fmt)
set_source_files_properties(desktop/window.cpp PROPERTIES COMPILE_DEFINITIONS FARWAVE_SITE="${FARWAVE_SITE}")
farwave_optimise_lightly(app)

if(EMSCRIPTEN)
  add_executable(farwave browser/main.cpp browser/page_host.cpp)
  target_link_libraries(farwave PRIVATE farwave_app farwave_imgui fmt::fmt embind)
  farwave_enable_warnings(farwave)
  # This Emscripten's optimiser cannot read its compiler's output, so the link stops short of it.
  target_link_options(
    farwave PRIVATE -O1 -Wl,--strip-all -Wno-pthreads-mem-growth -sEXPORT_ES6 -sMODULARIZE
    -sENVIRONMENT=web,worker -sASSERTIONS=0 -sDYNAMIC_EXECUTION=0 -sMIN_WEBGL_VERSION=2
    -sMAX_WEBGL_VERSION=2 -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=128MB -sMAXIMUM_MEMORY=2GB
    -sSTACK_SIZE=2MB -sDEFAULT_PTHREAD_STACK_SIZE=2MB -sPTHREAD_POOL_SIZE=Module.threads
    -sPTHREAD_POOL_SIZE_STRICT=0 -sEXPORTED_RUNTIME_METHODS=ENV,FS,GL)
endif()
