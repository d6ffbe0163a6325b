#version 330 core
// Maps a pixel through one chart's Kelvin inversion and samples V there. With s = t - apex:
//   xi = x/((s - r)(s + r))    tau = -(1/(s - r) + 1/(s + r))/2    u = V/sqrt((s - r)(s + r))
// A float cannot form s - r from t and r far out, so it arrives as a sum of two small numbers.

// From flat_map.frag or radial_map.frag. Position and radius are in units of `farLength`, and
// `lag` is t - r less its value at a reference point.
void locate(vec2 offset, out float ring, out vec2 position, out float radius, out float lag,
            out float weight);

uniform vec2 middle;         // pixels
uniform vec2 offsetPerPixel;
uniform vec2 rings;          // the annulus that this volume owns
uniform float inverseFarLength;
uniform float referenceBehind;  // s - r at the reference point
uniform vec2 behindRange;       // over the annulus, against rounding in very wide views

uniform sampler3D volume;
uniform vec3 volumeScale;  // from (xi, tau) to texture coordinates
uniform vec3 volumeShift;
uniform float valueScale;
uniform bool squared;

out float value;

void main() {
  float ring, radius, lag, weight;
  vec2 position;
  locate((gl_FragCoord.xy - middle) * offsetPerPixel, ring, position, radius, lag, weight);
  if (ring < rings.x || ring >= rings.y) discard;

  float behind = clamp(referenceBehind + lag, behindRange.x, behindRange.y);
  float outgoing = 1.0 / behind;
  float incoming = 1.0 / (behind * inverseFarLength + 2.0 * radius);
  vec3 point = vec3(position * incoming * outgoing, -0.5 * (outgoing + incoming * inverseFarLength));

  float v = textureLod(volume, point * volumeScale + volumeShift, 0.0).r;
  float u = v * valueScale * (weight * sqrt(outgoing) * sqrt(incoming));
  value = squared ? u * u : u;
}
