#version 330 core
// Colours the values that field.frag left.

vec3 colorOf(float value);
float lifted(float x, float lift);
// From share_of_value.frag or share_of_square.frag. A software renderer would pay for both.
float shareOf(float value, float gain);

in vec2 place;  // among the values
flat in float gain;
flat in float lift;

uniform sampler2D values;

out vec4 color;

void main() {
  color = vec4(colorOf(lifted(shareOf(textureLod(values, place, 0.0).r, gain), lift)), 1.0);
}
