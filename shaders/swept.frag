#version 330 core
// Opacity is premultiplied.

vec3 turnedToEye(vec3 normal);
vec3 lit(vec3 fill, vec3 facing);

in vec3 normal;
flat in vec4 fill;

out vec4 color;

void main() { color = vec4(lit(fill.rgb, turnedToEye(normal)), 1.0) * fill.a; }
