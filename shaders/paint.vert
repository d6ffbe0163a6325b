#version 330 core
// Text, lines and flat shapes.

layout(location = 0) in vec4 place;  // pixels from the top left, then the texel of a glyph
layout(location = 1) in vec4 ink;
layout(location = 2) in vec2 edge;   // pixels from a line's middle, and where its ink ends

uniform vec2 clipFromPixel;

out vec2 glyphTexel;
out vec4 vertexInk;
out vec2 vertexEdge;

void main() {
  glyphTexel = place.zw;
  vertexInk = ink;
  vertexEdge = edge;
  gl_Position = vec4(place.xy * clipFromPixel - sign(clipFromPixel), 0.0, 1.0);
}
