#version 330 core
// A window on the plane. The reference point is its centre.

#ifdef GL_ES
#define FLAT
#define camera givenCamera
uniform struct CameraValues {
#else
#define FLAT flat
in Camera {
#endif
  FLAT vec2 center;          // in units of farLength
  FLAT float centerRadius;   // the same
  FLAT float relativeReach;  // the picture's half width, the same
  FLAT float reach;          // and in scene units
} camera;

void locate(vec2 offset, out float ring, out vec2 position, out float radius, out float lag,
            out float weight) {
  position = camera.center + camera.relativeReach * offset;
  radius = length(position);
  // (r - R)/reach, as (r^2 - R^2)/(r + R), which does not cancel.
  ring = dot(offset, camera.center + position) / max(radius + camera.centerRadius, 1e-30);
  lag = -ring * camera.reach;
  weight = 1.0;
}
