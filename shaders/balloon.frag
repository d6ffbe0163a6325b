#version 330 core
// The far field, whose radius is its amplitude. Opacity is premultiplied.

vec3 facingEye(vec3 normal);
vec3 lit(vec3 fill, vec3 facing);
vec3 colorOf(float value);

in vec3 own;
in vec3 place;
in vec3 normal;

uniform vec4 ground;  // its normal, and the pivot's height above it

out vec4 color;

const float opacity = 0.75;

void main() {
  if (dot(ground, vec4(place, 1.0)) < 0.0) discard;
  color = vec4(lit(colorOf(0.35 + 0.65 * length(own)), facingEye(normal)), 1.0) * opacity;
}
