#version 330 core
// A window on the plane. The reference point is its centre.

uniform vec2 center;         // in units of farLength
uniform float centerRadius;  // the same
uniform float relativeReach; // the picture's half width, the same
uniform float reach;         // and in scene units

void locate(vec2 offset, out float ring, out vec2 position, out float radius, out float lag,
            out float weight) {
  position = center + relativeReach * offset;
  radius = length(position);
  // (r - R)/reach, as (r^2 - R^2)/(r + R), which does not cancel.
  ring = dot(offset, center + position) / max(radius + centerRadius, 1e-30);
  lag = -ring * reach;
  weight = 1.0;
}
