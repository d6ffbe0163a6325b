#version 330 core
// One instance a rectangle, drawn as a strip of four vertices.

layout(location = 0) in vec4 rectangle;  // two opposite corners, in pixels from the top left

uniform vec2 clipFromPixel;  // y is negative on screen, and positive where row 0 is the top

// Sets gl_Position and returns the corner's pixel.
vec2 placeCorner() {
  vec2 pixel = mix(rectangle.xy, rectangle.zw, bvec2(gl_VertexID & 1, gl_VertexID >> 1));
  gl_Position = vec4(pixel * clipFromPixel - sign(clipFromPixel), 0.0, 1.0);
  return pixel;
}
