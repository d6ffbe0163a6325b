#version 330 core
// Colours the values that field.frag left.

vec3 colorOf(float value);

in vec2 pixel;
flat in float gain;
flat in float squared;
flat in vec3 disc;  // centre and radius in pixels; all of the picture if there is no disc
flat in vec3 surround;

uniform sampler2D values;

out vec4 color;

void main() {
  float value = texelFetch(values, ivec2(pixel), 0).r;
  vec3 wave = colorOf(gain * (squared > 0.0 ? sqrt(abs(value)) : value));
  color = vec4(length(pixel - disc.xy) < disc.z ? wave : surround, 1.0);
}
