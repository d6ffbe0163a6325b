#version 330 core
// Hands the plane's constants on as flat inputs, for the reason given in field.vert.

vec2 placeCorner();

uniform vec2 middle;      // of the picture, in pixels
uniform vec2 valuesSpan;  // the pixels that the values cover, about that middle
uniform float givenGain;
uniform float givenLift;
uniform float givenAsLevel;
uniform float givenDiscRadius;
uniform vec4 givenSurround;
uniform float givenScale;

out vec2 fromMiddle;
out vec2 place;
flat out float gain;
flat out float lift;
flat out float asLevel;
flat out float discRadius;
flat out vec3 surround;
flat out float scale;

void main() {
  fromMiddle = placeCorner() - middle;
  place = 0.5 + fromMiddle / valuesSpan;
  gain = givenGain;
  lift = givenLift;
  asLevel = givenAsLevel;
  discRadius = givenDiscRadius;
  surround = givenSurround.rgb;
  scale = givenScale;
}
