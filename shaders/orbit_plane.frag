#version 330 core
// A disc of a plane that has no edge, and so fades out: the section with its flat picture, or the
// ground with a grid. Opacity is premultiplied.

in vec3 own;
in vec3 place;

uniform sampler2D picture;  // bottom row first
uniform float isGround;
uniform vec4 ground;  // its normal, and the pivot's height above it
uniform vec3 grid;    // its phases in the middle, and its lines from there to the rim
uniform vec4 fill;
uniform vec4 ink;

out vec4 color;

// What is behind the section just shows.
const float sectionOpacity = 0.84;

void main() {
  vec2 lines = grid.xy + grid.z * own.xy;
  vec2 away = abs(fract(lines + 0.5) - 0.5) / max(fwidth(lines), 1e-6);
  float line = max(1.0 - min(away.x, away.y), 0.0);
  float radius = length(own.xy);
  if (radius >= 1.0 || (isGround == 0.0 && dot(ground, vec4(place, 1.0)) < 0.0)) discard;
  color = isGround > 0.0
              ? vec4(mix(fill.rgb, ink.rgb, 0.3 * line), 1.0) * smoothstep(0.0, 0.45, 1.0 - radius)
              : vec4(textureLod(picture, 0.5 + 0.5 * own.xy, 0.0).rgb, 1.0) * sectionOpacity *
                    smoothstep(0.0, 0.2, 1.0 - radius);
}
