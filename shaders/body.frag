#version 330 core
// A body, with the wave on it. Calm is its own colour in place of the water's. Opacity is
// premultiplied.

vec3 facingEye(vec3 normal);
vec3 lit(vec3 fill, vec3 facing);
vec3 colorOf(float value);
float lifted(float x, float lift);

in vec3 place;
in vec3 normal;

uniform vec4 fill;
uniform vec4 ground;  // its normal, and the pivot's height above it
uniform sampler3D wave;
uniform vec3 toWaveX;
uniform vec3 toWaveY;
uniform vec3 toWaveZ;
uniform vec3 waveOffset;
uniform float waveGain;  // 0 for a body that shows none
uniform float lift;
uniform float standOff;  // how far in front of a sheet its side's wave is read

out vec4 color;

void main() {
  if (dot(ground, vec4(place, 1.0)) < 0.0) discard;
  vec3 facing = facingEye(normal);
  vec3 shown = fill.rgb;
  if (waveGain > 0.0) {
    vec3 texel = mat3(toWaveX, toWaveY, toWaveZ) * (place + standOff * facing) + waveOffset;
    float value = lifted(clamp(waveGain * textureLod(wave, texel, 0.0).r, -1.0, 1.0), lift);
    float calm = (1.0 - abs(value)) * (1.0 - abs(value));
    shown = colorOf(value) + (fill.rgb - colorOf(0.0)) * calm;
  }
  color = vec4(lit(shown, facing), 1.0) * fill.a;
}
