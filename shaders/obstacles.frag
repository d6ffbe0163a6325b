#version 330 core
// Fills obstacles by their kind. The outline is what is left of the solid after its erosion, so it
// runs round their union.

in vec2 pixel;

uniform sampler2D coverage;  // soft, hard, absorbing, and the erosion of their union
uniform vec4 soft;
uniform vec4 hard;
uniform vec4 absorbing;
uniform vec4 outline;
uniform float scale;

out vec4 color;

const float hatchPeriod = 8.0;
const float hatchWidth = 1.6;

void main() {
  vec4 covers = texelFetch(coverage, ivec2(pixel), 0);
  vec3 kinds = covers.rgb;
  float solid = min(kinds.r + kinds.g + kinds.b, 1.0);

  float period = hatchPeriod * scale;
  float fromStripe = abs(mod(pixel.x + pixel.y, period) - 0.5 * period);
  float stripe = clamp(0.5 * hatchWidth * scale + 0.5 - fromStripe, 0.0, 1.0);
  vec3 hatched = mix(absorbing.rgb, outline.rgb, 0.55 * stripe);
  vec3 fill = mat3(soft.rgb, hard.rgb, hatched) * kinds / max(kinds.r + kinds.g + kinds.b, 1e-3);

  color = vec4(mix(outline.rgb, fill, min(covers.a / max(solid, 1e-3), 1.0)), solid);
}
