#version 330 core
// Maps a pixel into one volume, as VolumeMap in src/field/volume.h does.
// A float cannot form t - r from t and r far out, so it arrives as a sum of two small numbers.

// From flat_map.frag or radial_map.frag. Position and radius are in units of `farLength`, and
// `lag` is t - r less its value at a reference point.
void locate(vec2 offset, out float ring, out vec2 position, out float radius, out float lag,
            out float weight);

in Pass {
  flat vec2 middle;  // in pixels
  flat vec2 offsetPerPixel;
  flat vec2 rings;        // the annulus that this volume owns
  flat vec2 behindRange;  // over the annulus, against rounding in very wide views
  flat vec3 volumeScale;  // from the map's coordinates to texture coordinates
  flat vec3 volumeShift;
  flat vec3 exterior;  // the seam and L, in units of farLength, and 1 if it is graded
  flat float inverseFarLength;
  flat float referenceBehind;  // the time since the map's origin, less r, at the reference point
  flat float valueScale;
  flat float squared;
  flat float kind;        // of the volume's map: 0 the core, 1 the exterior, 2 a Cartesian chart
  flat float bend;        // of its time
  flat float fixedValue;  // if positive, it stands in for the volume
  flat float spherical;   // 1 where waves fall as 1/r
} pass;

// Each of these gives the map's coordinates, and then what turns the volume's value into u.

float bent(float time) { return time / (1.0 + pass.bend * time); }

vec4 inCore(vec2 position, float radius, float behind) {
  float farLength = 1.0 / pass.inverseFarLength;
  return vec4(position * farLength, bent(behind + radius * farLength),
              mix(sqrt(farLength), farLength, pass.spherical));
}

// The Kelvin inversion along each outgoing light ray: y = L/d, and u = value/sqrt(d), or value/d.
vec4 inExterior(vec2 position, float radius, float behind) {
  const float pi = 3.14159265;
  float beyond = max(radius - pass.exterior.x, 0.0);
  float root = inversesqrt(beyond + pass.exterior.y);
  float outward = beyond * root * root;
  outward = mix(outward, sqrt(sqrt(outward)), pass.exterior.z);
  return vec4(atan(-position.y, -position.x) + pi, outward, bent(behind),
              root * mix(1.0, root, pass.spherical));
}

// McKell, Nabizadeh, Wang and Chern, arXiv 2305.08033. With s = t - apex:
//   xi = x/((s - r)(s + r))    tau = -(1/(s - r) + 1/(s + r))/2    u = V/sqrt((s - r)(s + r))
vec4 inCartesianChart(vec2 position, float radius, float behind) {
  float outgoing = 1.0 / behind;
  float incoming = 1.0 / max(behind * pass.inverseFarLength + 2.0 * radius, 1e-30);
  return vec4(position * incoming * outgoing, -0.5 * (outgoing + incoming * pass.inverseFarLength),
              sqrt(outgoing) * sqrt(incoming));
}

vec2 pixelOffset() { return (gl_FragCoord.xy - pass.middle) * pass.offsetPerPixel; }

// False for a pixel of another annulus. `place` is in texture coordinates, and `gain` turns the
// texel into u. The radius is in units of farLength, and `lag` is as from locate.
bool mapPixel(out vec3 place, out float gain, out float radius, out float lag) {
  float ring, weight;
  vec2 position;
  locate(pixelOffset(), ring, position, radius, lag, weight);
  float behind = clamp(pass.referenceBehind + lag, pass.behindRange.x, pass.behindRange.y);
  vec4 mapped = pass.kind < 0.5   ? inCore(position, radius, behind)
                : pass.kind < 1.5 ? inExterior(position, radius, behind)
                                  : inCartesianChart(position, radius, behind);
  place = mapped.xyz * pass.volumeScale + pass.volumeShift;
  gain = pass.valueScale * (weight * mapped.w);
  return ring >= pass.rings.x && ring < pass.rings.y;
}

// Takes u and what an earlier draw took it to be, and gives what is still to be added.
float finish(vec2 u) {
  vec2 shown = pass.squared > 0.0 ? u * u : u;
  return pass.fixedValue > 0.0 ? pass.fixedValue : shown.x - shown.y;
}
