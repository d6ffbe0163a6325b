#version 330 core
// Colours the values that field.frag left.

vec3 colorOf(float value);

in vec2 pixel;

uniform sampler2D values;
uniform float gain;
uniform bool squared;
uniform vec3 disc;  // centre and radius in pixels; all of the picture if there is no disc
uniform vec4 surround;

out vec4 color;

void main() {
  float value = texelFetch(values, ivec2(pixel), 0).r;
  vec3 wave = colorOf(gain * (squared ? sqrt(abs(value)) : value));
  color = vec4(length(pixel - disc.xy) < disc.z ? wave : surround.rgb, 1.0);
}
