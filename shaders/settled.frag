#version 330 core
// Samples a settled wave, as TimeHarmonicVolumes in src/field/slab_record.h does.

// From volume_map.frag.
bool mapPixel(out vec3 place, out float gain, out float radius, out float lag);
// From plain_reading.frag or walled_reading.frag.
vec2 readVolume(vec3 place);

uniform vec2 radii;   // between which this volume holds, in units of farLength
uniform vec3 cycles;  // at the reference point, and for each unit of lag and of radius
uniform float blur;   // 1 to fade waves that are too short for the pixels
uniform float peaks;  // 1 to give the amplitude in place of u

out float value;

void main() {
  vec3 place;
  float gain, radius, lag;
  bool owned = mapPixel(place, gain, radius, lag);
  float turns = cycles.x + cycles.y * lag + cycles.z * radius;
  float lost = blur * smoothstep(0.25, 0.5, length(vec2(dFdx(turns), dFdy(turns))));
  if (!owned || radius < radii.x || radius >= radii.y) discard;
  float phase = 6.28318531 * fract(turns);
  vec2 cosines = readVolume(vec3(place.xy, 0.25));
  vec2 sines = readVolume(vec3(place.xy, 0.75));
  vec2 shown = peaks > 0.0 ? sqrt(cosines * cosines + sines * sines)
                           : (1.0 - lost) * (cosines * cos(phase) + sines * sin(phase));
  value = gain * (shown.x - shown.y);
}
