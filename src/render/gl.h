#pragma once

// The calls in use are those that OpenGL 3.3 and WebGL 2 share.
#ifdef __EMSCRIPTEN__
#include <GLES3/gl3.h>
#include <webgl/webgl2.h>
#else
#include <glad/gl.h>
#endif
