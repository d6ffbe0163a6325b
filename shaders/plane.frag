#version 330 core
// Colours the values that field.frag left.

vec3 colorOf(float value);
float lifted(float x, float lift);

in vec2 place;  // among the values
flat in float gain;
flat in float lift;
flat in float squared;

uniform sampler2D values;

out vec4 color;

void main() {
  float value = textureLod(values, place, 0.0).r;
  float share = gain * (squared > 0.0 ? sqrt(abs(value)) : value);
  // Over 50 dB, as Gain::decibelsShown has it.
  if (squared > 1.5) share = max(1.0 + log2(max(share, 1e-9)) * (6.0206 / 50.0), 0.0);
  color = vec4(colorOf(lifted(share, lift)), 1.0);
}
