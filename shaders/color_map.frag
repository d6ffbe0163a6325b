#version 330 core

uniform sampler2D colors;  // one row, with an odd number of entries so that zero has its own

vec3 colorOf(float value) { return textureLod(colors, vec2(0.5 * value + 0.5, 0.5), 0.0).rgb; }

// As Gain::lifted in gain.h.
float lifted(float x, float lift) { return x * (1.0 + lift) / (1.0 + lift * abs(x)); }

// As in field_pass.h.
bool isUnknown(float value) { return value > 1e20; }

// Grey stripes over the colour of calm water, slanted against those of an absorbing obstacle.
vec3 hatched(vec3 calm, vec2 pixel, float scale) {
  float period = 12.0 * scale;
  float fromStripe = abs(mod(pixel.x - pixel.y, period) - 0.5 * period);
  float stripe = clamp(scale + 0.5 - fromStripe, 0.0, 1.0);
  return mix(calm, vec3(0.5), mix(0.1, 0.36, stripe));
}
