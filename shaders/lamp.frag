#version 330 core
// A lamp above the eye's left shoulder, with Blinn's highlight.

uniform vec3 toEye;
uniform vec3 toLamp;

vec3 turnedToEye(vec3 normal) { return normalize(normal) * (dot(normal, toEye) < 0.0 ? -1.0 : 1.0); }

// The same with no speckles along an outline, for a normal that goes with its triangle's winding in
// a picture whose top row is first.
vec3 facingEye(vec3 normal) { return normalize(normal) * (gl_FrontFacing ? -1.0 : 1.0); }

vec3 lit(vec3 fill, vec3 facing) {
  float diffuse = 0.5 + 0.5 * dot(facing, toLamp);
  float highlight = pow(max(dot(facing, normalize(toLamp + toEye)), 0.0), 40.0);
  return fill * (0.25 + 0.8 * diffuse * diffuse) + 0.12 * highlight;
}
