#version 330 core
// Maps a pixel into one volume, as VolumeMap in src/field/volume.h does.
// A float cannot form t - r from t and r far out, so it arrives as a sum of two small numbers.

// From flat_map.frag or radial_map.frag. Position and radius are in units of `farLength`, and
// `lag` is t - r less its value at a reference point.
void locate(vec2 offset, out float ring, out vec2 position, out float radius, out float lag,
            out float weight);
// From core_kind.frag, polar_kind.frag or any_kind.frag.
float kindOfMap(float given);

#ifdef GL_ES
#define FLAT
#define pass givenPass
uniform struct PassValues {
#else
#define FLAT flat
in Pass {
#endif
  FLAT vec2 middle;  // in pixels
  FLAT vec2 offsetPerPixel;
  FLAT vec2 rings;        // the annulus that this volume owns
  FLAT vec2 behindRange;  // over the annulus, against rounding in very wide views
  FLAT vec3 volumeScale;  // from the map's coordinates to texture coordinates
  FLAT vec3 volumeShift;
  FLAT vec4 sector;   // the direction of its middle, and the angles from that between which it owns
  FLAT vec3 columns;  // the coordinate of its middle, that of each radian, and half of its angle
  FLAT float age;  // s - r at the origin of the volume's time
  FLAT float inverseFarLength;
  FLAT float referenceBehind;  // the time since the map's origin, less r, at the reference point
  FLAT float valueScale;
  FLAT float squared;
  FLAT float kind;        // of the volume's map: VolumeMap::Kind
  FLAT float bend;        // of its time
  FLAT float fixedValue;  // if positive, it stands in for the volume
  FLAT float spherical;   // 1 where waves fall as 1/r
} pass;

// A point of a Kelvin chart, in null coordinates that a float holds at any distance and time:
//   xi = direction*alpha*outward/2      tau = -alpha*(1 - outward/2)
struct ChartPoint {
  vec2 direction;
  float alpha;    // 1/(s - r)
  float inward;   // (s - r)/(s + r), which is 0 at infinity
  float outward;  // 1 - inward, with no cancellation
  float gain;     // u/V
};

// The Kelvin inversion of McKell, Nabizadeh, Wang and Chern (arXiv 2305.08033), equations (1) and (2)
// of docs/method.md. `behind` is s - r.
ChartPoint Inv(vec2 position, float radius, float behind) {
  float alpha = 1.0 / behind;
  float beta = 1.0 / max(behind * pass.inverseFarLength + 2.0 * radius, 1e-30);
  float root = sqrt(alpha) * sqrt(beta);
  return ChartPoint(position / max(radius, 1e-30), alpha, behind * pass.inverseFarLength * beta,
                    2.0 * radius * beta, pass.spherical > 0.0 ? root * root : root);
}

float bent(float time) { return time / (1.0 + pass.bend * time); }

// These two give a volume's coordinates, and then what turns its value into u.

vec4 inCore(vec2 position, float radius, float since) {
  float farLength = 1.0 / pass.inverseFarLength;
  return vec4(position * farLength, bent(since + radius * farLength),
              pass.spherical > 0.0 ? farLength : sqrt(farLength));
}

vec4 onChart(ChartPoint point, float angle) {
  float kind = kindOfMap(pass.kind);
  if (kind > 2.5) {
    float rho = 0.5 * point.outward;
    return vec4(point.alpha * vec3(point.direction * rho, rho - 1.0), point.gain);
  }
  float outward = max(point.outward, 1e-30);
  float ring = kind < 1.5 ? -point.inward / outward : outward + log(outward) / 8.0;
  return vec4(pass.columns.x + pass.columns.y * clamp(angle, -pass.columns.z, pass.columns.z), ring,
              bent(1.0 / point.alpha - pass.age), point.gain);
}

vec2 pixelOffset() { return (gl_FragCoord.xy - pass.middle) * pass.offsetPerPixel; }

// False for a pixel of another annulus or sector. `place` is in texture coordinates, and `gain` turns the
// texel into u. The radius is in units of farLength, and `lag` is as from locate.
bool mapPixel(out vec3 place, out float gain, out float radius, out float lag) {
  float ring, weight;
  vec2 position;
  locate(pixelOffset(), ring, position, radius, lag, weight);
  float since = clamp(pass.referenceBehind + lag, pass.behindRange.x, pass.behindRange.y);
  vec2 middle = pass.sector.xy;
  float angle = atan(middle.x * position.y - middle.y * position.x, dot(middle, position) + 1e-30);
  bool isCore = kindOfMap(pass.kind) < 0.5;
  vec4 mapped = isCore ? inCore(position, radius, since)
                       : onChart(Inv(position, radius, since + pass.age), angle);
  place = mapped.xyz * pass.volumeScale + pass.volumeShift;
  gain = pass.valueScale * (weight * mapped.w);
  return ring >= pass.rings.x && ring < pass.rings.y &&
         (isCore || (angle >= pass.sector.z && angle < pass.sector.w));
}

// Takes u and what an earlier draw took it to be, and gives what is still to be added.
float finish(vec2 u) {
  vec2 shown = pass.squared > 0.0 ? u * u : u;
  return pass.fixedValue > 0.0 ? pass.fixedValue : shown.x - shown.y;
}
