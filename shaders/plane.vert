#version 330 core
// Hands plane.frag its constants as flat inputs, for the reason given in field.vert.

vec2 placeCorner();

uniform float givenGain;
uniform bool givenSquared;
uniform vec3 givenDisc;
uniform vec4 givenSurround;

out vec2 pixel;
flat out float gain;
flat out float squared;
flat out vec3 disc;
flat out vec3 surround;

void main() {
  pixel = placeCorner();
  gain = givenGain;
  squared = float(givenSquared);
  disc = givenDisc;
  surround = givenSurround.rgb;
}
