#version 330 core
// The shadow of a half-line and the wave from its end, as EdgeWave in src/scene/edge_wave.h has them.

uniform sampler2D edgeTable;  // its transients, and then two columns for the settled wave
uniform vec3 ray;             // its direction, and the angle from that whence the wave comes
uniform vec3 rowMap;          // the detour's root for a unit of the root of radius, 1/rowStep and 1 for a transient
uniform vec3 changes;         // the time since the first and the last, and its rate with the lag
uniform vec2 columnMap;       // columnsPerUnit and firstColumn
uniform vec3 envelope;        // the cycles so far and to come, and their rate with the lag
uniform vec3 carrier;         // its turn, and the rate of that with the lag and with the radius
uniform float fades;          // 1 to fade waves that are too short for the pixels

// The built-in function loses its digits for a large negative number, and overflows for any.
float arcsinh(float x) {
  float size = min(abs(x), 1e18);
  return sign(x) * log(size + sqrt(size * size + 1.0));
}

float entryAt(float column, float row) {
  return textureLod(edgeTable, (vec2(column, row) + 0.5) / vec2(textureSize(edgeTable, 0)), 0.0).r;
}

vec2 shade(vec2 position, float radius, float lag) {
  float angle = atan(ray.y * position.x - ray.x * position.y, 1e-30 - dot(ray.xy, position));
  float litness = cos(0.5 * (angle + 3.14159265 - ray.z));
  float root = min(abs(litness) * sqrt(radius) * rowMap.x, 1e18);
  float row = arcsinh(root) * rowMap.y;
  float last = float(textureSize(edgeTable, 0).x - 3);
  vec2 since = changes.xy + changes.z * lag;
  float column = columnMap.x * (arcsinh(arcsinh(since.x)) + arcsinh(arcsinh(since.y))) - columnMap.y;
  float turns = carrier.x + carrier.y * lag + carrier.z * radius;
  float phase = 6.28318531 * fract(turns);
  float cycles = min(envelope.x + envelope.z * lag, envelope.y - envelope.z * lag);
  float ramp = sin(1.57079633 * clamp(cycles, 0.0, 1.0));
  float kept = 1.0 - fades * smoothstep(0.25, 0.5, length(vec2(dFdx(turns), dFdy(turns))));
  float settled = entryAt(last + 1.0, row) * sin(phase) + entryAt(last + 2.0, row) * cos(phase);
  float wave = rowMap.z * entryAt(clamp(column, 0.0, last), row) + kept * ramp * ramp * settled;
  return litness > 0.0 ? vec2(1.0, -wave / sqrt(1.0 + root * root))
                       : vec2(0.0, wave / sqrt(1.0 + root * root));
}
