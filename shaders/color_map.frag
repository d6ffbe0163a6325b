#version 330 core

uniform sampler2D colors;  // one row, with an odd number of entries so that zero has its own

vec3 colorOf(float value) {
  float middle = 0.5 * float(textureSize(colors, 0).x - 1);
  return texelFetch(colors, ivec2((clamp(value, -1.0, 1.0) + 1.0) * middle + 0.5, 0), 0).rgb;
}
