#version 330 core
// Samples one chart's volume.

// From volume_map.frag.
bool mapPixel(out vec3 place, out float gain, out float radius, out float lag);
float finish(vec2 u);
// From plain_reading.frag or walled_reading.frag.
vec2 readVolume(vec3 place);

out float value;

void main() {
  vec3 place;
  float gain, radius, lag;
  if (!mapPixel(place, gain, radius, lag)) discard;
  value = finish(gain * readVolume(place));
}
