#version 330 core
// Any picture of the plane that keeps angles about the scene's centre.

uniform sampler2D table;  // r, t - r and a weight, at even steps from the centre to the rim

void locate(vec2 offset, out float ring, out vec2 position, out float radius, out float lag,
            out float weight) {
  float entries = float(textureSize(table, 0).x);
  float distance = length(offset);
  float entry = floor(distance * entries);
  vec3 row = texelFetch(table, ivec2(min(entry, entries - 1.0), 0), 0).xyz;
  ring = (entry + 0.5) / entries;
  radius = row.x;
  position = offset / max(distance, 1e-30) * radius;
  lag = row.y;
  weight = row.z;
}
