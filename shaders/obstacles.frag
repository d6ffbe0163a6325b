#version 330 core
// Fills obstacles by their kind. The outline is what is left of the solid after its erosion, so it
// runs round their union.

in vec2 pixel;

uniform sampler2D coverage;  // soft, hard, absorbing
uniform vec4 soft;
uniform vec4 hard;
uniform vec4 absorbing;
uniform vec4 outline;
uniform float scale;

out vec4 color;

const float hatchPeriod = 8.0;
const float hatchWidth = 1.6;

vec3 coverageAt(ivec2 shift) {
  ivec2 last = textureSize(coverage, 0) - 1;
  return texelFetch(coverage, clamp(ivec2(pixel) + shift, ivec2(0), last), 0).rgb;
}

float solidIn(vec3 kinds) { return min(kinds.r + kinds.g + kinds.b, 1.0); }

void main() {
  vec3 kinds = coverageAt(ivec2(0));
  float solid = solidIn(kinds);
  int width = int(max(scale + 0.5, 1.0));
  float core = min(min(solidIn(coverageAt(ivec2(width, 0))), solidIn(coverageAt(ivec2(-width, 0)))),
                   min(solidIn(coverageAt(ivec2(0, width))), solidIn(coverageAt(ivec2(0, -width)))));

  float period = hatchPeriod * scale;
  float fromStripe = abs(mod(pixel.x + pixel.y, period) - 0.5 * period);
  float stripe = clamp(0.5 * hatchWidth * scale + 0.5 - fromStripe, 0.0, 1.0);
  vec3 hatched = mix(absorbing.rgb, outline.rgb, 0.55 * stripe);
  vec3 fill = mat3(soft.rgb, hard.rgb, hatched) * kinds / max(kinds.r + kinds.g + kinds.b, 1e-3);

  color = vec4(mix(outline.rgb, fill, min(core / max(solid, 1e-3), 1.0)), solid);
}
